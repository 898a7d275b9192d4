// A machine's external solvers, and how they answer to a campaign's.
#pragma once

#include <string>
#include <vector>

#include "external/external_solver.h"
#include "proto/service.pb.h"

namespace twobody {

struct Externals {
  std::vector<std::string> definitions;  // NAME=COMMAND, as this machine's user gave them.
  ExternalLimits limits;
};

// Fails unless this machine has the shard's external solvers, unchanged.
absl::StatusOr<std::vector<ExternalDefinition>> DefinitionsFor(const v1::Shard& shard,
                                                               const Externals& externals);

v1::SolverPlan PlanOf(const ExternalDefinition& external);

}  // namespace twobody
