#include "matching/formats/reading/lexical.h"

#include <absl/strings/ascii.h>
#include <absl/strings/str_replace.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "matching/base/words.h"

namespace twobody {

bool IsKeyword(std::string_view word, std::string_view keyword) {
  return std::ranges::equal(word, keyword, {}, [](char c) { return absl::ascii_tolower(c); });
}

bool IsOneOfKeywords(std::string_view word, std::initializer_list<std::string_view> keywords) {
  return std::ranges::any_of(keywords, [word](auto keyword) { return IsKeyword(word, keyword); });
}

bool IsDigits(std::string_view word) {
  return !word.empty() && std::ranges::all_of(word, [](char c) { return absl::ascii_isdigit(c); });
}

std::string Shortened(std::string_view text, size_t size) {
  if (text.size() <= size) return std::string(text);
  while (size > 0 && (text[size] & 0xc0) == 0x80) --size;
  return fmt::format("{}...", text.substr(0, size));
}

std::string Cited(std::string_view text) {
  return fmt::format("'{}'", absl::StrReplaceAll(Shortened(text, 60), {{"\n", "\\n"},
                                                                       {"\u00ad", "\\u00ad"},
                                                                       {"\u200b", "\\u200b"},
                                                                       {"\u2060", "\\u2060"}}));
}

std::string_view CurlyQuoteHint(std::string_view line) {
  const bool curly = line.find("“") != line.npos || line.find("”") != line.npos;
  return curly ? " The line has curly quotes, and only straight ones (\") count." : "";
}

bool MayHaveThousands(std::string_view word) {
  const size_t mark = word.find_first_of(".,");
  return mark <= 3 && word.size() == mark + 4 && IsDigits(word.substr(mark + 1));
}

absl::StatusOr<int64_t> ReadWhole(const Source& source, std::string_view what,
                                  std::string_view word, int64_t most) {
  word = Trimmed(word);
  if (word.empty()) return source.Error("the {} is missing. Add it, as a whole number.", what);
  if (int64_t plain = 0; word.size() < 10 && IsDigits(word)) {
    std::from_chars(word.begin(), word.end(), plain);
    if (plain <= most) return plain;
  }
  if (MayHaveThousands(word)) {
    return source.Error("the {} {} may have decimals or thousands. Write it in digits alone.", what,
                        Cited(word));
  }
  std::string written(word);
  std::ranges::replace(written, ',', '.');
  double number = 0;
  const char* const end = written.data() + written.size();
  const auto [stop, error] = std::from_chars(written.data(), end, number);
  if (!absl::ascii_isdigit(word[0]) || stop != end || number != std::floor(number)) {
    return source.Error("the {} {} is not a whole number of zero or more. Write it like 2.", what,
                        Cited(word));
  }
  if (error != std::errc() || number > static_cast<double>(most)) {
    return source.Error("the {} {} is over the limit of {}.", what, Cited(word), Grouped(most));
  }
  return static_cast<int64_t>(number);
}

bool Lines::Next() {
  while (!rest_.empty()) {
    ++number_;
    text_ = Trimmed(TakeLine(rest_));
    if (!text_.empty() && text_.front() != '#') return true;
  }
  return false;
}

}  // namespace twobody
