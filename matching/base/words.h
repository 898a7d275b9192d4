// Words and numbers as people read and type them.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"

namespace twobody {

// Finds, among the names offered, the one that a mistyped name most likely meant.
class NearestName {
 public:
  explicit NearestName(std::string_view typed) : typed_(typed) {}
  void Offer(std::string_view name);
  // Empty when no name was close.
  const std::string& best() const { return best_; }
  // " Did you mean 'x'?", or nothing.
  std::string Hint() const;

 private:
  std::string typed_;
  std::string best_;
  size_t best_distance_ = SIZE_MAX;
  std::vector<size_t> rows_;
};

// The place of `typed` among `choices`, or an error that lists them. `what` is like "rule".
absl::StatusOr<int> Choose(std::string_view what, std::string_view typed,
                           std::span<const std::string_view> choices);

// A whole number, written 1000000, 1_000_000, 1e6 or 1.5e6.
absl::StatusOr<uint64_t> ParseCount(std::string_view text);
// A finite number that is not negative.
absl::StatusOr<double> ParseAmount(std::string_view text);

// "1,234,567".
std::string Grouped(uint64_t number);
// "1 couple", "1,200 couples". The plural defaults to adding an s.
std::string Counted(uint64_t number, std::string_view singular, std::string_view plural = {});

// The text with control characters and broken UTF-8 written as \xNN, so that it cannot drive a
// terminal. Line ends and tabs stay.
std::string Printable(std::string_view text);

// In double quotes, with "" for a quote, as our formats and CSV write it.
void AppendQuoted(std::string& text, std::string_view word);

// The word as a shell needs it written.
std::string ShellQuoted(std::string_view word);

}  // namespace twobody
