// The quickest way to a certain answer. A local search solves most markets in less than the time
// that it takes to read them, and the exact solver settles the rest.
#pragma once

#include "matching/solvers/exact.h"
#include "matching/solvers/heuristics/local_search.h"
#include "matching/solvers/solver.h"

namespace twobody {

class AutoSolver final : public Solver {
 public:
  AutoSolver() = default;
  explicit AutoSolver(const ExactSettings& settings) : exact_(settings) {}

  void Solve(const Question& question, Answer& answer) override;

 private:
  LocalSearch heuristic_;
  ExactSolver exact_;
};

}  // namespace twobody
