#include "matching/formats/csv_table.h"

#include <absl/strings/ascii.h>
#include <csv.h>
#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "matching/base/words.h"
#include "matching/formats/lexical.h"
#include "matching/formats/source.h"

namespace twobody {
namespace {

constexpr int kMostTitleLines = 50;
constexpr size_t kLongestHeader = 1 << 16;

// Looks past apostrophes, so that adding one can always be undone.
bool LooksLikeFormula(std::string_view cell) {
  const size_t start = cell.find_first_not_of("' ");
  return start != cell.npos && std::string_view("=+-@\t\r").find(cell[start]) != cell.npos;
}

// libcsv, fed a line at a time so that rows have line numbers.
class CsvSplitter {
 public:
  explicit CsvSplitter(char delimiter) {
    csv_init(&parser_, CSV_STRICT);
    csv_set_delim(&parser_, delimiter);
    csv_set_blk_size(&parser_, 1 << 12);
    if (delimiter == '\t') csv_set_space_func(&parser_, [](uint8_t c) -> int { return c == ' '; });
  }
  CsvSplitter(const CsvSplitter&) = delete;
  ~CsvSplitter() { csv_free(&parser_); }

  // False if a quote is out of place.
  bool Feed(std::string_view line) {
    if (!within_quotes_) cells_.clear();
    if (std::ranges::count(line, '"') % 2 == 1) within_quotes_ = !within_quotes_;
    return Parse(line) && Parse("\n");
  }
  // Whether the row goes on in the next line.
  bool within_quotes() const { return within_quotes_; }
  std::vector<std::string>& cells() { return cells_; }

 private:
  bool Parse(std::string_view text) {
    const auto add_cell = [](void* data, size_t size, void* cells) {
      std::string_view cell(static_cast<const char*>(data), size);
      if (cell.starts_with('\'') && LooksLikeFormula(cell)) cell.remove_prefix(1);
      static_cast<std::vector<std::string>*>(cells)->emplace_back(cell);
    };
    return csv_parse(&parser_, text.data(), text.size(), add_cell, nullptr, &cells_) == text.size();
  }

