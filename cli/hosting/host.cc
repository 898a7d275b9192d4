#include "cli/hosting/host.h"

#include "coordinator/coordinator.h"

namespace twobody {

Host::Host() = default;

absl::StatusOr<std::unique_ptr<Host>> Host::Start(const std::filesystem::path& store, Access access,
                                                  CoordinatorOptions options,
                                                  const ServerOptions& server) {
  std::unique_ptr<Host> host(new Host);
  TWOBODY_ASSIGN_OR_RETURN(auto opened, Store::Open(store, access));
  TWOBODY_ASSIGN_OR_RETURN(host->coordinator_,
                           Coordinator::Start(std::move(opened), std::move(options)));
  TWOBODY_ASSIGN_OR_RETURN(host->server_, Server::Start(*host->coordinator_, server));
  return host;
}

// The server waits for its calls, and workers' calls wait for work until the coordinator closes.
Host::~Host() {
  if (coordinator_ != nullptr) Close(/*dismiss=*/false);
}

void Host::Close(bool dismiss) {
  if (!std::exchange(closed_, true)) coordinator_->Close(dismiss);
}

void Host::Drain() { coordinator_->Drain(std::chrono::seconds(3)); }

absl::Status Host::health() const { return coordinator_->health(); }

}  // namespace twobody
