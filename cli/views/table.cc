#include "cli/views/table.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <numeric>

#include "cli/frame/console.h"
#include "matching/base/words.h"

namespace twobody {
namespace {

constexpr size_t kColumnGap = 2;

// In UTF-8. Chinese, Japanese and Korean characters and emoji take two columns.
size_t WidthOfByte(uint8_t byte) {
  if ((byte & 0xc0) == 0x80) return 0;
  return byte >= 0xe3 ? 2 : 1;
}

}  // namespace

size_t WidthOf(std::string_view text) {
  return std::transform_reduce(text.begin(), text.end(), size_t{0}, std::plus(), WidthOfByte);
}

std::string_view TakeWidth(std::string_view& text, size_t width) {
  size_t size = 0;
  for (size_t used = 0; size < text.size(); ++size) {
    used += WidthOfByte(text[size]);
    if (used > std::max<size_t>(width, 2)) break;
  }
  const size_t blank = size < text.size() ? text.rfind(' ', size) : std::string_view::npos;
  const std::string_view taken = text.substr(0, std::min(size, blank));
  text.remove_prefix(blank == std::string_view::npos ? size : blank + 1);
  return taken;
}

size_t RoomForOutput() { return OutputIsTerminal() ? OutputWidth() : SIZE_MAX; }

TextTable::TextTable(Row headings, size_t labels) : widths_(headings.size()), labels_(labels) {
  for (std::string& heading : headings) {
    right_.push_back(heading.starts_with('>'));
    if (right_.back()) heading.erase(0, 1);
  }
  Add(std::move(headings));
}

void TextTable::Add(Row row) {
  row.resize(widths_.size());
  for (size_t i = 0; i < row.size(); ++i) {
    row[i] = Printable(row[i]);
    std::ranges::replace_if(row[i], [](char c) { return c == '\n' || c == '\t'; }, ' ');
    widths_[i] = std::max(widths_[i], WidthOf(row[i]));
  }
  rows_.push_back(std::move(row));
}

size_t TextTable::Width() const {
  return std::accumulate(widths_.begin(), widths_.end(), kColumnGap * (widths_.size() - 1));
}

// With its heading broken between words.
size_t TextTable::LeastWidth(size_t column) const {
  size_t width = 0;
  for (const absl::string_view word : absl::StrSplit(rows_[0][column], ' '))
    width = std::max(width, WidthOf({word.data(), word.size()}));
  for (size_t row = 1; row < rows_.size(); ++row)
    width = std::max(width, WidthOf(rows_[row][column]));
  return width;
}

// Returns the columns of each part, and narrows those that are too wide for any.
std::vector<std::vector<size_t>> TextTable::Parts(std::vector<size_t>& widths, size_t width) const {
  std::vector<size_t> labels(labels_);
  std::iota(labels.begin(), labels.end(), 0);
  size_t for_labels = 0;
  for (const size_t label : labels) {
    if (Width() > width) widths[label] = std::min(widths[label], width / 2 / labels_);
    for_labels += widths[label] + kColumnGap;
  }
  const size_t room = width - std::min(width, for_labels);
  std::vector<std::vector<size_t>> parts = {labels};
  for (size_t column = labels_, used = 0; column < widths.size(); ++column) {
    if (Width() > width) widths[column] = std::min(LeastWidth(column), room);
    if (used > 0 && used + widths[column] > room) {
      parts.push_back(labels);
      used = 0;
    }
    parts.back().push_back(column);
    used += widths[column] + kColumnGap;
  }
  return parts;
}

std::vector<std::string> TextTable::LinesOfRow(const Row& row, const std::vector<size_t>& columns,
                                               const std::vector<size_t>& widths) const {
  std::vector<std::string> lines;
  std::vector<std::string_view> left(row.begin(), row.end());
  do {
    std::string& line = lines.emplace_back();
    for (const size_t column : columns) {
      const std::string piece(TakeWidth(left[column], widths[column]));
      const std::string padding(widths[column] - std::min(widths[column], WidthOf(piece)), ' ');
      (line += right_[column] ? padding + piece : piece + padding).append(kColumnGap, ' ');
    }
    line.resize(line.find_last_not_of(' ') + 1);
  } while (std::ranges::any_of(columns, [&](size_t column) { return !left[column].empty(); }));
  return lines;
}

void TextTable::ForEachLine(size_t width, absl::FunctionRef<void(std::string, bool)> take) const {
  std::vector<size_t> widths = widths_;
  const std::vector<std::vector<size_t>> parts = Parts(widths, width);
  for (const std::vector<size_t>& columns : parts) {
    if (&columns != parts.data()) take("", false);
    for (const Row& row : rows_) {
      const auto is_blank = [&](size_t column) { return column < labels_ || row[column].empty(); };
      if (columns.size() > labels_ && std::ranges::all_of(columns, is_blank)) continue;
      for (std::string& line : LinesOfRow(row, columns, widths))
        take(std::move(line), &row == rows_.data());
    }
  }
}

std::vector<std::string> TextTable::Lines(size_t width) const {
  std::vector<std::string> lines;
  ForEachLine(width,
              [&](std::string line, bool /*is_heading*/) { lines.push_back(std::move(line)); });
  return lines;
}

void TextTable::Print() const {
  ForEachLine(RoomForOutput(), [](const std::string& line, bool is_heading) {
    is_heading ? WriteStyled(Style::kBold, line + "\n") : Write(line + "\n");
  });
}

}  // namespace twobody
