#pragma once

#include <optional>
#include <string>

#include "cli/frame/flags.h"
#include "coordinator/options.h"
#include "coordinator/server.h"

namespace twobody {

// The flags of a command that runs a coordinator.
struct HostFlags {
  void Declare(Flags& flags, const std::string& listen_help);
  bool any_given() const { return listen || advertise || lease_seconds || audit_share || metrics; }
  absl::StatusOr<CoordinatorOptions> ForCoordinator() const;
  absl::StatusOr<ServerOptions> ForServer() const;

  std::optional<std::string> listen;
  std::optional<std::string> advertise;
  std::optional<double> lease_seconds;
  std::optional<double> audit_share;
  std::optional<std::string> metrics;
};

}  // namespace twobody
