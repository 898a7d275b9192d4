// What the singles of a stable matching must respect if they are to move while the couples stay
// where they are. Each option that a couple prefers is refused by a hospital, which has to stay
// full of students whom it ranks at least as high. The rules for an option (h, h) count in finer
// ways, so a hospital that refuses one keeps exactly the students that it has.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/holdings.h"
#include "matching/instance.h"

namespace twobody {

struct Pins {
  static constexpr int32_t kNoLimit = INT32_MAX;

  Pins(const Instance& instance, const Matching& stable);

  std::vector<uint8_t> pinned;  // By couple: a real couple, or a single at a frozen hospital.
  std::vector<uint8_t> frozen;  // By hospital.
  // By hospital: unless this is kNoLimit, it stays full of students at this level or a better one.
  std::vector<int32_t> worst_allowed;
};

}  // namespace twobody
