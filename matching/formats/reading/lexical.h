// The lines, words and numbers of clean text (decode.h), as every reader sees them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"

namespace twobody {

constexpr bool IsBlank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

inline std::string_view Trimmed(std::string_view text) {
  while (!text.empty() && IsBlank(text.front())) text.remove_prefix(1);
  while (!text.empty() && IsBlank(text.back())) text.remove_suffix(1);
  return text;
}
// `keyword` is in lower case, and `word` may be in any.
bool IsKeyword(std::string_view word, std::string_view keyword);
bool IsOneOfKeywords(std::string_view word, std::initializer_list<std::string_view> keywords);
bool IsDigits(std::string_view word);
// Removes the first line from `text`, and returns it without its end.
inline std::string_view TakeLine(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

// Cut between characters, and ended with "...", if it has more than `size` bytes.
std::string Shortened(std::string_view text, size_t size);
// In single quotes for a message, cut short if it is long, and with invisible characters spelt out.
std::string Cited(std::string_view text);

// A sentence for a line with a word processor's quotes, with a space in front; else nothing.
std::string_view CurlyQuoteHint(std::string_view line);

// As 100.000 and 100,000 do, which are a hundred to some and a hundred thousand to others.
bool MayHaveThousands(std::string_view word);

// A whole number up to `most`, which a spreadsheet may have written 2.0, 2,0 or 2E+00. `what` is
// like "quota".
absl::StatusOr<int64_t> ReadWhole(const Source& source, std::string_view what,
                                  std::string_view word, int64_t most);

// Goes through the lines that hold more than blanks or a # comment.
class Lines {
 public:
  explicit Lines(std::string_view text) : rest_(text) {}

  // False at the end.
  bool Next();
  // Trimmed, and never empty.
  std::string_view text() const { return text_; }
  int64_t number() const { return number_; }

 private:
  std::string_view rest_;
  std::string_view text_;
  int64_t number_ = 0;
};

}  // namespace twobody
