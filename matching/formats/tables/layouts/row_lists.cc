// A row for each list, under a header: with a column for each choice, or with the list in one cell.
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <map>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/layouts/couple_cells.h"
#include "matching/formats/tables/layouts/layouts.h"
#include "matching/formats/tables/layouts/list_cell.h"
#include "matching/formats/tables/title_claims.h"

namespace twobody {
namespace {

using SurveyedColumns = std::vector<const ColumnSurvey*>;

// Finds the columns that hold the lists, in the order of the choices.
class ChoiceColumnFinder {
 public:
  explicit ChoiceColumnFinder(const GridSurvey& survey)
      : survey_(survey), splitter_(survey.words, survey.grid.origin.source) {
    FindNumbered();
    numbered = !columns.empty();
    numbered ? AddUnnumberedToNumbered() : FindUnnumbered();
    AddUntitledAfter();
    RefuseWhatIsNoRanking();
  }

  SurveyedColumns columns;
  bool numbered = false;
  bool guessed = false;  // No title says "choice".
  absl::Status fault;

 private:
  struct Sample {
    int32_t cells = 0;
    int32_t with_names = 0;
    int32_t with_lists = 0;
    bool holds_names() const { return with_names > 0 && 2 * with_names >= cells; }
  };

  Sample SampleOf(const ColumnSurvey& column) {
    constexpr int32_t kSampledCells = 30;
    Sample sample;
    for (const int32_t row : survey_.body) {
      if (sample.cells == std::min(kSampledCells, column.filled)) break;
      const CellWord cell = survey_.grid.at(row, column.column);
      if (survey_.words.means_nobody(cell)) continue;
      ++sample.cells;
      if (!splitter_.HoldsNames(cell)) continue;
      ++sample.with_names;
      sample.with_lists += splitter_.Split(cell).size() > 1 ? 1 : 0;
    }
    return sample;
  }

  // Titles that differ only in a number are a series, as "Choice 1" and "Choice 2" or "V1" and
  // "V2".
  void FindNumbered() {
    std::map<std::string_view, SurveyedColumns> all_series;
    for (const ColumnSurvey& column : survey_.columns) {
      using enum ColumnRole;
      const Heading& heading = column.heading;
      if (heading.number &&
          (heading.is(kChoice) || heading.is(kRank) || heading.is(kUnknown) || heading.is(kAside) ||
           (heading.is(kFirstName) && heading.words == 1))) {
        all_series[heading.stem].push_back(&column);
      }
    }
    SurveyedColumns likeliest;
    bool titled_ranks = false;
    SurveyedColumns without_names;
    for (const auto& [stem, series] : all_series) {
      ColumnSurvey sum = {};
      for (const ColumnSurvey* const column : series) {
        sum.filled += column->filled;
        sum.known += column->known;
        sum.numbers += column->numbers;
      }
      if (series[0]->heading.is(ColumnRole::kChoice) && sum.filled > 0) {
        if (!sum.holds_names() && sum.holds_numbers() && series.size() == 1) continue;
        SurveyedColumns& kept = sum.holds_names() ? columns : without_names;
        kept.insert(kept.end(), series.begin(), series.end());
      } else if (series.size() > std::max<size_t>(likeliest.size(), 1) &&
                 (sum.holds_names() || (sum.numbers == 0 && SampleOf(*series[0]).holds_names()))) {
        likeliest = series;
        titled_ranks = series[0]->heading.is(ColumnRole::kRank) && !sum.holds_numbers();
      }
    }
    if (columns.empty()) columns = without_names;
    guessed = columns.empty() && !likeliest.empty() && !titled_ranks;
    if (columns.empty()) columns = likeliest;
    const auto number_of = [](const ColumnSurvey* column) { return *column->heading.number; };
    std::ranges::sort(columns, {},
                      [&](auto* column) { return std::pair(number_of(column), column); });
    const auto twice = std::ranges::adjacent_find(columns, {}, number_of);
    if (twice != columns.end()) RefuseUnordered(**twice, *twice[1]);
  }

  bool MayBeList(const ColumnSurvey& column) const {
    return column.filled > 0 && !column.heading.number &&
           (column.heading.is(ColumnRole::kChoice) || column.heading.is(ColumnRole::kRank));
  }

