#include "matching/solvers/solver.h"

#include <algorithm>
#include <array>

#include "matching/solvers/auto.h"
#include "matching/solvers/exact.h"
#include "matching/solvers/heuristics/kpr.h"
#include "matching/solvers/heuristics/roth_peranson.h"
#include "matching/solvers/paper.h"
#include "matching/solvers/tree.h"

namespace twobody {
namespace {

template <typename Kind>
std::unique_ptr<Solver> MakeBuiltInSolver() {
  return std::make_unique<Kind>();
}

constexpr auto kSolverTable = std::to_array<SolverInfo>({
    {"auto", "The quickest way to a certain answer: a heuristic, then exact", 1, true,
     MakeBuiltInSolver<AutoSolver>},
    {"exact", "Reductions, then a complete search of what they leave", 1, true,
     MakeBuiltInSolver<ExactSolver>},
    {"tree", "Linear time, for forests with quotas of one", 1, false,
     MakeBuiltInSolver<TreeSolver>},
    {"paper", "The algorithm of Bianco, Hartke and Larimer", 1, false,
     MakeBuiltInSolver<PaperSolver>},
    {"roth-peranson", "Roth and Peranson's heuristic: couples join one at a time", 1, false,
     MakeBuiltInSolver<RothPeransonSolver>},
    {"kpr", "Kojima, Pathak and Roth's sequential deferred acceptance", 1, false,
     MakeBuiltInSolver<KprSolver>},
});

}  // namespace

std::span<const SolverInfo> Solvers() { return kSolverTable; }

absl::StatusOr<const SolverInfo*> FindSolver(std::string_view name) {
  std::array<std::string_view, kSolverTable.size()> names;
  std::ranges::transform(kSolverTable, names.begin(), &SolverInfo::name);
  TWOBODY_ASSIGN_OR_RETURN(const int place, Choose("solver", name, names));
  return &kSolverTable[place];
}

}  // namespace twobody
