// What the heuristics built on deferred acceptance share.
#pragma once

#include <cstdint>

#include "matching/base/deadline.h"
#include "matching/instance.h"
#include "matching/solvers/proposals/seating.h"

namespace twobody {

// Gale and Shapley's student-proposing algorithm on the singles alone, from an empty seating.
// False if the deadline passed.
inline bool MatchSingles(const Instance& instance, Deadline& deadline, Seating& seating) {
  for (CoupleId first = 0; first < instance.num_couples(); ++first) {
    if (!instance.is_single(first)) continue;
    CoupleId single = first;
    OptionId from = instance.options_begin(single);
    while (true) {
      if (deadline.Poll()) return false;
      const OptionId id = seating.BestAccepted(single, from);
      if (id == kNoOption) break;
      const Upheaval& upheaval = seating.Take(single, id);
      if (upheaval.bumped().empty()) break;
      single = upheaval.bumped()[0];
      from = upheaval.lost(0) + 1;
    }
  }
  return true;
}

// The moves after which a heuristic gives up. Deferred acceptance alone makes at most one for each
// option.
inline int64_t MoveLimit(const Instance& instance) {
  return 1000 + 20 * int64_t{instance.num_options()};
}

}  // namespace twobody