  // "Choice" may stand before "Choice 2", or before the "Choice.1" that pandas makes of a repeat.
  void AddUnnumberedToNumbered() {
    const ColumnSurvey& first = *columns[0];
    for (const ColumnSurvey& column : survey_.columns) {
      if (!MayBeList(column) || column.heading.is(ColumnRole::kRank)) continue;
      const bool leads = columns[0] == &first && column.column < first.column &&
                         (first.heading.number == 2 || first.heading.stem == column.heading.stem);
      if (leads && SampleOf(column).holds_names()) columns.insert(columns.begin(), &column);
    }
  }

  void FindUnnumbered() {
    SurveyedColumns of_numbers;
    SurveyedColumns without_names;
    SurveyedColumns unexplained;
    for (const ColumnSurvey& column : survey_.columns) {
      if (column.filled == 0 || ++sampled_ > GridSurvey::kMostOtherColumns) continue;
      const Sample sample = SampleOf(column);
      const bool is_lists = sample.holds_names() && sample.with_lists > 0;
      if (!MayBeList(column)) {
        const Heading& heading = column.heading;
        if (is_lists && (heading.is(ColumnRole::kUnknown) || heading.is(ColumnRole::kWho))) {
          unexplained.push_back(&column);
        }
      } else if (column.holds_numbers() && !is_lists) {
        if (sample.holds_names() && column.heading.is(ColumnRole::kChoice))
          of_numbers.push_back(&column);
      } else {
        (sample.holds_names() ? columns : without_names).push_back(&column);
      }
    }
    if (columns.empty()) columns = of_numbers;
    guessed = columns.empty() && unexplained.size() == 1;
    if (guessed) columns = unexplained;
    if (columns.empty() && without_names.size() == 1) columns = without_names;
    const auto other =
        std::ranges::adjacent_find(columns, std::not_equal_to(), &ColumnSurvey::title);
    if (other != columns.end()) RefuseUnordered(**other, *other[1]);
  }

  // A list may run on past its last title.
  void AddUntitledAfter() {
    if (columns.empty()) return;
    SurveyedColumns untitled;
    ColumnSurvey sum = {};
    for (const ColumnSurvey& column :
         std::span(survey_.columns).subspan(columns.back()->column + 1)) {
      if (column.title != kEmptyCell && column.heading.stem != "unnamed") break;
      untitled.push_back(&column);
      sum.filled += column.filled;
      sum.known += column.known;
    }
    if (sum.holds_names()) columns.insert(columns.end(), untitled.begin(), untitled.end());
  }

  void RefuseWhatIsNoRanking() {
    for (const ColumnSurvey* const column : columns) {
      const std::string_view title = survey_.words[column->title];
      const bool rules_out = RulesOut(title);
      if (!rules_out && !DisclaimsOrder(title)) continue;
      fault =
          Source(survey_.grid.origin.place)
              .ErrorAt(survey_.grid.line(survey_.header, column->column),
                       "{} says that {}. If the names are in fact a list with the best first, "
                       "title it `Preferences`.",
                       Cited(title),
                       rules_out ? "these names are ruled out. Take them off the lists, and add "
                                   "`ignore` to its title"
                                 : "its names are in no order. Write names that are equally "
                                   "good as `North = Bay`, under another title");
    }
  }

  void RefuseUnordered(const ColumnSurvey& one, const ColumnSurvey& other) {
    fault.Update(Source(survey_.grid.origin.place)
                     .ErrorAt(survey_.grid.line(survey_.header, other.column),
                              "{} and {} both hold choices, and nothing says which comes first. "
                              "Title the choices `Choice 1`, `Choice 2` and so on, or add `ignore` "
                              "to the title of one that is no choice.",
                              Cited(survey_.words[one.title]), Cited(survey_.words[other.title])));
  }

