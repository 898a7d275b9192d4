#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <string>

#include "cli/frame/background_log.h"
#include "coordinator/options.h"
#include "coordinator/server.h"
#include "storage/folder.h"

namespace twobody {

// A coordinator and its server, in this process.
class Host {
 public:
  static absl::StatusOr<std::unique_ptr<Host>> Start(const std::filesystem::path& store,
                                                     Access access, CoordinatorOptions options = {},
                                                     const ServerOptions& server = {});
  ~Host();

  Client client() { return server_->client(); }
  const std::string& address() const { return server_->address(); }
  // These three are the Coordinator's.
  void Close(bool dismiss);
  void Drain();
  absl::Status health() const;

 private:
  Host();

  std::optional<BackgroundLog> log_;
  std::unique_ptr<Coordinator> coordinator_;
  std::unique_ptr<Server> server_;
  bool closed_ = false;
};

}  // namespace twobody
