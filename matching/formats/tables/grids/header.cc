#include "matching/formats/tables/grids/header.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>

#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// Enough to tell a header, however wide a matrix is.
constexpr size_t kCellsJudged = 40;

std::span<const GridCell> JudgedCells(const Grid& grid, int32_t row) {
  return grid.row(row).first(std::min(grid.row(row).size(), kCellsJudged));
}

// A sentence that happens to have one of our words counts for less than a short title.
int32_t WeightAsHeader(const Grid& grid, int32_t row, const Lexicon& words) {
  int32_t weight = 0;
  for (const auto [column, word] : JudgedCells(grid, row)) {
    const Heading heading = HeadingOfCell(grid, word, words);
    if (!heading.is(ColumnRole::kUnknown) && !words.is_number(word)) {
      weight += heading.words <= 3 ? 2 : 1;
    } else if (heading.is(ColumnRole::kChoice) && grid.row(row)[0].word != word) {
      ++weight;  // "1st choice" is a title, or a cell of a form's grid.
    }
  }
  return weight;
}

bool StartsWithTitle(const Grid& grid, int32_t row, const Lexicon& words) {
  return !HeadingOfCell(grid, grid.row(row)[0].word, words).is(ColumnRole::kUnknown);
}

bool HaveSameCells(const Grid& grid, int32_t row, int32_t other) {
  return std::ranges::equal(grid.row(row), grid.row(other), {}, &GridCell::word, &GridCell::word);
}

// Where a further table begins: at a header after an empty row, or at the title just above it.
std::vector<int32_t> StartsOfStackedTables(const Grid& grid, const Lexicon& words) {
  const int32_t first_header = FindHeaderRow(grid, words);
  std::vector<int32_t> starts = {0};
  for (int32_t row = first_header + 2; row < grid.rows(); ++row) {
    const bool titled = grid.row(row - 1).size() == 1 && grid.follows_gap(row - 1);
    if (!titled && !grid.follows_gap(row)) continue;
    if (!StartsWithTitle(grid, row, words) || HaveSameCells(grid, row, first_header)) continue;
    const int32_t titles = CountTitles(grid, row, words);
    if (titles >= 2 && 2 * titles > std::ssize(JudgedCells(grid, row))) {
      starts.push_back(titled ? row - 1 : row);
    }
  }
  return starts;
}

std::optional<MarketSide> SideNamedBy(std::string_view cell) {
  if (IsKeyword(cell, "couple")) return MarketSide::kStudents;
  const Heading heading = ReadHeading(cell);
  return heading.is(ColumnRole::kWho) ? heading.side : std::nullopt;
}

// By a column that says "student" or "hospital" in every row.
void AppendBySide(Grid grid, const Lexicon& words, std::vector<Grid>& tables) {
  const int32_t header = FindHeaderRow(grid, words);
  for (const auto [column, title] : JudgedCells(grid, header)) {
    std::array<std::vector<int32_t>, 2> rows = {{{header}, {header}}};
    int32_t row = header + 1;
    for (; row < grid.rows(); ++row) {
      const std::optional<MarketSide> side = SideNamedBy(words[grid.at(row, column)]);
      if (!side) break;
      rows[static_cast<size_t>(*side)].push_back(row);
    }
    if (row < grid.rows() || rows[0].size() == 1 || rows[1].size() == 1) continue;
    for (const MarketSide side : {MarketSide::kStudents, MarketSide::kHospitals}) {
      tables.push_back(grid.WithRows(rows[static_cast<size_t>(side)]));
      tables.back().origin.side = side;
    }
    return;
  }
  tables.push_back(std::move(grid));
}

// Lone cells of several words, after an empty row, end a table.
int32_t EndOfTable(const Grid& grid, int32_t begin, int32_t end, const Lexicon& words) {
  int32_t kept = end;
  for (int32_t row = end - 1; row > begin + 1 && grid.row(row).size() == 1; --row) {
    if (std::ranges::count(words[grid.row(row)[0].word], ' ') < 2) break;
    if (grid.follows_gap(row) && !grid.follows_gap(row - 1)) kept = row;
  }
  return kept;
}

// Qualtrics has three rows of titles: its own names, the questions, and ids for importing.
void KeepQuestionsAsHeader(Grid& grid, const Lexicon& words) {
  if (grid.rows() < 3 || !words[grid.row(2)[0].word].starts_with(R"({"ImportId")")) return;
  std::vector<int32_t> rows(grid.rows() - 2);
  std::iota(rows.begin(), rows.end(), 2);
  rows[0] = 1;
  grid = grid.WithRows(rows);
}

// The column at which a table for the other side begins, after one that is empty; or the width.
int32_t StartOfTableBeside(const Grid& grid, const Lexicon& words) {
  const int32_t header = FindHeaderRow(grid, words);
  const auto is_empty = [&](int32_t column) {
    int32_t row = header;
    while (row < grid.rows() && grid.at(row, column) == kEmptyCell) ++row;
    return row == grid.rows();
  };
  std::optional<Heading> owners;
  bool has_market = false;
  for (const auto [column, word] : JudgedCells(grid, header)) {
    const Heading heading = ReadHeading(words[word]);
    if (owners && has_market && heading.names_people() && heading.side &&
        heading.side != owners->side && column < grid.row(header).back().column &&
        is_empty(column - 1)) {
      return column;
    }
    if (!owners && heading.names_people()) owners = heading;
    has_market = has_market || IsPartOfMarket(heading.role) || heading.number;
  }
  return grid.width();
}

