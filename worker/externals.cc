#include "worker/externals.h"

#include <algorithm>

#include "matching/base/words.h"
#include "proto/terms.h"

namespace twobody {

absl::StatusOr<ExternalSolver*> ExternalPool::Find(const v1::SolverPlan& plan) {
  const auto text = std::ranges::find_if(externals_.definitions, [&](const std::string& written) {
    return written.starts_with(plan.name() + "=");
  });
  if (text == externals_.definitions.end()) {
    return BadInput("the solver '{}' is not defined on this machine.", plan.name());
  }
  TWOBODY_ASSIGN_OR_RETURN(const auto defined, DefineExternals({text, 1}, externals_.depends));
  if (!FingerprintMatches(plan.fingerprint(), defined[0].fingerprint)) {
    return BadInput(
        "the files of the solver '{}' have changed since the campaign began. Put them back, or "
        "start a new campaign for the new version.",
        plan.name());
  }
  Made& made = solvers_[plan.name()];
  if (made.fingerprint != defined[0].fingerprint) {
    TWOBODY_ASSIGN_OR_RETURN(made.solver, MakeExternalSolver(defined[0], externals_.limits));
    made.fingerprint = defined[0].fingerprint;
  }
  return made.solver.get();
}

absl::StatusOr<std::vector<ExternalSolver*>> ExternalPool::For(const v1::Shard& shard) {
  std::vector<ExternalSolver*> solvers(shard.solvers_size());
  for (int i = 0; i < shard.solvers_size(); ++i) {
    if (!shard.solvers(i).external()) continue;
    TWOBODY_ASSIGN_OR_RETURN(solvers[i], Find(shard.solvers(i)));
  }
  return solvers;
}

v1::SolverPlan PlanOf(const ExternalDefinition& external) {
  v1::SolverPlan plan;
  plan.set_name(external.name);
  plan.set_external(true);
  plan.set_command(Printable(external.command));
  plan.set_fingerprint(external.fingerprint);
  for (const std::string& path : external.depends) plan.add_depends(Printable(path));
  return plan;
}

}  // namespace twobody
