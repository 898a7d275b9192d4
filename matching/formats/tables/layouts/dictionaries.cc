#include "matching/formats/tables/layouts/dictionaries.h"

#include <algorithm>

#include "matching/formats/handlers.h"
#include "matching/formats/json/json_walker.h"
#include "matching/formats/reading/head_count.h"

namespace twobody {
namespace {

// Spares nearly every file in the format `json` from being parsed twice.
bool StartsAsFormatJson(std::string_view text) {
  std::string start(text.substr(0, 64));
  std::erase_if(start, [](char c) { return IsBlank(c) || c == '\n'; });
  return start.starts_with(R"({"hospitals":[{"name":)") && text.find(R"("couples")") != text.npos;
}

// The values of a dictionary may be lists, facts such as quotas, or records that have both.
class DictionaryReader {
 public:
  DictionaryReader(const JsonTree& tree, Source& source, Lexicon& words)
      : tree_(tree), source_(source), words_(words), walker_(tree, source) {}

  absl::StatusOr<ListTable> Read(JsonValue dictionary, std::string_view title) {
    table_ = {.header_line = static_cast<uint32_t>(tree_.line(dictionary)), .columns = {{}}};
    const bool is_array = tree_.kind(dictionary) == JsonKind::kArray;
    for (JsonValue at = dictionary + 1; at < tree_.end(dictionary); at = tree_.end(at)) {
      source_.set_line(tree_.line(at));
      table_.lines.push_back(tree_.line(at));
      for (TableColumn& column : table_.columns) column.cells.emplace_back();
      if (!is_array) table_.columns[0].cells.back() = words_.Intern(tree_.text(at++));
      has_list_ = false;
      TWOBODY_RETURN_IF_ERROR(is_array && tree_.kind(at) == JsonKind::kArray ? AddPartners(at)
                              : tree_.kind(at) == JsonKind::kObject          ? AddRecord(at)
                                                                             : AddValue(title, at));
      table_.EndList();
    }
    if (!any_list_) table_.list_begin.resize(1);
    return std::move(table_);
  }

 private:
  absl::Status AddRecord(JsonValue record) {
    for (JsonValue key = record + 1; key < tree_.end(record); key = tree_.end(key + 1)) {
      const ColumnRole role = ReadHeading(tree_.text(key)).role;
      const bool may_be_list =
          role == ColumnRole::kChoice || role == ColumnRole::kRank || role == ColumnRole::kWho;
      if (tree_.end(key + 1) > key + 2 && !may_be_list) {
        return source_.Error(
            "the key {} is not understood. Call a list \"preferences\", or remove it.",
            Cited(tree_.text(key)));
      }
      TWOBODY_RETURN_IF_ERROR(AddValue(tree_.text(key), key + 1));
    }
    return absl::OkStatus();
  }

  absl::Status AddValue(std::string_view title, JsonValue value) {
    if (tree_.kind(value) == JsonKind::kNull) return absl::OkStatus();
    if (tree_.kind(value) == JsonKind::kArray || tree_.kind(value) == JsonKind::kObject)
      return AddList(value);
    const CellWord word = words_.Intern(title);
    auto column = std::find_if(table_.columns.begin() + 1, table_.columns.end(),
                               [word](const TableColumn& other) { return other.title == word; });
    if (column == table_.columns.end()) {
      constexpr size_t kMostKeys = 100;
      if (table_.columns.size() > kMostKeys) {
        return source_.Error(
            "these records have too many keys. Give each list in square brackets.");
      }
      column = table_.columns.insert(
          column, {word, ReadHeading(title), std::vector<CellWord>(table_.rows())});
    }
    column->cells.back() = words_.Intern(tree_.text(value));
    return absl::OkStatus();
  }

  // As in "couples": [["Ana", "Bo"]].
  absl::Status AddPartners(JsonValue pair) {
    if (tree_.end(pair) != pair + 3) {
      return source_.Error(
          R"(this list has no owner. Write a dictionary, as {{"Ana": ["North"]}}.)");
    }
    table_.columns[0].cells.back() = words_.Intern(tree_.text(pair + 1));
    return AddValue("partner", pair + 2);
  }

  absl::Status AddList(JsonValue list) {
    if (std::exchange(has_list_, true))
      return source_.Error("this record has two lists. Keep one.");
    any_list_ = true;
    int32_t place = 0;
    const auto add = [&](JsonValue name) {
      TWOBODY_ASSIGN_OR_RETURN(const std::string_view text, walker_.NameOrNull(name));
      table_.entries.push_back(
          {words_.Intern(text), place, static_cast<uint32_t>(tree_.line(name))});
      return absl::OkStatus();
    };
    return walker_.ForEach(list, [&](JsonValue entry) {
      ++place;
      const JsonValue tie =
          tree_.kind(entry) == JsonKind::kArray ? entry : walker_.Find(entry, "tie");
      return tie == kNoJsonValue ? add(entry) : walker_.ForEach(tie, add);
    });
  }

