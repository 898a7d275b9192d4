// What a layout makes of a grid. Whose table it is, and which of its columns names them, is decided
// only when the tables are joined.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"
#include "matching/formats/tables/grids/grid.h"
#include "matching/formats/tables/heading.h"
#include "matching/formats/tables/lexicon.h"

namespace twobody {

struct TableEntry {
  CellWord name;
  int32_t place;  // Never lower than the one before. Equal places are a tie.
  uint32_t line;
  CellWord partner_choice = kEmptyCell;
};

// A column that is no part of the lists.
struct TableColumn {
  CellWord title = kEmptyCell;
  Heading heading;
  std::vector<CellWord> cells;  // By row.
  bool is_joined = false;       // It was made from the first and last names.
};

// Has a row for each student, or for each hospital.
struct ListTable {
  int32_t rows() const { return static_cast<int32_t>(lines.size()); }
  // Closes the list that `entries` ends with.
  void EndList() { list_begin.push_back(entries.size()); }
  bool has_lists() const { return list_begin.size() > 1; }
  std::span<const TableEntry> list(int32_t row) const {
    if (!has_lists()) return {};
    return {entries.data() + list_begin[row], entries.data() + list_begin[row + 1]};
  }

  uint32_t header_line = 1;
  std::vector<uint32_t> lines;  // By row.
  std::vector<TableColumn> columns;
  std::vector<TableEntry> entries;
  std::vector<size_t> list_begin = {0};
  bool is_other_side = false;  // Than the first table of its reading.

  // The layout with a row for each entry declares everyone as the format `text` does: its first
  // column has the names exactly, a couple is one row with a list of pairs, and a quota may be left
  // out.
  bool declares = false;
  std::vector<CellWord> partners;  // By row, if some rows are couples with a list of pairs.
};

// One way to understand a grid.
struct TableReading {
  std::string layout;     // As "a column for each choice".
  std::string to_settle;  // What tells it from its rivals, as "add --matrix ranks".
  std::vector<ListTable> tables;
  std::optional<MarketSide> side;  // Of the first table, if the layout says.
  // Among readings whose names fit equally, the least doubtful wins.
  int32_t doubt = 0;
  bool splits_cells = false;  // Its lists may have names that are no cell of the grid.
  bool is_one_list = false;   // All such tables of a market are of one side.
  // Only if this reading wins:
  absl::Status fault;
  std::vector<std::string> warnings;
  std::vector<std::pair<uint32_t, std::vector<CellWord>>> title_rows;  // Each with its line.
  // Set for a matrix that only `--matrix scores` makes scores: whether its lists count like ranks.
  std::optional<bool> scores_count_up;
  std::vector<MatrixValues> values;  // How it takes each column, or matrix, of numbers.
};

struct TableSource {
  TableOrigin origin;
  std::vector<TableReading> readings;
};

// The column that names the rows: the one with the most words that `is_used` by the other side, and
// among equals the one whose title is likeliest. `rival` is another that is just as good, or -1.
struct NameColumn {
  int32_t column = 0;
  int32_t rival = -1;
};
NameColumn FindNameColumn(const ListTable& table, const Lexicon& words, int32_t source,
                          absl::FunctionRef<bool(CellWord)> is_used);

}  // namespace twobody
