#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "matching/terms.h"

namespace twobody {

// A number that a search makes as small as it can.
enum class Quantity : uint8_t { kBlocking, kUnmatched, kExtraPosts };

template <>
struct Vocabulary<Quantity> {
  static constexpr std::string_view kWhat = "quantity";
  static constexpr std::array<std::string_view, 3> kWords = {"blocking", "unmatched",
                                                             "extra_posts"};
};

struct Progress {
  Quantity quantity = Quantity::kBlocking;
  std::optional<int32_t> best;  // In the best matching so far, if there is one.
  int32_t bound = 0;            // It is proven that no matching in question has less.
};

// Called on the searching thread whenever `best` or `bound` may have changed. It may be empty.
using ProgressListener = std::function<void(const Progress&)>;

}  // namespace twobody