  csv_parser parser_;
  bool within_quotes_ = false;
  std::vector<std::string> cells_;
};

std::string_view TakeCsvLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string AsColumnName(std::string_view cell) {
  std::string name(Trimmed(cell));
  for (char& c : name) c = c == ' ' || c == '-' ? '_' : absl::ascii_tolower(c);
  return name;
}

struct CsvHeader {
  char delimiter;
  int64_t line;
  std::vector<std::string> names;
  std::string_view rows;  // The text below it.
};

// Enough known columns make a header too, so that a message can name the one that it lacks.
bool IsHeaderFor(std::span<const std::string> names, std::span<const CsvColumn> columns) {
  constexpr int kEnoughColumns = 4;
  int found = 0;
  bool complete = true;
  for (const CsvColumn& column : columns) {
    const bool present = std::ranges::count(names, column.name) > 0;
    found += present ? 1 : 0;
    complete = complete && (present || !column.required);
  }
  return complete || found >= kEnoughColumns;
}

std::optional<CsvHeader> FindCsvHeader(std::string_view text, std::span<const CsvColumn> columns) {
  for (int line = 1; line <= kMostTitleLines && !text.empty(); ++line) {
    const std::string_view candidate = TakeCsvLine(text);
    if (candidate.size() > kLongestHeader) continue;
    for (const char delimiter : {',', ';', '\t', '|'}) {
      if (candidate.find(delimiter) == candidate.npos) continue;
      CsvSplitter splitter(delimiter);
      if (!splitter.Feed(candidate) || splitter.within_quotes()) continue;
      std::vector<std::string>& names = splitter.cells();
      std::ranges::transform(names, names.begin(), AsColumnName);
      if (IsHeaderFor(names, columns)) return CsvHeader{delimiter, line, names, text};
    }
  }
  return std::nullopt;
}

absl::Status NoCsvHeader(const Source& source, std::span<const CsvColumn> columns) {
  std::vector<std::string_view> names;
  for (const CsvColumn& column : columns) names.push_back(column.name);
  return source.Error("there is no header. Put `{}` above the rows.", fmt::join(names, ","));
}

// Where each column is in the header, or SIZE_MAX.
absl::StatusOr<std::vector<size_t>> LocateColumns(const Source& source, const CsvHeader& header,
                                                  std::span<const CsvColumn> columns) {
  std::vector<size_t> places;
  for (const CsvColumn& column : columns) {
    if (std::ranges::count(header.names, column.name) > 1) {
      return source.ErrorAt(header.line, "two columns are called '{}'. Remove or rename one.",
                            column.name);
    }
    const auto found = std::ranges::find(header.names, column.name);
    if (found == header.names.end() && column.required) {
      return source.ErrorAt(header.line, "the header has no column '{}'. Add it.", column.name);
    }
    places.push_back(found == header.names.end() ? SIZE_MAX : found - header.names.begin());
  }
  return places;
}

void AppendCsvCell(std::string& text, std::string_view cell) {
  const std::string guarded = LooksLikeFormula(cell) ? fmt::format("'{}", cell) : std::string(cell);
  if (cell.find_first_of(",;|\t\n\r\"") != cell.npos || Trimmed(cell) != cell) {
    AppendQuoted(text, guarded);
  } else {
    text += guarded;
  }
}

template <typename Cells>
void AppendCsvCells(std::string& text, const Cells& cells) {
  std::string_view separator;
  for (const auto& cell : cells) AppendCsvCell(text += std::exchange(separator, ","), cell);
  text += '\n';
}

}  // namespace

bool HasCsvHeader(std::string_view text, std::span<const CsvColumn> columns) {
  return FindCsvHeader(text, columns).has_value();
}

absl::Status ForEachCsvRow(std::string_view text, std::string_view place,
                           std::span<const CsvColumn> columns,
                           absl::FunctionRef<absl::Status(const CsvRow&)> visit) {
  const Source source(place);
  std::optional<CsvHeader> header = FindCsvHeader(text, columns);
  if (!header) return NoCsvHeader(source, columns);
  TWOBODY_ASSIGN_OR_RETURN(const auto places, LocateColumns(source, *header, columns));
  CsvRow row;
  row.cells.resize(columns.size());
  for (const size_t at : places) row.has_column.push_back(at != SIZE_MAX);

  CsvSplitter splitter(header->delimiter);
  for (int64_t line = header->line + 1; !header->rows.empty(); ++line) {
    if (!splitter.within_quotes()) row.line = line;
    if (!splitter.Feed(TakeCsvLine(header->rows))) {
      return source.ErrorAt(row.line,
                            "a quote is out of place. Put quotes round the whole cell, and write "
                            "\"\" for a quote within it.");
    }
    if (splitter.within_quotes()) continue;
    std::vector<std::string>& cells = splitter.cells();
    while (!cells.empty() && Trimmed(cells.back()).empty()) cells.pop_back();
    if (cells.empty()) continue;
    if (cells.size() > header->names.size()) {
      return source.ErrorAt(row.line,
                            "the cell {} has no column. If a name holds '{}', put it in quotes.",
                            Cited(cells.back()), header->delimiter);
    }
    for (size_t i = 0; i < places.size(); ++i) {
      row.cells[i] = places[i] < cells.size() ? std::move(cells[places[i]]) : "";
    }
    TWOBODY_RETURN_IF_ERROR(visit(row));
  }
  if (splitter.within_quotes()) return source.ErrorAt(row.line, "a quote is left open. Close it.");
  return absl::OkStatus();
}

void AppendCsvRow(std::string& text, std::initializer_list<std::string_view> cells) {
  AppendCsvCells(text, cells);
}

void AppendCsvRow(std::string& text, std::span<const std::string> cells) {
  AppendCsvCells(text, cells);
}

}  // namespace twobody
