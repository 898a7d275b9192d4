#include "worker/externals.h"

#include <algorithm>

#include "matching/base/words.h"

namespace twobody {

absl::StatusOr<std::vector<ExternalDefinition>> DefinitionsFor(const v1::Shard& shard,
                                                               const Externals& externals) {
  std::vector<ExternalDefinition> needed;
  for (const v1::SolverPlan& plan : shard.solvers()) {
    if (!plan.external()) continue;
    const auto text = std::ranges::find_if(externals.definitions, [&](const std::string& written) {
      return written.starts_with(plan.name() + "=");
    });
    if (text == externals.definitions.end()) {
      return BadInput("the solver '{}' is not defined on this machine.", plan.name());
    }
    TWOBODY_ASSIGN_OR_RETURN(const auto defined, DefineExternals({text, 1}));
    if (defined[0].fingerprint != plan.fingerprint()) {
      return BadInput(
          "the files of the solver '{}' have changed since the campaign began. Put them back, or "
          "start a new campaign for the new version.",
          plan.name());
    }
    needed.push_back(defined[0]);
  }
  return needed;
}

v1::SolverPlan PlanOf(const ExternalDefinition& external) {
  v1::SolverPlan plan;
  plan.set_name(external.name);
  plan.set_external(true);
  plan.set_command(Printable(external.command));
  plan.set_fingerprint(external.fingerprint);
  return plan;
}

}  // namespace twobody
