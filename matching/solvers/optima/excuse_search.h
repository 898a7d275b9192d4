// A complete search for a matching in which a few options may block. Such an option is called
// excused, and a matching with only excused options blocking is a stable matching of the instance
// without them.
//
// Excusing any one option undoes most of the reductions, but excusing one out of a few undoes
// little. So the search halves the candidates, again and again. Each half gets the reductions that
// its candidates allow, which leave an ever smaller instance, and it is given up as soon as a
// component without candidates has no stable matching. A national market is searched in little more
// memory than it takes. Where the reductions stall, the instance goes to CaDiCaL as it is.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "matching/solvers/optima/largest.h"
#include "matching/solvers/solver.h"

namespace twobody {

struct Excuses {
  // Halving is used up to this count. It may miss a matching with fewer blocking options than
  // `count`, so the caller has tried the lower numbers.
  static constexpr int32_t kMostForHalving = 3;

  // How many options may block.
  int32_t count;
  std::span<const uint8_t> candidates;  // By option. Empty if any option may block.
  // Called between turns of CaDiCaL, with their growing length in conflicts, so that a heuristic
  // can have a turn too. True ends the search with kGaveUp. It may be empty.
  std::function<bool(int64_t)> interlude;
};

// Says kStable, and only then writes `matching`; or kNone, kTimeout or kGaveUp.
Outcome FindExcused(const Question& question, const Excuses& excuses, Matching& matching);

// Replaces `best` by ever larger such matchings, calling `on_better` for each, and stops early at
// `bound` unmatched. Says kStable once there is no larger one, or kTimeout.
Outcome EnlargeExcused(const Question& question, const Excuses& excuses, int32_t bound,
                       Incumbent& best, absl::FunctionRef<void()> on_better);

}  // namespace twobody
