// The cheapest remedy (remedy.h) for an instance that has no stable matching. Costs add up over the
// components of the acceptability graph. Heuristics first give each of them some remedy. Then the
// complete search tries each lower cost in turn, which either finds a remedy or raises the bound.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "matching/solvers/components.h"
#include "matching/solvers/optima/progress.h"
#include "matching/solvers/optima/remedy.h"
#include "matching/solvers/solver.h"

namespace twobody {

class RemedySearch {
 public:
  struct Part {
    Component component;
    std::optional<Remedy> best;
    int32_t bound = 0;
  };

  // The instance is known to be unsolvable. What `question` refers to outlives the search.
  RemedySearch(const Question& question, Quantity kind, ProgressListener listener = {})
      : question_(question), kind_(kind), listener_(std::move(listener)) {}

  // Says kStable once the remedy is the cheapest or costs no more than `enough`, kNone once every
  // remedy is proven to cost more than `most`, or kTimeout. Call it once.
  Outcome Run(int32_t enough = 0, int32_t most = INT32_MAX);
  // The best so far. Where time ran out too early, this takes a moment to find one.
  Remedy Best();
  // No remedy is cheaper.
  int32_t bound() const;
  // After kStable, each has its remedy. Couples with empty lists are in none of them.
  const std::vector<Part>& parts() const { return parts_; }

 private:
  Outcome SolveParts();
  Outcome TryHeuristics(Part& part);
  Outcome TryBound(Part& part);
  void Offer(Part& part, const Matching& matching);
  std::optional<int32_t> Cost() const;
  void Report() const;
  Question About(const Part& part) const {
    return {part.component.instance, question_.rule, question_.deadline};
  }

  Question question_;
  Quantity kind_;
  ProgressListener listener_;
  std::vector<Part> parts_;
};

}  // namespace twobody
