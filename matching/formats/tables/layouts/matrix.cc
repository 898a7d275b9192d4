// A matrix: one side's names down the left, the other's along the top, and ranks or scores between.
// The lists may run along the rows or down the columns.
#include <algorithm>
#include <array>
#include <map>

#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/layouts/layouts.h"
#include "matching/formats/tables/layouts/valued_lists.h"

namespace twobody {
namespace {

class MatrixReader {
 public:
  explicit MatrixReader(const GridSurvey& survey) : survey_(survey), words_(survey.words) {}

  // False if the grid is no matrix.
  bool Read() {
    if (!FindValueColumns()) return false;
    ListTable& of_rows = tables_[0] = survey_.TableWithout(value_columns_);
    if (of_rows.columns.empty()) return false;
    const auto is_known = [this](CellWord word) { return survey_.is_known(word); };
    names_ = FindNameColumn(of_rows, words_, survey_.grid.origin.source, is_known).column;
    if (words_.is_number(of_rows.columns[names_].title)) return false;  // The first row is data.
    corner_ = of_rows.columns[names_].heading;
    ListTable& of_columns = tables_[1];
    of_columns.header_line = of_rows.header_line;
    of_columns.lines.assign(value_columns_.size(), of_rows.header_line);
    TableColumn& names = of_columns.columns.emplace_back();
    for (const ColumnSurvey* const column : value_columns_) names.cells.push_back(Subject(*column));
    if (corner_.names_people() && corner_.side) {
      names.heading = {ColumnRole::kWho, OtherSide(*corner_.side)};
    }
    ReadValues();
    return true;
  }

  // Only once for each direction.
  TableReading Reading(int direction) {
    TableReading reading =
        survey_.StartReading("",
                             direction == 0 ? "add --matrix ranks or --matrix scores"
                                            : "turn it over, so that each row is a list",
                             survey_.header);
    reading.fault = fault_;
    const bool counts = counts_up_[direction];
    // Where just one direction counts up, that shows which it is. Otherwise rows are likelier.
    reading.doubt = counts == counts_up_[1 - direction] ? 1 + direction : counts ? 1 : 9;
    // Under the titles 1, 2, 3 the cells may be choices too, and that reading must not win unseen.
    if (counts && !survey_.options.matrix && words_.is_number(value_columns_[0]->title))
      reading.doubt = 1;
    if (has_value_beyond_titles_ && !counts && !survey_.options.matrix) ++reading.doubt;
    ListTable& table = reading.tables.emplace_back(tables_[direction]);
    const Heading title = corner_.is_rank_or_score() ? corner_ : Heading();
    if (counts && !survey_.options.matrix && !title.is_rank_or_score() && IsSaidToBeScores()) {
      reading.fault.Update(
          Source(survey_.grid.origin.place)
              .FileError("the numbers count 1, 2, 3 like ranks, but the name or the titles speak "
                         "of scores. Add "
                         "--matrix ranks if lower is better, or --matrix scores if higher is."));
    }
    const MatrixValues values = lists_[direction].FillLists(
        title, survey_.options, survey_.grid.origin.place, table, reading);
    reading.layout = fmt::format(
        "a matrix of {}, where {} is better, with a {} for each list", WordFor(values),
        values == MatrixValues::kRanks ? "lower" : "higher", direction == 0 ? "row" : "column");
    // The other side's quotas or partners may stand in the margin.
    const ListTable& other = tables_[1 - direction];
    if (std::ranges::any_of(other.columns, [&](auto& column) { return IsMarginFact(column); })) {
      reading.tables.emplace_back(other).is_other_side = true;
    }
    return reading;
  }

 private:
  bool IsMarginFact(const TableColumn& column) const {
    return &column != &tables_[0].columns[names_] && IsPartOfMarket(column.heading.role);
  }

  bool IsSaidToBeScores() const {
    return ReadHeading(survey_.grid.origin.name).is(ColumnRole::kScore) ||
           (frame_ && ReadHeading((*frame_)[0] + (*frame_)[1]).is(ColumnRole::kScore));
  }

  // Forms and scripts put the same words round each name: "Rank the sites - North", "North_rank".
  void FindFrame() {
    constexpr size_t kTitlesSearched = 100;
    std::map<std::array<std::string, 2>, int> frames;
    int most = 1;
    const std::span<const GridCell> titles = survey_.grid.row(survey_.header);
    for (const auto [column, word] : titles.first(std::min(titles.size(), kTitlesSearched))) {
      if (!survey_.columns[column].holds_numbers()) continue;
      const std::string_view title = words_[word];
      const std::string_view name = survey_.KnownPartOf(title);
      if (name.empty()) continue;
      const std::array frame = {std::string(title.begin(), name.begin()),
                                std::string(name.end(), title.end())};
      if (++frames[frame] <= most) continue;
      most = frames[frame];
      frame_ = name == title ? std::nullopt : std::optional(frame);
    }
  }

  CellWord Subject(const ColumnSurvey& column) const {
    const std::string_view title = words_[column.title];
    if (!frame_) return words_.Intern(SubjectOfTitle(title));
    const auto& [before, after] = *frame_;
    const size_t around = before.size() + after.size();
    if (title.size() <= around || !title.starts_with(before) || !title.ends_with(after))
      return column.title;
    return words_.Intern(title.substr(before.size(), title.size() - around));
  }

