#include "cli/campaign/run_order.h"

#include "cli/campaign/follow.h"
#include "cli/frame/console.h"
#include "matching/solvers/solver.h"

namespace twobody {

absl::Status CheckSolvers(const RunOrder& run, std::vector<std::string_view> known,
                          bool more_may_come) {
  for (const SolverInfo& solver : Solvers()) known.push_back(solver.name);
  for (const ExternalDefinition& external : run.externals) known.push_back(external.name);
  for (const std::string& solver : run.settings.solvers()) {
    const auto found = Choose("solver", solver, known);
    if (found.ok()) continue;
    NearestName nearest(solver);
    for (const SolverInfo& built_in : Solvers()) nearest.Offer(built_in.name);
    if (!more_may_come || !nearest.best().empty()) {
      return run.flags->Blame("--solver",
                              BadInput("{} To define your own: --external '{}=COMMAND'.",
                                       MessageOf(found.status()), solver));
    }
    Warn(fmt::format("no worker defines the solver '{}' yet, so the campaign waits for one.",
                     solver));
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::Campaign> Submit(const RunOrder& run, const Client& client) {
  const auto send_all = [&](Client::PartSink send) {
    v1::SubmitRequest first;
    *first.mutable_settings() = run.settings;
    TWOBODY_RETURN_IF_ERROR(send(first));
    return run.uploads.ForEachPart(send);
  };
  TWOBODY_ASSIGN_OR_RETURN(const v1::SubmitReply reply, client.SubmitInParts(send_all));
  TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply now, StatusOf(client, run.name()));
  const v1::CampaignStatus& status = now.campaigns(0);
  if (reply.retried() > 0) {
    Say(fmt::format(
        "The time limit is longer now, so {} will run again: those that were cut short, and their "
        "neighbours in the same batch of work.",
        Counted(reply.retried(), "instance")));
  } else if (reply.resumed() && status.state() == v1::STATE_RUNNING) {
    Say(fmt::format("Resuming {} at {}.", run.name(),
                    Counted(status.totals().instances(), "instance")));
  }
  const v1::Campaign& campaign = status.stored().campaign();
  for (const ExternalDefinition& external : run.externals) {
    if (std::ranges::count(campaign.solvers(), external.name, &v1::SolverPlan::name) == 0) {
      Warn(fmt::format("the campaign does not run '{0}'. A new one does with --solver {0}.",
                       external.name));
    } else if (status.state() == v1::STATE_RUNNING) {
      Say(FingerprintNote(external));
    }
  }
  return campaign;
}

}  // namespace twobody
