#include "cli/hosting/host.h"

#include <algorithm>
#include <latch>
#include <system_error>
#include <thread>

#include "cli/frame/console.h"
#include "client/join_file.h"
#include "coordinator/coordinator.h"
#include "matching/base/system.h"

namespace twobody {
namespace {

// gRPC and RocksDB hang or abort if they cannot start their threads, so we try that many first.
absl::Status CheckRoomForThreads() {
  const unsigned cores = std::thread::hardware_concurrency();
  const size_t needed = 18 + std::clamp(cores, 2U, 32U) + std::clamp(cores / 2, 2U, 16U);
  std::latch tried(1);
  std::vector<std::jthread> threads;
  absl::Status status;
  try {
    while (threads.size() < needed) threads.emplace_back([&] { tried.wait(); });
  } catch (const std::system_error&) {
    status = EnvironmentFailure("a coordinator needs {} threads, and only {} can be started. {}",
                                needed, threads.size(), kThreadLimitAdvice);
  }
  tried.count_down();
  return status;
}

}  // namespace

Host::Host() = default;

absl::StatusOr<std::unique_ptr<Host>> Host::Start(const std::filesystem::path& store, Access access,
                                                  CoordinatorOptions options,
                                                  const ServerOptions& server) {
  TWOBODY_RETURN_IF_ERROR(CheckRoomForThreads());
  std::unique_ptr<Host> host(new Host);
  if (server.local) host->log_.emplace();
  TWOBODY_ASSIGN_OR_RETURN(auto opened, Store::Open(store, access));
  for (const std::string& warning : opened->warnings()) Warn(warning);
  TWOBODY_ASSIGN_OR_RETURN(host->coordinator_,
                           Coordinator::Start(std::move(opened), std::move(options)));
  const std::string before =
      server.listen ? ReadJoinFile(store / kJoinFileName).value_or(JoinFile()).address : "";
  TWOBODY_ASSIGN_OR_RETURN(host->server_, Server::Start(*host->coordinator_, server));
  if (!before.empty() && before != host->address()) {
    Say(fmt::format(
        "The address is now {}. Earlier copies of join.json work only if {} still leads here.",
        host->address(), before));
  }
  if (server.metrics) Say("Metrics are at " + host->server_->metrics_url());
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
