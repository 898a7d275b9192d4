#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/campaign/uploads.h"
#include "cli/frame/flags.h"
#include "external/external_solver.h"
#include "proto/service.pb.h"
#include "proto/terms.h"

namespace twobody {

// What `run` says of the campaign itself.
struct CampaignFlags {
  void Declare(Flags& flags);

  // Checks all that can be checked here, and reads the files that families name into `uploads`.
  absl::StatusOr<v1::Settings> Request(std::span<const ExternalDefinition> externals,
                                       const Flags& flags, Uploads& uploads) const;

  std::optional<std::string> name;
  std::vector<std::string> families;
  std::optional<uint64_t> count;
  std::optional<uint64_t> seed;
  std::vector<std::string> solvers;
  std::optional<Rule> rule;
  std::optional<double> timeout_seconds;
  std::vector<std::string> measures;
  std::optional<Keep> keep;
  std::vector<std::string> keep_if;
  std::optional<uint64_t> stop_after;
};

}  // namespace twobody
