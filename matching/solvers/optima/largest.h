// The stable matching with the fewest students unmatched. Each component that the reductions leave
// has a bound that ignores stability (size_bound.h), and is done as soon as a matching meets it. A
// tiny component is enumerated. In another, CaDiCaL is asked for ever fewer unmatched until it
// refutes that. It is poor at counting, so with ties it takes turns with a walk (tie_walk.h).
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <optional>
#include <vector>

#include "matching/solvers/components.h"
#include "matching/solvers/direct_search.h"
#include "matching/solvers/heuristics/local_search.h"
#include "matching/solvers/optima/progress.h"
#include "matching/solvers/optima/size_bound.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/solver.h"

namespace twobody {

// Without couples and ties, all stable matchings place the same students.
inline bool IsClassical(const Instance& instance) {
  return instance.num_singles() == instance.num_couples() && !instance.has_ties();
}

// The best matching so far. Without one, `unmatched` is a limit that a matching has to beat.
struct Incumbent {
  std::optional<Matching> matching;
  int32_t unmatched;
};

// Keeps its buffers between calls.
class LargestSearch {
 public:
  // Replaces `stable` by a largest one, and says kStable; or by the best so far, and says kTimeout.
  Outcome Run(const Question& question, Matching& stable, const ProgressListener& listener = {});
  // After Run: no stable matching leaves fewer unmatched.
  int32_t bound() const { return bound_; }

  // The same for one component, in which at least `bound` are unmatched. It may be unsolvable.
  Outcome ImprovePart(const Question& question, int32_t bound, Incumbent& best,
                      absl::FunctionRef<void()> on_better);

 private:
  Outcome TakeTurns(const Question& question, int32_t bound, Incumbent& best,
                    absl::FunctionRef<void(const Matching&)> offer);

  Reductions reductions_;
  Components components_;
  SizeBound size_bound_;
  DirectSearch direct_;
  LocalSearch local_;
  std::vector<int32_t> part_bounds_;
  int32_t bound_ = 0;
};

}  // namespace twobody
