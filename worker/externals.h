// A machine's external solvers, and how they answer to a campaign's.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "external/external_solver.h"
#include "proto/service.pb.h"

namespace twobody {

struct Externals {
  std::vector<std::string> definitions;  // NAME=COMMAND, as this machine's user gave them.
  std::vector<std::string> depends;
  ExternalLimits limits;
};

// One engine's external solvers. They outlast a shard, since some stay running.
class ExternalPool {
 public:
  explicit ExternalPool(Externals externals) : externals_(std::move(externals)) {}

  // By the solver's place in the shard, with null for a built-in one. Fails unless this machine
  // has the shard's external solvers, unchanged.
  absl::StatusOr<std::vector<ExternalSolver*>> For(const v1::Shard& shard);
  // Ends their processes.
  void Clear() { solvers_.clear(); }

  const ExternalLimits& limits() const { return externals_.limits; }

 private:
  struct Made {
    std::string fingerprint;
    std::unique_ptr<ExternalSolver> solver;
  };

  absl::StatusOr<ExternalSolver*> Find(const v1::SolverPlan& plan);

  Externals externals_;
  std::map<std::string, Made> solvers_;  // By name.
};

v1::SolverPlan PlanOf(const ExternalDefinition& external);

}  // namespace twobody
