// The rows of Solvers(). Each is defined in its solver's file.
#pragma once

#include <memory>

#include "matching/solvers/solver.h"

namespace twobody {

template <typename Kind, auto... Arguments>
std::unique_ptr<Solver> MakeBuiltInSolver() {
  return std::make_unique<Kind>(Arguments...);
}

extern const SolverInfo kAutoSolver, kExactSolver, kTreeSolver, kPaperSolver, kRothPeransonSolver,
    kKprSolver;

}  // namespace twobody
