#include "matching/base/words.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <charconv>
#include <cmath>

namespace twobody {
namespace {

// The table of edits grows with the square of a name's length.
constexpr size_t kLongestComparedName = 64;

template <typename Number>
bool ParseAll(std::string_view text, Number& number) {
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end();
}

// C0 and C1 controls, and the marks that reverse the direction of text.
bool DrivesTerminal(int32_t code) {
  if (code == '\n' || code == '\t') return false;
  return code < 0x20 || (code >= 0x7f && code < 0xa0) || (code >= 0x202a && code <= 0x202e) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

void NearestName::Offer(std::string_view name) {
  const size_t allowed = std::clamp<size_t>((typed_.size() + 1) / 3, 1, 3);
  const size_t longer = std::max(name.size(), typed_.size());
  if (longer > kLongestComparedName || longer - std::min(name.size(), typed_.size()) > allowed) {
    return;
  }
  // Edit distance that ignores case and counts a swap of neighbours as one edit.
  const auto same = [&](size_t i, size_t j) {
    return absl::ascii_tolower(typed_[i - 1]) == absl::ascii_tolower(name[j - 1]);
  };
  const size_t width = name.size() + 1;
  rows_.resize((typed_.size() + 1) * width);
  const auto edits = [&](size_t i, size_t j) -> size_t& { return rows_[i * width + j]; };
  for (size_t i = 0; i <= typed_.size(); ++i) {
    for (size_t j = 0; j <= name.size(); ++j) {
      if (i == 0 || j == 0) {
        edits(i, j) = i + j;
        continue;
      }
      edits(i, j) = std::min(
          {edits(i - 1, j) + 1, edits(i, j - 1) + 1, edits(i - 1, j - 1) + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) {
        edits(i, j) = std::min(edits(i, j), edits(i - 2, j - 2) + 1);
      }
    }
  }
  if (const size_t distance = rows_.back(); distance <= allowed && distance < best_distance_) {
    best_distance_ = distance;
    best_ = name;
  }
}

std::string NearestName::Hint() const {
  return best_.empty() ? "" : fmt::format(" Did you mean '{}'?", best_);
}

absl::StatusOr<int> Choose(std::string_view what, std::string_view typed,
                           std::span<const std::string_view> choices) {
  NearestName nearest(typed);
  for (size_t i = 0; i < choices.size(); ++i) {
    if (choices[i] == typed) return static_cast<int>(i);
    nearest.Offer(choices[i]);
  }
  return BadInput("there is no {} '{}'.{} Choose from: {}.", what, typed, nearest.Hint(),
                  fmt::join(choices, ", "));
}

absl::StatusOr<uint64_t> ParseCount(std::string_view text) {
  std::string digits(text);
  std::erase(digits, '_');
  const size_t exponent_at = std::min(digits.find_first_of("eE"), digits.size());
  std::string mantissa = digits.substr(0, exponent_at);
  uint64_t count = 0;
  uint8_t exponent = 0;
  bool valid = true;
  if (exponent_at < digits.size()) {
    valid =
        ParseAll(digits.substr(exponent_at + (digits[exponent_at + 1] == '+' ? 2 : 1)), exponent);
    // Without an exponent a point may mark thousands, as in 100.000, so only here is it read.
    if (const size_t point = mantissa.find('.'); point != std::string::npos) {
      mantissa.erase(std::max(mantissa.find_last_not_of('0'), point) + 1).erase(point, 1);
      const size_t decimals = mantissa.size() - point;
      valid = valid && decimals <= exponent;
      exponent -= decimals;
    }
  }
  valid = valid && ParseAll(mantissa, count);
  for (; valid && exponent > 0; --exponent) valid = !__builtin_mul_overflow(count, 10, &count);
  if (!valid) {
    return BadInput("'{}' is not a whole number from 0 to 2^64-1. Write it like 5000 or 5e3.",
                    text);
  }
  return count;
}

absl::StatusOr<double> ParseAmount(std::string_view text) {
  double amount = 0;
  if (!ParseAll(text, amount) || !std::isfinite(amount) || std::signbit(amount)) {
    return BadInput("'{}' is not a number of zero or more. Write it like 2 or 0.5.", text);
  }
  return amount;
}

std::string Grouped(uint64_t number) {
  std::string text = std::to_string(number);
  for (int at = static_cast<int>(text.size()) - 3; at > 0; at -= 3) text.insert(at, 1, ',');
  return text;
}

std::string Counted(uint64_t number, std::string_view singular, std::string_view plural) {
  if (number == 1) return fmt::format("1 {}", singular);
  if (plural.empty()) return fmt::format("{} {}s", Grouped(number), singular);
  return fmt::format("{} {}", Grouped(number), plural);
}

std::string Printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    int32_t code = 0;
    const auto length =
        utf8proc_iterate(reinterpret_cast<const uint8_t*>(text.begin()), std::ssize(text), &code);
    const std::string_view character = text.substr(0, length > 0 ? length : 1);
    if (length > 0 && !DrivesTerminal(code)) {
      shown += character;
    } else {
      for (const uint8_t byte : character) shown += fmt::format("\\x{:02x}", byte);
    }
    text.remove_prefix(character.size());
  }
  return shown;
}

void AppendQuoted(std::string& text, std::string_view word) {
  text += '"';
  for (const char c : word) text.append(c == '"' ? 2 : 1, c);
  text += '"';
}

std::string ShellQuoted(std::string_view word) {
  const auto plain = [](char c) {
    return absl::ascii_isalnum(c) || std::string_view("-_./:=,+@%").find(c) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return std::string(word);
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

}  // namespace twobody
