#include "matching/families/sequence.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <array>

#include "matching/base/words.h"

namespace twobody {
namespace {

size_t DecimalsOf(std::string_view number) {
  const size_t point = number.find('.');
  const bool plain = number.find_first_of("eE") == std::string_view::npos;
  return plain && point != std::string_view::npos ? number.size() - point - 1 : 0;
}

// Counts in units of the last decimal place, so that no step is rounded.
absl::StatusOr<uint64_t> InDecimalUnits(std::string_view number, size_t decimals) {
  std::string digits(number);
  if (DecimalsOf(number) > 0) digits.erase(digits.find('.'), 1);
  TWOBODY_ASSIGN_OR_RETURN(const uint64_t whole, ParseCount(digits));
  return ParseCount(fmt::format("{}e{}", whole, decimals - DecimalsOf(number)));
}

std::string FromDecimalUnits(uint64_t units, size_t decimals, size_t width) {
  std::string text = fmt::format("{:0{}}", units, std::max(decimals + 1, width));
  if (decimals == 0) return text;
  text.insert(text.size() - decimals, 1, '.');
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

}  // namespace

bool IsSequence(std::string_view text) {
  return text.find("..") != std::string_view::npos &&
         text.find_first_not_of("0123456789.%_eE- ") == std::string_view::npos &&
         text.find_first_of("0123456789") != std::string_view::npos;
}

absl::StatusOr<std::vector<std::string>> ExpandSequence(std::string_view text, size_t most) {
  const auto malformed = [&] {
    return BadInput(
        "{{{}}} is not a sequence. Write {{FIRST..LAST}} or {{FIRST..LAST..STEP}} with numbers of "
        "zero or more and a step above zero, like {{100..500..100}}.",
        text);
  };
  std::string bare(text);
  const std::string_view unit = std::erase(bare, '%') > 0 ? "%" : "";
  std::erase(bare, ' ');
  std::vector<std::string> parts = absl::StrSplit(bare, "..");
  if (parts.size() == 2) parts.emplace_back("1");
  if (parts.size() != 3 || text.find("...") != std::string_view::npos) return malformed();
  // The ends give the direction.
  if (parts[2].starts_with('-')) parts[2].erase(0, 1);

  const size_t decimals =
      std::max({DecimalsOf(parts[0]), DecimalsOf(parts[1]), DecimalsOf(parts[2])});
  std::array<uint64_t, 3> numbers{};
  size_t width = 0;  // An end such as 01 pads every value.
  for (size_t i = 0; i < parts.size(); ++i) {
    const absl::StatusOr<uint64_t> number = InDecimalUnits(parts[i], decimals);
    if (!number.ok()) return malformed();
    numbers[i] = *number;
    if (i < 2 && decimals == 0 && parts[i].size() > 1 && parts[i][0] == '0') {
      width = std::max(parts[0].size(), parts[1].size());
    }
  }
  const auto [first, last, step] = numbers;
  if (step == 0) return malformed();
  const uint64_t steps = (std::max(first, last) - std::min(first, last)) / step;
  std::vector<std::string> values;
  for (uint64_t i = 0; i <= steps && i < most; ++i) {
    values.push_back(
        FromDecimalUnits(first <= last ? first + i * step : first - i * step, decimals, width));
    values.back() += unit;
  }
  return values;
}

}  // namespace twobody
