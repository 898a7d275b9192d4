#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "cli/campaign/uploads.h"
#include "cli/hosting/connection.h"
#include "cli/hosting/host_flags.h"
#include "cli/hosting/machine.h"

namespace twobody {

// What `run` is to do, once its flags and files have been read.
struct RunOrder {
  const std::string& name() const { return settings.name(); }

  const Flags* flags = nullptr;
  v1::Settings settings;
  Uploads uploads;
  std::vector<ExternalDefinition> externals;
  MachineFlags machine;
  HostFlags host;
  StoreFlags store;
  std::optional<uint64_t> workers;
  bool detach = false;
};

// A name that nothing defines is most likely mistyped, unless workers are still to come.
absl::Status CheckSolvers(const RunOrder& run, std::vector<std::string_view> known,
                          bool more_may_come);

// Returns the campaign's settings as they now stand.
absl::StatusOr<v1::Campaign> Submit(const RunOrder& run, const Client& client);

// Both return the campaign's last status. RunHere has a coordinator and workers of its own, and
// RunThere goes through the join file.
absl::StatusOr<v1::StatusReply> RunHere(const RunOrder& run);
absl::StatusOr<v1::StatusReply> RunThere(const RunOrder& run);

}  // namespace twobody
