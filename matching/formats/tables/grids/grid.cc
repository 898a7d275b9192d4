#include "matching/formats/tables/grids/grid.h"

#include <algorithm>

namespace twobody {

void Grid::EndRow(int64_t line) {
  if (cells_.size() == row_begin_.back()) return;
  row_begin_.push_back(cells_.size());
  lines_.push_back(static_cast<uint32_t>(line));
  width_ = std::max(width_, cells_.back().column + 1);
}

CellWord Grid::at(int32_t row, int32_t column) const {
  const std::span<const GridCell> cells = this->row(row);
  const auto found = std::ranges::lower_bound(cells, column, {}, &GridCell::column);
  return found != cells.end() && found->column == column ? found->word : kEmptyCell;
}

Grid Grid::WithRows(std::span<const int32_t> rows) const {
  Grid part(origin);
  for (const int32_t kept : rows) {
    for (const auto [column, word] : row(kept)) part.AddCell(column, word);
    part.EndRow(lines_[kept]);
  }
  return part;
}

Grid Grid::WithColumns(int32_t begin, int32_t end) const {
  Grid part(origin);
  for (int32_t kept = 0; kept < rows(); ++kept) {
    for (const auto [column, word] : row(kept)) {
      if (column >= begin && column < end) part.AddCell(column - begin, word);
    }
    part.EndRow(lines_[kept]);
  }
  return part;
}

void Grid::IndentFirstRow() {
  for (size_t i = 0; i < row_begin_[1]; ++i) width_ = std::max(width_, ++cells_[i].column + 1);
}

Grid Grid::Transposed(int32_t top) const {
  std::vector<std::vector<GridCell>> columns(width_);
  for (int32_t from = top; from < rows(); ++from) {
    for (const auto [column, word] : row(from)) columns[column].push_back({from - top, word});
  }
  Grid turned(origin);
  turned.lines_of_columns_.assign(lines_.begin() + top, lines_.end());
  for (const std::vector<GridCell>& cells : columns) {
    for (const auto [column, word] : cells) turned.AddCell(column, word);
    turned.EndRow(lines_[top]);
  }
  return turned;
}

}  // namespace twobody