  // A column of numbers under an unknown title counts, so that a mistyped name is an error.
  bool FindValueColumns() {
    FindFrame();
    size_t known = 0;
    bool after_names = false;
    ColumnSurvey sum = {};
    for (const ColumnSurvey& column : survey_.columns) {
      const bool before_names = survey_.is_known(column.title) && !words_.is_number(column.title) &&
                                column.holds_numbers();
      const bool may_hold_values = (after_names || before_names) && column.title != kEmptyCell;
      after_names = after_names || column.filled > 0;
      if (!may_hold_values) continue;
      const CellWord subject = Subject(column);
      const bool is_name =
          survey_.is_known(subject) && (column.holds_numbers() || column.filled <= 2);
      const bool unexplained =
          subject != column.title || (!frame_ && column.heading.is(ColumnRole::kUnknown));
      if (!is_name && !(unexplained && column.holds_numbers())) continue;
      value_columns_.push_back(&column);
      known += is_name ? 1 : 0;
      sum.filled += column.filled;
      sum.numbers += column.numbers;
    }
    return known > 0 && 2 * known >= value_columns_.size() && sum.holds_numbers();
  }

  void ReadValues() {
    std::vector<int32_t> owner_of(survey_.columns.size(), -1);
    std::vector<bool> is_title(words_.size());
    for (int32_t i = 0; i < std::ssize(value_columns_); ++i) {
      owner_of[value_columns_[i]->column] = i;
      is_title[words_.folded(value_columns_[i]->title)] = true;
    }
    Source source(survey_.grid.origin.place);
    ValueReader values;
    int32_t kept = 0;
    for (size_t at = 0; at < survey_.body.size(); ++at) {
      const int32_t row = survey_.body[at];
      const CellWord name = tables_[0].columns[names_].cells[at];
      if (TakeRowOfQuotas(row, name)) continue;
      for (TableColumn& column : tables_[0].columns) column.cells[kept] = column.cells[at];
      const uint32_t line = tables_[0].lines[kept] = survey_.grid.line(row);
      source.set_line(line);
      for (const auto [column, word] : survey_.grid.row(row)) {
        const int32_t owner = owner_of[column];
        if (owner < 0 || words_.means_nobody(word)) continue;
        const absl::StatusOr<double> value = values.Read(words_[word], "rank or score", source);
        fault_.Update(value.status());
        if (!value.ok()) continue;
        has_value_beyond_titles_ = has_value_beyond_titles_ || !is_title[words_.folded(word)];
        lists_[0].Add(kept, *value, tables_[1].columns[0].cells[owner], line);
        lists_[1].Add(owner, *value, name, line);
      }
      ++kept;
    }
    tables_[0].lines.resize(kept);
    for (TableColumn& column : tables_[0].columns) column.cells.resize(kept);
    fault_.Update(values.Finish());
    for (const int direction : {0, 1}) {
      lists_[direction].Sort(tables_[direction].rows());
      counts_up_[direction] = lists_[direction].CountUp();
    }
  }

  bool TakeRowOfQuotas(int32_t row, CellWord name) {
    if (survey_.is_known(name)) return false;
    const Heading heading = ReadHeading(words_[name]);
    if (!heading.is(ColumnRole::kQuota) || heading.words > 3 || tables_[1].columns.size() > 2)
      return false;
    TableColumn& quotas = tables_[1].columns.emplace_back(TableColumn{name, heading});
    for (const ColumnSurvey* const column : value_columns_) {
      quotas.cells.push_back(survey_.grid.at(row, column->column));
    }
    return true;
  }

  const GridSurvey& survey_;
  Lexicon& words_;
  std::optional<std::array<std::string, 2>> frame_;  // What stands before and after each name.
  std::vector<const ColumnSurvey*> value_columns_;
  int32_t names_ = 0;  // The column of the rows' table that names them.
  Heading corner_;
  // Each by direction: for the rows, and for the columns.
  std::array<ListTable, 2> tables_;
  std::array<ValuedLists, 2> lists_;
  std::array<bool, 2> counts_up_ = {};
  // Under the titles 1, 2, 3, a number 7 is more likely a choice than a rank.
  bool has_value_beyond_titles_ = false;
  absl::Status fault_;
};

bool OfferMatrixUnder(const GridSurvey& survey, TableReadings& readings) {
  MatrixReader reader(survey);
  if (!reader.Read()) return false;
  for (const int direction : {0, 1}) readings.push_back(reader.Reading(direction));
  return true;
}

}  // namespace

void OfferMatrix(const GridSurvey& survey, TableReadings& readings) {
  if (OfferMatrixUnder(survey, readings)) return;
  // Its header may have none of our words, and then a title above it was taken for the header.
  const Grid& grid = survey.grid;
  for (int32_t row = survey.header + 1; row < std::min(grid.rows(), kRowsSearched); ++row) {
    if (grid.row(row).back().column <= grid.row(survey.header).back().column) continue;
    OfferMatrixUnder(GridSurvey(grid, row, survey.words, survey.options), readings);
    return;
  }
}

}  // namespace twobody
