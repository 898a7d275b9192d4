#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/frame/flags.h"
#include "external/external_solver.h"
#include "proto/service.pb.h"
#include "proto/terms.h"

namespace twobody {

// What `run` says of the campaign itself.
struct CampaignFlags {
  void Declare(Flags& flags);

  // Checks all that can be checked here, and reads the files that families name.
  absl::StatusOr<std::vector<v1::SubmitRequest>> Request(
      std::span<const ExternalDefinition> externals, const Flags& flags) const;

  std::optional<std::string> name;
  std::vector<std::string> families;
  std::optional<uint64_t> count;
  std::optional<uint64_t> seed;
  std::vector<std::string> solvers;
  std::optional<Rule> rule;
  std::optional<double> timeout_seconds;
  std::optional<Keep> keep;
  std::optional<uint64_t> stop_after;
};

}  // namespace twobody
