#include "cli/campaign/follow.h"

#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/views/progress.h"

namespace twobody {

absl::StatusOr<v1::StatusReply> StatusOf(const Client& client, const std::string& name,
                                         double wait_seconds) {
  v1::StatusRequest request;
  request.set_name(name);
  request.set_wait_seconds(wait_seconds);
  return client.Status(request);
}

absl::Status Follow(absl::FunctionRef<absl::StatusOr<v1::StatusReply>(double)> look) {
  ProgressMeter meter;
  for (double wait_seconds = 0; CaughtInterrupt() == 0; wait_seconds = 0.2) {
    TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply reply, look(wait_seconds));
    const v1::CampaignStatus& status = reply.campaigns(0);
    if (status.state() != v1::STATE_RUNNING && status.shards_in_flight() == 0) {
      meter.TellRemarks(status);
      if (wait_seconds > 0) Say(fmt::format("Ran {}.", meter.Summary(status)));
      break;
    }
    meter.Update(reply);
  }
  return absl::OkStatus();
}

}  // namespace twobody
