// The search for crowded markets, in which so many students are coupled that the reductions stall.
// Such a market still has nearly one set of clearing cutoffs. A walk finds them, or else wanders in
// a narrow band round them, and an exact search of that band finds most stable matchings. That a
// band has none proves nothing, so a complete search takes turns with ever wider bands.
#pragma once

#include <cstdint>

#include "matching/solvers/cutoffs/band.h"
#include "matching/solvers/cutoffs/walk.h"
#include "matching/solvers/solver.h"

namespace twobody {

// A function of the instance, the rule and the seed. Budgets are in units of work, each of which is
// about one propagated literal; a core does some ten million a second.
class CutoffSearch {
 public:
  // What `question` refers to outlives the search.
  explicit CutoffSearch(const Question& question, uint64_t seed = 0);

  // Complete. Says kStable, and only then writes `matching`; or kNone or kTimeout.
  Outcome Decide(Matching& matching);
  // The walk and the bands alone. Says kStable or kTimeout, or kGaveUp after about `work` more. It
  // may then be run again.
  Outcome Find(int64_t work, Matching& matching);

  // After Find has given up, the market is near these cutoffs, and so are matchings that are almost
  // stable. The band holds the cutoffs that the walk last visited, and `margin` more on each side.
  const CutoffWalk& walk() const { return walk_; }
  Band BandAround(int32_t margin) const;

 private:
  Outcome TryNextBand(Matching& matching);
  Outcome Walk(int64_t steps, double noise, Matching& matching);

  Question question_;
  uint64_t seed_;
  CutoffWalk walk_;
  int32_t refuted_bands_ = 0;
  bool walks_afresh_ = true;
  int64_t work_for_band_;  // For each of its options.
  int64_t work_ = 0;
};

}  // namespace twobody
