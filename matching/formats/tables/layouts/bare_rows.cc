// A row for each list, without a header: a name, perhaps a quota, and then the list.
#include <algorithm>

#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/layouts/layouts.h"
#include "matching/formats/tables/layouts/list_cell.h"

namespace twobody {
namespace {

struct BareShape {
  int32_t top;
  int32_t name_column;
  bool has_quotas = false;
};

bool HasNumberAfterEachName(const GridSurvey& survey, BareShape shape) {
  for (int32_t row = shape.top; row < survey.grid.rows(); ++row) {
    if (!survey.words.is_number(survey.grid.at(row, shape.name_column + 1))) return false;
  }
  return true;
}

// Such rows may as well be lists without names, which programs tell apart by their lines.
bool RowsHaveTheSameNumbers(const GridSurvey& survey, int32_t top) {
  std::vector<CellWord> first;
  for (int32_t row = top; row < survey.grid.rows(); ++row) {
    std::vector<CellWord> numbers;
    for (const GridCell cell : survey.grid.row(row)) {
      if (!survey.words.is_number(cell.word)) return false;
      numbers.push_back(cell.word);
    }
    std::ranges::sort(numbers);
    if (row == top) first = numbers;
    if (numbers != first) return false;
  }
  return survey.grid.rows() > top + 1;
}

TableReading ReadBareRows(const GridSurvey& survey, BareShape shape) {
  const Grid& grid = survey.grid;
  ListTable table = {.header_line = grid.line(shape.top)};
  table.columns.resize(shape.has_quotas ? 2 : 1);
  table.columns.back().heading.role = shape.has_quotas ? ColumnRole::kQuota : ColumnRole::kUnknown;
  ListCellSplitter splitter(survey.words, grid.origin.source);
  for (int32_t row = shape.top; row < grid.rows(); ++row) {
    table.lines.push_back(grid.line(row));
    int32_t column = shape.name_column;
    for (TableColumn& kept : table.columns) kept.cells.push_back(grid.at(row, column++));
    std::span<const GridCell> cells = grid.row(row);
    while (!cells.empty() && cells[0].column < column) cells = cells.subspan(1);
    AppendListOfCells(survey, row, cells, splitter, table);
  }
  if (table.entries.empty()) table.list_begin.resize(1);

  TableReading reading =
      survey.StartReading(!shape.has_quotas   ? "a row for each list"
                          : table.has_lists() ? "a row for each list, with the quota after the name"
                                              : "a quota after each name",
                          shape.has_quotas ? "add the header `Hospital,Quota,Choices`"
                                           : "add the header `Name,Choices`",
                          shape.top);
  reading.tables.push_back(std::move(table));
  reading.doubt = 4;
  reading.splits_cells = true;
  if (shape.has_quotas) reading.side = MarketSide::kHospitals;
  if (RowsHaveTheSameNumbers(survey, shape.top)) {
    reading.fault = Source(grid.origin.place)
                        .FileError(
                            "every row has the same numbers, so these may be lists without names. "
                            "Put a name before "
                            "each list, and the header `Name,Choices` above them.");
  }
  for (const auto& [line, cells] : reading.title_rows) {
    if (cells.size() < 2) continue;
    reading.warnings.push_back(fmt::format(
        "{}:{}: this is taken for a title, since the other tables do not have its names.",
        grid.origin.place, line));
  }
  return reading;
}

}  // namespace

void OfferBareRows(const GridSurvey& survey, TableReadings& readings) {
  const Grid& grid = survey.grid;
  const int32_t searched = std::min(grid.rows(), kRowsSearched);
  int32_t top = 0;
  while (top < searched && !survey.IsRowOfNames(top)) ++top;
  if (top == searched) return;
  if (grid.is_transposed()) top = 0;
  // A lone name above is someone with an empty list.
  while (top > 0 && grid.row(top - 1).size() == 1 && survey.is_known(grid.row(top - 1)[0].word) &&
         std::ranges::count(survey.words[grid.row(top - 1)[0].word], ' ') == 0) {
    --top;
  }
  BareShape shape = {top, grid.width()};
  for (int32_t row = top; row < grid.rows(); ++row) {
    shape.name_column = std::min(shape.name_column, grid.row(row)[0].column);
  }
  readings.push_back(ReadBareRows(survey, shape));
  if (grid.width() == shape.name_column + 2 && top == 0 &&
      ReadHeading(grid.origin.name).is(ColumnRole::kPartner)) {
    TableReading& couples = readings.back() = ReadBareRows(survey, {top, shape.name_column, true});
    couples.tables[0].columns[1].heading.role = ColumnRole::kPartner;
    couples.side = MarketSide::kStudents;
    return;
  }
  // A header in words that we do not know may say that the numbers are something else.
  const bool below_header = top > 0 && grid.row(top - 1).size() > 1;
  shape.has_quotas = !below_header && HasNumberAfterEachName(survey, shape);
  if (shape.has_quotas) readings.push_back(ReadBareRows(survey, shape));
}

}  // namespace twobody
