// The cells of one row of a CSV file, split and joined.
#pragma once

#include <initializer_list>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace twobody {

inline constexpr std::string_view kStrayQuoteAdvice =
    "a quote is out of place. Put quotes round the whole cell, and write \"\" for a quote within "
    "it.";
inline constexpr std::string_view kOpenQuoteAdvice = "a quote is left open. Close it.";
inline constexpr std::string_view kSwallowedRowsAdvice =
    "the quote that opens here makes one row of several lines that look like rows. If they are, "
    "remove it.";

// Is fed clean text (decode.h) a line at a time, so that rows have line numbers.
class CsvSplitter {
 public:
  explicit CsvSplitter(char delimiter);
  CsvSplitter& operator=(CsvSplitter&& other) noexcept;
  ~CsvSplitter();

  // False if a quote is out of place. `line` outlives the use of the cells.
  bool Feed(std::string_view line);
  // Whether the row goes on in the next line.
  bool within_quotes() const { return within_quotes_; }
  // Once it does not. Valid until the next Feed.
  std::span<const std::string_view> cells() const { return cells_; }

 private:
  class QuotedRows;

  void SplitPlainly(std::string_view line);
  void AddCell(std::string_view cell);

  char delimiter_;
  bool within_quotes_ = false;
  std::unique_ptr<QuotedRows> quoted_;
  std::vector<std::string_view> cells_;
};

// Appends a line. A cell that a spreadsheet would run as a formula gets an apostrophe in front,
// which a CsvSplitter takes off again.
void AppendCsvRow(std::string& text, std::initializer_list<std::string_view> cells);
void AppendCsvRow(std::string& text, std::span<const std::string> cells);

}  // namespace twobody
