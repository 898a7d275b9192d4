// The complete solver. The reductions decide most of a market, what they leave falls into
// components, and each of those is searched directly if it is tiny. A larger one gets a short
// local search, and then goes to the cutoff search.
#pragma once

#include <cstdint>

#include "matching/solvers/components.h"
#include "matching/solvers/direct_search.h"
#include "matching/solvers/heuristics/local_search.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/solver.h"

namespace twobody {

// The defaults are the fastest. Tests use the others to force each path.
struct ExactSettings {
  // The choices that the direct search may try on the whole instance, before any reduction.
  int64_t first_budget = 200;
  // And on a component, before the others take over.
  int64_t component_budget = 20'000;
  bool local_search = true;
  // Without it CaDiCaL has the last word, as in version 1 of the solvers.
  bool cutoff_search = true;
};

inline constexpr ExactSettings kExactVersion1 = {.cutoff_search = false};

class ExactSolver final : public Solver {
 public:
  explicit ExactSolver(const ExactSettings& settings = {}) : settings_(settings) {}

  void Solve(const Question& question, Answer& answer) override;

  // The two halves of Solve, for those who go on from its components. Each says kStable, kNone or
  // kTimeout.
  Outcome SolveByComponents(const Question& question, Matching& matching);
  Outcome SolveComponent(const Question& question, Matching& matching);

  // After SolveByComponents has said kNone: a component with no stable matching.
  const Component& Obstruction() { return components_.Extract(last_component_); }

 private:
  ExactSettings settings_;
  DirectSearch direct_;
  LocalSearch local_;
  Reductions reductions_;
  Components components_;
  int32_t last_component_ = 0;
  Matching part_matching_;
};

}  // namespace twobody
