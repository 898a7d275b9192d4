#include "matching/solvers/solver.h"

#include <algorithm>
#include <array>
#include <vector>

#include "matching/solvers/table.h"

namespace twobody {

std::span<const SolverInfo> Solvers() {
  static const std::array table = {kAutoSolver,  kExactSolver,        kTreeSolver,
                                   kPaperSolver, kRothPeransonSolver, kKprSolver};
  return table;
}

absl::StatusOr<const SolverInfo*> FindSolver(std::string_view name) {
  std::vector<std::string_view> names(Solvers().size());
  std::ranges::transform(Solvers(), names.begin(), &SolverInfo::name);
  TWOBODY_ASSIGN_OR_RETURN(const int place, Choose("solver", name, names));
  return &Solvers()[place];
}

absl::StatusOr<const SolverInfo*> FindSolver(std::string_view name, int version) {
  TWOBODY_ASSIGN_OR_RETURN(const SolverInfo* const latest, FindSolver(name));
  for (const SolverInfo* info = latest; info != nullptr; info = info->earlier) {
    if (info->version == version) return info;
  }
  return BadInput("this twobody has the solver {} up to version {}, and not its version {}.", name,
                  latest->version, version);
}

}  // namespace twobody
