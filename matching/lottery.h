// Breaks ties by lot. A seed gives the same strict lists on every machine and in every release.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

enum class Lottery : uint8_t {
  kSingle,    // All hospitals use one draw of the students.
  kMultiple,  // Each hospital has its own draw.
};

template <>
struct Vocabulary<Lottery> {
  static constexpr std::string_view kWhat = "lottery";
  static constexpr std::array<std::string_view, 2> kWords = {"single", "multiple"};
};

// The strict instance. Under both lotteries each tie of a couple or single has its own draw.
// Couples and hospitals keep their numbers, and options move only within their ties.
Instance BreakTies(const Instance& instance, Lottery lottery, uint64_t seed);

// The flags --break-ties and --seed, as the user gave them.
struct LotteryChoice {
  // Refuses a seed without a lottery.
  absl::Status Validate() const;
  // These two require a lottery.
  Instance Draw(const Instance& instance) const {
    return BreakTies(instance, *lottery, seed.value_or(0));
  }
  // "ties broken by the single lottery with seed 0"
  std::string Describe() const;

  std::optional<Lottery> lottery;
  std::optional<uint64_t> seed;
};

}  // namespace twobody