  const JsonTree& tree_;
  Source& source_;
  Lexicon& words_;
  JsonWalker walker_;
  ListTable table_;
  bool has_list_ = false;
  bool any_list_ = false;
};

bool IsArrayOfRecords(const JsonTree& tree, JsonValue value) {
  return tree.is(value, JsonKind::kArray) && tree.end(value) > value + 1 &&
         tree.is(value + 1, JsonKind::kObject);
}

bool IsNamedDictionary(const JsonTree& tree, JsonValue key) {
  const Heading heading = ReadHeading(tree.text(key));
  return tree.is(key + 1, JsonKind::kObject) ||
         (heading.is(ColumnRole::kWho) && IsArrayOfRecords(tree, key + 1)) ||
         (heading.is(ColumnRole::kPartner) && tree.is(key + 1, JsonKind::kArray));
}

bool StatesAnything(const ListTable& table) {
  return table.has_lists() || std::ranges::any_of(table.columns, [](const TableColumn& column) {
           return IsPartOfMarket(column.heading.role);
         });
}

Grid GridOfRecords(const ListTable& table, TableOrigin origin) {
  Grid grid(std::move(origin));
  for (int32_t row = -1; row < table.rows(); ++row) {
    int32_t at = 0;
    for (const TableColumn& column : table.columns)
      grid.AddCell(at++, row < 0 ? column.title : column.cells[row]);
    grid.EndRow(row < 0 ? table.header_line : table.lines[row]);
  }
  return grid;
}

absl::Status AddDictionary(const JsonTree& tree, JsonValue dictionary, TableOrigin origin,
                           Lexicon& words, Dictionaries& all) {
  Source source(origin.place);
  TWOBODY_ASSIGN_OR_RETURN(ListTable table,
                           DictionaryReader(tree, source, words).Read(dictionary, origin.name));
  const auto is_titled = [](const TableColumn& column) { return column.title != kEmptyCell; };
  if (!table.has_lists() && std::ranges::count_if(table.columns, is_titled) >= 2) {
    all.grids.push_back(GridOfRecords(table, std::move(origin)));
    return absl::OkStatus();
  }
  origin.source = words.NewSource();
  for (const TableColumn& column : table.columns) {
    for (const CellWord cell : column.cells) words.NoteIn(origin.source, cell);
  }
  for (const TableEntry& entry : table.entries) words.NoteIn(origin.source, entry.name);
  TableSource& read = all.sources.emplace_back(TableSource{std::move(origin)});
  if (StatesAnything(table) || table.rows() == 0) {
    TableReading& reading = read.readings.emplace_back(
        TableReading{table.has_lists() ? "a dictionary of lists" : "a dictionary",
                     "call it \"residents\" or \"hospitals\""});
    reading.tables.push_back(std::move(table));
  }
  return absl::OkStatus();
}

}  // namespace

bool HoldsDictionaries(std::string_view text, bool several) {
  if (!kJsonFormat.recognises(text) || StartsAsFormatJson(text)) return false;
  Source source("");
  if (!CountHeadsInJson(text, source).ok()) return false;
  const absl::StatusOr<JsonTree> tree = JsonTree::Parse(text, source);
  if (!tree.ok() || !tree->is(JsonTree::kRoot, JsonKind::kObject)) return false;
  bool has_dictionary = several;
  bool has_array_of_format = false;
  for (JsonValue key = 1; key < tree->end(JsonTree::kRoot); key = tree->end(key + 1)) {
    const std::string_view name = tree->text(key);
    if (name == "instance" || (IsKeyword(name, "couples") && IsArrayOfRecords(*tree, key + 1)))
      return false;
    const bool is_array = tree->is(key + 1, JsonKind::kArray);
    if (is_array && (IsKeyword(name, "hospitals") || IsKeyword(name, "couples"))) {
      has_array_of_format = true;
    } else if (IsNamedDictionary(*tree, key) && ReadHeading(name).side) {
      return true;
    } else {
      has_dictionary = has_dictionary || tree->is(key + 1, JsonKind::kObject);
    }
  }
  return has_dictionary && !has_array_of_format;
}

bool HoldsRecords(std::string_view text) {
  const size_t second = text.find_first_not_of(" \t\n", 1);
  return text.starts_with('[') && second != text.npos && text[second] == '{';
}

absl::StatusOr<Dictionaries> ReadDictionaries(std::string_view text, const TableOrigin& file,
                                              Lexicon& words) {
  TWOBODY_ASSIGN_OR_RETURN(const JsonTree tree, JsonTree::Parse(text, Source(file.place)));
  std::vector<JsonValue> keys;
  bool has_title = false;
  const JsonValue end = tree.is(JsonTree::kRoot, JsonKind::kObject) ? tree.end(JsonTree::kRoot) : 0;
  for (JsonValue key = 1; key < end; key = tree.end(key + 1)) {
    keys.push_back(key);
    const bool nests = tree.end(key + 1) > key + 3 && tree.is(key + 3, JsonKind::kArray) &&
                       ReadHeading(tree.text(key + 2)).is(ColumnRole::kUnknown);
    has_title = has_title || (IsNamedDictionary(tree, key) &&
                              (nests || !ReadHeading(tree.text(key)).is(ColumnRole::kUnknown)));
  }
  Dictionaries all;
  if (!has_title) {
    TWOBODY_RETURN_IF_ERROR(AddDictionary(tree, JsonTree::kRoot, file, words, all));
    return all;
  }
  for (const JsonValue key : keys) {
    const std::string name(tree.text(key));
    TableOrigin origin = {fmt::format("{}[{}]", file.place, Shortened(name, 40)), name};
    origin.may_be_aside =
        ReadHeading(name).is(ColumnRole::kUnknown) || ReadHeading(name).is(ColumnRole::kAside);
    if (IsNamedDictionary(tree, key)) {
      TWOBODY_RETURN_IF_ERROR(AddDictionary(tree, key + 1, origin, words, all));
    } else {
      // A list of names says nothing new, but one quota for all would.
      origin.may_be_aside = !ReadHeading(name).is(ColumnRole::kQuota);
      all.sources.push_back({std::move(origin)});
    }
  }
  return all;
}

}  // namespace twobody
