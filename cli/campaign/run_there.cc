#include "cli/campaign/follow.h"
#include "cli/campaign/remote_campaign.h"
#include "cli/campaign/run_order.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"

namespace twobody {

absl::StatusOr<v1::StatusReply> RunThere(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(const Client client, Client::Join(*run.store.join));
  v1::StatusRequest everything;
  everything.set_with_workers(true);
  TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply before, client.Status(everything));
  std::vector<std::string_view> known;
  for (const v1::WorkerStatus& worker : before.workers()) {
    for (const std::string& external : worker.externals()) {
      if (std::ranges::count(known, external) == 0) known.push_back(external);
    }
  }
  TWOBODY_RETURN_IF_ERROR(CheckSolvers(run, std::move(known), /*more_may_come=*/run.detach));
  TWOBODY_RETURN_IF_ERROR(Submit(run, client).status());
  RemoteCampaign remote(*run.store.join, client, run.name());
  if (!run.detach) {
    CatchInterrupts();
    TWOBODY_RETURN_IF_ERROR(Follow([&](double wait) { return remote.Look(wait); }));
    if (CaughtInterrupt() != 0) {
      Say(fmt::format("It goes on at the coordinator. To stop it: twobody pause {}{}",
                      ShellQuoted(run.name()), run.store.Suffix()));
    }
  }
  return remote.Look(0);
}

}  // namespace twobody
