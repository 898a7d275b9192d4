#include "matching/formats/tables/layouts/survey.h"

#include <algorithm>
#include <array>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/layouts/list_cell.h"

namespace twobody {
namespace {

// The other side's lists may name people by first and last name together.
void AddFullNames(ListTable& table, Lexicon& words) {
  const auto find = [&table](ColumnRole role) {
    return std::ranges::find(table.columns, role, [](auto& column) { return column.heading.role; });
  };
  const auto first = find(ColumnRole::kFirstName);
  const auto last = find(ColumnRole::kLastName);
  if (first == table.columns.end() || last == table.columns.end()) return;
  std::array<TableColumn, 2> joined;
  for (int32_t row = 0; row < table.rows(); ++row) {
    const std::string_view given = words[first->cells[row]];
    const std::string_view family = words[last->cells[row]];
    joined[0].cells.push_back(words.Intern(Trimmed(fmt::format("{} {}", given, family))));
    joined[1].cells.push_back(family.empty() ? joined[0].cells.back()
                                             : words.Intern(fmt::format("{}, {}", family, given)));
  }
  for (TableColumn& column : joined) {
    column.is_joined = true;
    table.columns.push_back(std::move(column));
  }
}

}  // namespace

GridSurvey::GridSurvey(const Grid& surveyed, int32_t header_row, Lexicon& lexicon,
                       const ReadOptions& wishes)
    : grid(surveyed),
      words(lexicon),
      options(wishes),
      header(header_row),
      titles(CountTitles(grid, header, words)) {
  for (int32_t column = 0; column < grid.width(); ++column) columns.push_back({column});
  for (const auto [column, word] : grid.row(header)) {
    columns[column].title = word;
    columns[column].heading = HeadingOfCell(grid, word, words);
  }
  for (int32_t row = header + 1; row < grid.rows(); ++row) {
    const std::span<const GridCell> cells = grid.row(row);
    const std::string_view first = words[cells[0].word];
    const bool totals =
        IsKeyword(first, "total") || IsKeyword(first, "totals") || IsKeyword(first, "sum");
    const auto is_void = [this](GridCell cell) {
      return words.means_nobody(cell.word) && !is_known(cell.word);
    };
    if ((totals && !is_known(cells[0].word)) || std::ranges::all_of(cells, is_void) ||
        std::ranges::equal(cells, grid.row(header), {}, &GridCell::word, &GridCell::word)) {
      continue;
    }
    body.push_back(row);
    for (const auto [column, word] : cells) {
      if (words.means_nobody(word)) continue;
      ++columns[column].filled;
      columns[column].known += is_known(word) ? 1 : 0;
      columns[column].numbers += words.is_number(word) ? 1 : 0;
    }
  }
}

bool GridSurvey::IsRowOfNames(int32_t row) const {
  ListCellSplitter splitter(words, grid.origin.source);
  int64_t names = 0;
  int64_t others = 0;
  for (const auto [column, word] : grid.row(row)) {
    if (!words.means_nobody(word)) ++(splitter.HoldsNames(word) ? names : others);
  }
  return grid.row(row).size() >= 2 && names > 0 && names >= others;
}

TableReading GridSurvey::StartReading(std::string layout, std::string to_settle,
                                      int32_t top) const {
  TableReading reading = {std::move(layout), std::move(to_settle)};
  for (int32_t row = 0; row < top; ++row) {
    auto& [line, cells] = reading.title_rows.emplace_back();
    line = grid.line(row);
    for (const GridCell cell : grid.row(row)) cells.push_back(cell.word);
  }
  return reading;
}

ListTable GridSurvey::TableWithout(std::span<const ColumnSurvey* const> taken) const {
  ListTable table = {.header_line = grid.line(header)};
  for (const int32_t row : body) table.lines.push_back(grid.line(row));
  std::vector<bool> is_taken(columns.size());
  for (const ColumnSurvey* const column : taken) is_taken[column->column] = true;
  for (const ColumnSurvey& column : columns) {
    if (is_taken[column.column] || column.filled == 0) continue;
    if (table.columns.size() == kMostOtherColumns) return {};
    TableColumn& kept = table.columns.emplace_back(TableColumn{column.title, column.heading});
    for (const int32_t row : body) kept.cells.push_back(grid.at(row, column.column));
  }
  AddFullNames(table, words);
  return table;
}

}  // namespace twobody
