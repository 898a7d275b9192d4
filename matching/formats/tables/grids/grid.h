// The cells of a file or a sheet, before anything is known of their meaning.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "matching/formats/tables/lexicon.h"
#include "matching/formats/types.h"

namespace twobody {

// Where a table was found.
struct TableOrigin {
  std::string place;               // For messages: "a.csv", or "book.xlsx[Sheet1]".
  std::string name;                // Of the file, sheet or key, which may hint at a side.
  std::optional<MarketSide> side;  // If that is certain.
  bool may_be_aside = false;       // As a sheet of instructions may.
  bool is_sheet = false;           // One of several, so the user cannot just leave out its file.
  int32_t source = 0;              // In the lexicon.
};

// A sentence for a refusal that one table too many may have caused, with a space in front.
inline std::string_view HintToIgnore(const TableOrigin& origin) {
  return origin.is_sheet ? " To leave out a sheet, add `ignore` to its name." : "";
}

struct GridCell {
  int32_t column;
  CellWord word;
};

// Holds no empty cell and no empty row, so gaps cost nothing.
class Grid {
 public:
  explicit Grid(TableOrigin where) : origin(std::move(where)) {}

  // In the order of the columns.
  void AddCell(int32_t column, CellWord word) {
    if (word != kEmptyCell) cells_.push_back({column, word});
  }
  void EndRow(int64_t line);

  int32_t rows() const { return static_cast<int32_t>(lines_.size()); }
  int32_t width() const { return width_; }
  // Never empty.
  std::span<const GridCell> row(int32_t row) const {
    return {cells_.data() + row_begin_[row], cells_.data() + row_begin_[row + 1]};
  }
  CellWord at(int32_t row, int32_t column) const;
  // In the file.
  uint32_t line(int32_t row, int32_t column = 0) const {
    return is_transposed() ? lines_of_columns_[column] : lines_[row];
  }
  bool follows_gap(int32_t row) const { return row > 0 && lines_[row] > lines_[row - 1] + 1; }
  bool is_transposed() const { return !lines_of_columns_.empty(); }

  Grid WithRows(std::span<const int32_t> rows) const;
  Grid WithColumns(int32_t begin, int32_t end) const;
  // Moves the first row's cells one column to the right.
  void IndentFirstRow();
  // Has a row for each column of the rows from `top` on.
  Grid Transposed(int32_t top) const;

  TableOrigin origin;
  std::vector<std::string> warnings;

 private:
  std::vector<GridCell> cells_;
  std::vector<size_t> row_begin_ = {0};
  std::vector<uint32_t> lines_;
  std::vector<uint32_t> lines_of_columns_;
  int32_t width_ = 0;
};

}  // namespace twobody
