#include "cli/campaign/remote_campaign.h"

#include <algorithm>
#include <thread>

#include "cli/campaign/follow.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"

namespace twobody {

RemoteCampaign::RemoteCampaign(std::string join_file, Client client, std::string name)
    : join_file_(std::move(join_file)), client_(std::move(client)), name_(std::move(name)) {}

absl::StatusOr<v1::StatusReply> RemoteCampaign::Look(double wait_seconds) {
  constexpr std::chrono::seconds kPatience(600);
  auto reply = StatusOf(client_, name_, wait_seconds);
  if (absl::IsUnavailable(reply.status())) {
    Warn(fmt::format("{} Waiting up to {} s.", MessageOf(reply.status()), kPatience.count()));
    const auto end = std::chrono::steady_clock::now() + kPatience;
    while (absl::IsUnavailable(reply.status()) && CaughtInterrupt() == 0 &&
           std::chrono::steady_clock::now() < end) {
      std::this_thread::sleep_for(std::chrono::milliseconds(500));
      client_ = Client::Join(join_file_).value_or(client_);
      reply = StatusOf(client_, name_);
    }
  }
  if (!reply.ok()) return reply;
  const auto& problems = reply->problems();
  const auto seen =
      std::find_if(problems.rbegin(), problems.rend(), [&](const v1::Problem& problem) {
        return !last_problem_ || problem.SerializeAsString() == *last_problem_;
      });
  for (auto fresh = seen.base(); fresh != problems.end(); ++fresh) Warn(fresh->message());
  last_problem_ = problems.empty() ? "" : problems.rbegin()->SerializeAsString();
  return reply;
}

}  // namespace twobody