void AppendStackedTables(Grid grid, const Lexicon& words, std::vector<Grid>& tables,
                         std::vector<std::string>& warnings) {
  std::vector<int32_t> starts = StartsOfStackedTables(grid, words);
  starts.push_back(grid.rows());
  for (size_t i = 0; i + 1 < starts.size(); ++i) {
    const int32_t end = EndOfTable(grid, starts[i], starts[i + 1], words);
    if (end < starts[i + 1]) {
      warnings.push_back(
          fmt::format("{}:{}: this is taken for a note below the table. If it is a row, remove the "
                      "gap above it.",
                      grid.origin.place, grid.line(end)));
    }
    if (end - starts[i] == grid.rows()) {
      AppendBySide(std::move(grid), words, tables);
      break;
    }
    std::vector<int32_t> rows(end - starts[i]);
    std::iota(rows.begin(), rows.end(), starts[i]);
    AppendBySide(grid.WithRows(rows), words, tables);
  }
}

// The other side's lists may name people by first and last name together.
void NoteFullNames(const Grid& grid, int32_t header, Lexicon& words) {
  std::optional<int32_t> first;
  std::optional<int32_t> last;
  for (const auto [column, word] : JudgedCells(grid, header)) {
    const Heading heading = ReadHeading(words[word]);
    if (!first && heading.is(ColumnRole::kFirstName)) first = column;
    if (!last && heading.is(ColumnRole::kLastName)) last = column;
  }
  for (int32_t row = header + 1; first && last && row < grid.rows(); ++row) {
    const std::string_view given = words[grid.at(row, *first)];
    const std::string_view family = words[grid.at(row, *last)];
    words.NoteIn(grid.origin.source, words.Intern(fmt::format("{} {}", given, family)));
    words.NoteIn(grid.origin.source, words.Intern(fmt::format("{}, {}", family, given)));
  }
}

}  // namespace

Heading HeadingOfCell(const Grid& grid, CellWord word, const Lexicon& words) {
  Heading heading = ReadHeading(words[word]);
  if (!heading.number && words.IsKnownBeyond(grid.origin.source, word)) {
    heading.role = ColumnRole::kUnknown;
  }
  return heading;
}

int32_t CountTitles(const Grid& grid, int32_t row, const Lexicon& words) {
  return static_cast<int32_t>(std::ranges::count_if(JudgedCells(grid, row), [&](GridCell cell) {
    return !HeadingOfCell(grid, cell.word, words).is(ColumnRole::kUnknown);
  }));
}

int32_t FindHeaderRow(const Grid& grid, const Lexicon& words) {
  const int32_t rows = std::min(grid.rows(), kRowsSearched);
  std::optional<int32_t> first_wide;
  std::optional<int32_t> best;
  int32_t best_weight = 0;
  for (int32_t row = 0; row < rows; ++row) {
    if (grid.row(row).size() < 2) continue;
    const bool wide =
        row + 1 == grid.rows() || grid.row(row).back().column >= grid.row(row + 1).back().column;
    if (wide && !first_wide) first_wide = row;
    const int32_t weight = WeightAsHeader(grid, row, words);
    const auto is_wider_than = [&](int32_t other) {
      return grid.row(row).back().column > grid.row(other).back().column;
    };
    // Below the top of a table, one of our words is more likely a comment or a margin than a
    // header.
    const bool below_top = first_wide && row > *first_wide && !is_wider_than(*first_wide);
    if (weight == 0 || (below_top && CountTitles(grid, row, words) < 2)) continue;
    if (weight > best_weight ||
        (weight == best_weight && is_wider_than(*best) && StartsWithTitle(grid, row, words))) {
      best = row;
      best_weight = weight;
    }
    // Any header further down is that of another table.
    if (best == row && wide && CountTitles(grid, row, words) >= 2 && row + 1 < rows &&
        !StartsWithTitle(grid, row + 1, words) && grid.row(row + 1).size() > 1) {
      break;
    }
  }
  return best.value_or(first_wide.value_or(0));
}

std::vector<Grid> SplitIntoTables(Grid grid, const Lexicon& words) {
  std::vector<Grid> tables;
  std::vector<std::string> warnings = std::move(grid.warnings);
  KeepQuestionsAsHeader(grid, words);
  for (int32_t next = 0; (next = StartOfTableBeside(grid, words)) < grid.width();) {
    AppendStackedTables(grid.WithColumns(0, next), words, tables, warnings);
    grid = grid.WithColumns(next, grid.width());
  }
  AppendStackedTables(std::move(grid), words, tables, warnings);
  tables[0].warnings = std::move(warnings);
  return tables;
}

void NoteWordsOf(Grid& grid, Lexicon& words) {
  grid.origin.source = words.NewSource();
  absl::flat_hash_set<CellWord> titles;
  const int32_t header = FindHeaderRow(grid, words);
  NoteFullNames(grid, header, words);
  for (const auto [column, word] : grid.row(header)) {
    const bool is_also_name = IsKeyword(words[word], "max") || IsKeyword(words[word], "mark");
    if (!is_also_name && !ReadHeading(words[word]).is(ColumnRole::kUnknown)) titles.insert(word);
  }
  for (int32_t row = 0; row < grid.rows(); ++row) {
    const bool is_header = HaveSameCells(grid, row, header);
    for (const auto [column, word] : grid.row(row)) {
      if (!is_header || !titles.contains(word)) words.NoteIn(grid.origin.source, word);
      if (!is_header) continue;
      const std::string_view subject = SubjectOfTitle(words[word]);
      if (subject != words[word]) words.NoteIn(grid.origin.source, words.Intern(subject));
    }
  }
}

}  // namespace twobody
