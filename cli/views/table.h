#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace twobody {

// Columns for people to read.
class TextTable {
 public:
  using Row = std::vector<std::string>;

  // A heading that starts with '>' makes its column right-aligned. The first `labels` columns say
  // which row it is.
  explicit TextTable(Row headings, size_t labels = 1);

  // It may lack the last cells.
  void Add(Row row);

  // The headings come first.
  const std::vector<Row>& rows() const { return rows_; }
  bool is_right_aligned(size_t column) const { return right_[column]; }
  size_t labels() const { return labels_; }
  size_t Width() const;

  // None is wider than `width`. If need be, headings are broken between words, and columns that
  // still do not fit go on in a further part below, which repeats the labels, and a cell that fits
  // nowhere takes several lines.
  std::vector<std::string> Lines(size_t width) const;
  // Fitted to the window, on a terminal.
  void Print() const;

 private:
  // Gives each line, and whether it is a heading.
  void ForEachLine(size_t width, absl::FunctionRef<void(std::string, bool)> take) const;
  size_t LeastWidth(size_t column) const;
  std::vector<std::vector<size_t>> Parts(std::vector<size_t>& widths, size_t width) const;
  std::vector<std::string> LinesOfRow(const Row& row, const std::vector<size_t>& columns,
                                      const std::vector<size_t>& widths) const;

  std::vector<Row> rows_;
  std::vector<bool> right_;
  std::vector<size_t> widths_;
  size_t labels_;
};

// How wide a result may be: the window's width on a terminal, and otherwise SIZE_MAX.
size_t RoomForOutput();

// The columns of a terminal that the text takes.
size_t WidthOf(std::string_view text);
// Removes as much of the start of `text` as fits in `width`, in whole words if it can, and returns
// it.
std::string_view TakeWidth(std::string_view& text, size_t width);

}  // namespace twobody
