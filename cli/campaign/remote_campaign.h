#pragma once

#include <optional>
#include <string>

#include "client/client.h"

namespace twobody {

// A coordinator in another process, which may go away and come back elsewhere.
class RemoteCampaign {
 public:
  RemoteCampaign(std::string join_file, Client client, std::string name);

  // Waits for a coordinator that is out of reach, and passes on its new problems as warnings.
  absl::StatusOr<v1::StatusReply> Look(double wait_seconds);

 private:
  const std::string join_file_;
  Client client_;
  const std::string name_;
  std::optional<std::string> last_problem_;
};

}  // namespace twobody
