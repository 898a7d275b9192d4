#include "matching/formats/tables/layouts/survey.h"

#include <absl/strings/ascii.h>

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
    const bool totals = IsOneOfKeywords(first, {"total", "totals", "subtotal", "grand total", "sum",
                                                "average", "averages", "avg", "mean", "median"});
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
  SettleRoles();
}

// Where a title leaves doubt, the cells or the table's name may settle it.
void GridSurvey::SettleRoles() {
  using enum ColumnRole;
  std::vector<ColumnSurvey*> filled;
  for (ColumnSurvey& column : columns) {
    Heading& heading = column.heading;
    if (column.filled > 0) filled.push_back(&column);
    // "3rd choice (if time allows)" is a choice, but "Reason for choice 3" has no names.
    if (heading.speaks_of_choice && heading.number && column.holds_names() &&
        !column.holds_numbers() && !heading.is(kIgnored) && !heading.is(kPartnerChoice)) {
      heading.role = kChoice;
    }
  }
  // pandas and R title a lone column `0` or `x`, and only "capacities.csv" says what it is.
  if (filled.size() != 2 || is_known(filled[0]->title) || !filled[1]->heading.is(kUnknown)) return;
  const ColumnRole named = ReadHeading(grid.origin.name).role;
  if (named == kPartner || ((named == kQuota || named == kScore) && filled[1]->holds_numbers()))
    filled[1]->heading.role = named;
}

std::string_view GridSurvey::KnownPartOf(std::string_view title) const {
  constexpr size_t kLongestTitle = 300;
  if (words.IsKnownBeyond(grid.origin.source, title)) return title;
  if (title.size() > kLongestTitle) return {};
  const auto is_mark = [title](size_t at) {
    return at >= title.size() || (!absl::ascii_isalnum(title[at]) && (title[at] & 0x80) == 0);
  };
  std::string_view longest;
  for (size_t begin = 0; begin < title.size(); ++begin) {
    if (is_mark(begin) || (begin > 0 && !is_mark(begin - 1))) continue;
    for (size_t end = title.size(); end > begin + longest.size(); --end) {
      const std::string_view part = title.substr(begin, end - begin);
      if (is_mark(end) && !IsBlank(part.back()) && !IsDigits(part) &&
          words.IsKnownBeyond(grid.origin.source, part))
        longest = part;
    }
  }
  return longest;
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