  const GridSurvey& survey_;
  ListCellSplitter splitter_;
  size_t sampled_ = 0;
};

// A first row like `Ana,H1,H2` is no header, for all that H1 and H2 are a series.
bool HeaderRecursBelow(const GridSurvey& survey) {
  absl::flat_hash_set<CellWord> titles;
  for (const GridCell cell : survey.grid.row(survey.header)) titles.insert(cell.word);
  return std::ranges::any_of(survey.body, [&](int32_t row) {
    return std::ranges::any_of(survey.grid.row(row),
                               [&](auto cell) { return titles.contains(cell.word); });
  });
}

// A column for one choice holds several names only as a tie: `North = Bay`, or `(North Bay)`.
void AppendChoice(const GridSurvey& survey, TableEntry entry, ListCellSplitter& splitter,
                  ListTable& table) {
  if (!survey.is_known(entry.name) &&
      survey.words[entry.name].find_first_of("=(") != std::string_view::npos) {
    const std::vector<ListPiece>& pieces = splitter.Split(entry.name);
    if (pieces.size() > 1 &&
        std::all_of(pieces.begin() + 1, pieces.end(), std::mem_fn(&ListPiece::tied))) {
      for (const ListPiece& piece : pieces) {
        table.entries.push_back({survey.words.Intern(piece.name), entry.place, entry.line});
      }
      return;
    }
  }
  table.entries.push_back(entry);
}

}  // namespace

void AppendListOfCells(const GridSurvey& survey, int32_t row, std::span<const GridCell> cells,
                       ListCellSplitter& splitter, ListTable& table) {
  int32_t place = 0;
  for (size_t i = 0; i < cells.size(); ++i) {
    if (i > 0) place += std::max(0, cells[i].column - cells[i - 1].column - 1);
    for (const ListPiece& piece : splitter.Split(cells[i].word)) {
      place += piece.tied ? 0 : 1;
      table.entries.push_back(
          {survey.words.Intern(piece.name), place, survey.grid.line(row, cells[i].column)});
    }
  }
  table.EndList();
}

void OfferRowLists(const GridSurvey& survey, TableReadings& readings) {
  const ChoiceColumnFinder found(survey);
  if (found.columns.empty()) return;
  const bool has_corner =
      survey.columns[survey.grid.row(survey.body[0])[0].column].title != kEmptyCell;
  if (survey.titles == 0 && has_corner && HeaderRecursBelow(survey)) return;
  ListTable table = survey.TableWithout(found.columns);
  if (table.columns.empty()) return;

  std::vector<int32_t> place_of(survey.columns.size());
  for (size_t i = 0; i < found.columns.size(); ++i)
    place_of[found.columns[i]->column] = static_cast<int32_t>(i) + 1;
  ListCellSplitter splitter(survey.words, survey.grid.origin.source);
  splitter.set_brackets_wrap(!found.numbered && std::ranges::all_of(survey.body, [&](int32_t row) {
    const CellWord cell = survey.grid.at(row, found.columns[0]->column);
    return survey.words.means_nobody(cell) || ListCellSplitter::IsWrapped(survey.words[cell]);
  }));
  std::vector<GridCell> cells;
  absl::Status fault = found.fault;
  for (const int32_t row : survey.body) {
    cells.clear();
    std::ranges::copy_if(survey.grid.row(row), std::back_inserter(cells),
                         [&](GridCell cell) { return place_of[cell.column] > 0; });
    if (found.numbered)
      std::ranges::sort(cells, {}, [&](GridCell cell) { return place_of[cell.column]; });
    if (AppendCoupleOfCells(survey, cells, found.numbered, table, fault)) continue;
    if (!found.numbered) {
      AppendListOfCells(survey, row, cells, splitter, table);
      continue;
    }
    for (const auto [column, word] : cells) {
      AppendChoice(survey, {word, place_of[column], survey.grid.line(row, column)}, splitter,
                   table);
    }
    table.EndList();
  }

  const bool by_choice = found.numbered || found.columns.size() > 1;
  TableReading reading =
      survey.StartReading(by_choice ? "a column for each choice" : "each list in one cell",
                          by_choice ? "title the choices `Choice 1`, `Choice 2` and so on"
                                    : "title the lists `Preferences`",
                          survey.header);
  if (found.guessed && !by_choice && found.columns[0]->title != kEmptyCell)
    reading.layout += ", under " + Cited(survey.words[found.columns[0]->title]);
  if (!table.partners.empty()) reading.side = MarketSide::kStudents;
  reading.tables.push_back(std::move(table));
  reading.doubt = !found.guessed ? 0 : survey.options.matrix ? 3 : 1;
  reading.splits_cells = !found.numbered;
  reading.fault = fault;
  readings.push_back(std::move(reading));
}

}  // namespace twobody
