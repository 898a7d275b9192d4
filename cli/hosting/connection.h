// Every campaign command speaks to a coordinator. Where none is running, it starts one of its own.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "cli/frame/flags.h"
#include "cli/hosting/host.h"
#include "client/client.h"

namespace twobody {

struct Connection {
  std::unique_ptr<Host> host;  // Null if the coordinator is another process.
  Client client;
};

struct StoreFlags {
  static constexpr std::string_view kDefaultStore = "twobody.store";

  void Declare(Flags& flags);
  void DeclareStoreAlone(Flags& flags);
  absl::Status Check() const;
  std::filesystem::path folder() const { return store.value_or(std::string(kDefaultStore)); }
  // These flags as they were given, with a space in front, for the commands that we suggest.
  std::string Suffix() const;

  absl::StatusOr<Connection> Connect(Access access) const;

  std::optional<std::string> store;
  std::optional<std::string> join;
};

}  // namespace twobody
