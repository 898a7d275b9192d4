#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "client/client.h"
#include "coordinator/endpoint.h"
#include "matching/base/status.h"

namespace twobody {

class Coordinator;

// The files in a store that lead to its coordinator: from other machines, and from this one.
inline constexpr std::string_view kJoinFileName = "join.json";
inline constexpr std::string_view kLocalJoinFileName = "local.json";

struct ServerOptions {
  // Whether other processes can reach it at all.
  bool local = false;
  // Port 0 picks a free one.
  std::optional<Endpoint> listen;
  // The host in the join file. By default the one listened on, or this machine's name.
  std::string advertise;
  // Where to serve metrics over plain HTTP.
  std::optional<Endpoint> metrics;
};

// Puts a coordinator behind gRPC, with TLS and a token on every socket, and writes the join files.
class Server {
 public:
  // The coordinator outlives the server.
  static absl::StatusOr<std::unique_ptr<Server>> Start(Coordinator& coordinator,
                                                       const ServerOptions& options);
  // Cancels the calls that are still open.
  virtual ~Server() = default;

  // A client within this process.
  virtual Client client() = 0;
  // As in the join file; empty if it does not listen.
  virtual const std::string& address() const = 0;
  // Empty if it serves none.
  virtual std::string metrics_url() const = 0;
};

}  // namespace twobody
