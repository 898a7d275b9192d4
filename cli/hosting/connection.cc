#include "cli/hosting/connection.h"

#include "cli/frame/console.h"

namespace twobody {
namespace {

std::optional<Client> RunningCoordinatorOf(const std::filesystem::path& folder) {
  constexpr std::chrono::seconds kPatience(10);
  const auto end = std::chrono::steady_clock::now() + kPatience;
  for (const std::string_view name : {kLocalJoinFileName, kJoinFileName}) {
    const auto client = Client::Join(folder / name);
    if (client.ok() && client->Probe(kPatience).ok()) return *client;
    // Both files lead to the same coordinator.
    if (std::chrono::steady_clock::now() >= end) break;
  }
  return std::nullopt;
}

}  // namespace

void StoreFlags::DeclareStoreAlone(Flags& flags) {
  flags.Option("--store", "DIR", store, fmt::format("The store (default: {})", kDefaultStore));
}

void StoreFlags::Declare(Flags& flags) {
  DeclareStoreAlone(flags);
  flags.Option("--join", "FILE", join, "Go through the running coordinator of this join.json");
}

absl::Status StoreFlags::Check() const {
  if (store && join) return BadInput("give --store or --join, not both.");
  if (store == "") return BadInput("--store needs a folder.");
  return absl::OkStatus();
}

std::string StoreFlags::Suffix() const {
  if (join) return " --join " + ShellQuoted(*join);
  return store ? " --store " + ShellQuoted(*store) : "";
}

absl::StatusOr<Connection> StoreFlags::Connect(Access access) const {
  TWOBODY_RETURN_IF_ERROR(Check());
  if (join) {
    TWOBODY_ASSIGN_OR_RETURN(Client client, Client::Join(*join));
    return Connection{nullptr, std::move(client)};
  }
  const bool in_use = StoreFolder::IsLocked(folder());
  if (auto client = in_use ? RunningCoordinatorOf(folder()) : std::nullopt) {
    return Connection{nullptr, *std::move(client)};
  }
  TWOBODY_ASSIGN_OR_RETURN(auto host, Host::Start(folder(), access));
  if (in_use && StoreFolder::IsLocked(folder())) {
    Warn("the store's coordinator is out of reach, so a campaign shown as paused may be running.");
  }
  Client client = host->client();
  return Connection{std::move(host), std::move(client)};
}

}  // namespace twobody
