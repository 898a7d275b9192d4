#include "cli/campaign/follow.h"
#include "cli/campaign/rehearsal.h"
#include "cli/campaign/run_order.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/hosting/local_workers.h"
#include "cli/hosting/referee.h"
#include "cli/views/advice.h"
#include "proto/tally.h"

namespace twobody {

namespace {

absl::StatusOr<std::unique_ptr<Host>> StartHost(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(CoordinatorOptions options, run.host.ForCoordinator());
  TWOBODY_ASSIGN_OR_RETURN(const ServerOptions server, run.host.ForServer());
  options.referee = MakeReferee(run.machine);
  options.on_problem = Warn;
  // A mistake must leave no store behind. Only a generated family or files can fill a new one.
  const bool fills = !std::ranges::all_of(run.settings.families(), ComesFromStore);
  if (fills && !StoreFolder::Exists(run.store.folder())) {
    TWOBODY_RETURN_IF_ERROR(CheckAsNew(run));
  }
  return Host::Start(run.store.folder(), fills ? Access::kCreate : Access::kWrite,
                     std::move(options), server);
}

// A command in the store may have come over the network, so it is shown and never run.
absl::Status CheckExternalsAreHere(const RunOrder& run, const v1::Campaign& campaign) {
  for (const v1::SolverPlan& solver : campaign.solvers()) {
    if (!solver.external() || run.host.listen ||
        std::ranges::count(run.externals, solver.name(), &ExternalDefinition::name) > 0) {
      continue;
    }
    return BadInput(
        "the campaign runs the external solver '{}'. Define it again:{}", solver.name(),
        solver.command().empty() ? " --external NAME=COMMAND" : ExternalFlags(campaign));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::StatusReply> RunHere(const RunOrder& run) {
  TWOBODY_RETURN_IF_ERROR(CheckSolvers(run, {}, /*more_may_come=*/run.host.listen.has_value()));
  CatchInterrupts();
  TWOBODY_ASSIGN_OR_RETURN(const auto host, StartHost(run));
  const Client client = host->client();
  // A longer time limit takes finished work back, which must not happen if it cannot be done again.
  if (const auto before = StatusOf(client, run.name());
      before.ok() && run.settings.has_timeout_seconds() &&
      CountCutShort(before->campaigns(0).totals()) > 0) {
    const v1::Campaign& stored = before->campaigns(0).stored().campaign();
    if (IsLongerLimit(stored, run.settings.timeout_seconds(), stored.timeout_seconds())) {
      TWOBODY_RETURN_IF_ERROR(CheckExternalsAreHere(run, stored));
    }
  }
  TWOBODY_ASSIGN_OR_RETURN(const v1::Campaign campaign, Submit(run, client));
  if (run.host.listen) {
    Say(fmt::format("Listening on {}. To help: twobody work --join {}", host->address(),
                    ShellQuoted((run.store.folder() / kJoinFileName).string())));
  }
  LocalWorkers workers(run.workers.value_or(CoreCount()), run.store.folder() / kLocalJoinFileName,
                       run.machine);
  bool done = false;
  absl::Status followed = Follow([&](double wait) -> absl::StatusOr<v1::StatusReply> {
    TWOBODY_ASSIGN_OR_RETURN(v1::StatusReply reply, StatusOf(client, run.name(), wait));
    done = reply.campaigns(0).state() == v1::STATE_DONE;
    if (reply.campaigns(0).state() == v1::STATE_RUNNING) {
      TWOBODY_RETURN_IF_ERROR(CheckExternalsAreHere(run, campaign));
      TWOBODY_RETURN_IF_ERROR(workers.Tend());
    }
    return reply;
  });
  // Workers elsewhere wait for a run that was interrupted, which Slurm may be about to requeue.
  const bool ended = followed.ok() && CaughtInterrupt() == 0;
  if (followed.ok()) followed = client.Pause(run.name());
  if (ended) host->Close(/*dismiss=*/true);
  workers.Stop(std::chrono::seconds(done || !followed.ok() ? 1 : 5));
  host->Drain();
  TWOBODY_RETURN_IF_ERROR(followed);
  return StatusOf(client, run.name());
}

}  // namespace twobody
