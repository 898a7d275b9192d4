// How campaigns stand, and waiting for that to change.
#include <thread>

#include "coordinator/coordinator.h"
#include "proto/tally.h"

namespace twobody {
namespace {

uint64_t CountRetrying(const v1::FamilyProgress& progress) {
  uint64_t count = 0;
  for (const v1::Range& range : progress.retrying())
    count += range.end().position() - range.begin().position();
  return count;
}

void AddTotals(const v1::CampaignState& state, v1::CampaignStatus& status) {
  const v1::Campaign& campaign = state.campaign();
  *status.mutable_stored() = state;
  uint64_t expected = 0;
  for (int i = 0; i < state.families_size(); ++i) {
    v1::Tally& tally = *status.mutable_stored()->mutable_families(i)->mutable_tally();
    // The positions of a census do not say how many instances they hold.
    if (!campaign.families(i).has_offsets()) tally.set_retrying(CountRetrying(state.families(i)));
    const uint64_t members =
        campaign.families(i).has_offsets()
            ? std::max(campaign.families(i).estimated_members(), tally.instances())
            : WholeRange(campaign, i).end.position;
    expected += std::min(members, UINT64_MAX - expected);
    status.mutable_stored()->mutable_campaign()->mutable_families(i)->clear_like();
  }
  *status.mutable_totals() = TotalsOf(status.stored());
  status.set_expected_instances(expected);
  if (!IsDone(state)) return;
  status.set_state(v1::STATE_DONE);
  status.set_expected_instances(status.totals().instances());
  status.set_shards_in_flight(0);
}

}  // namespace

bool Coordinator::IsAtRest(uint32_t campaign) {
  const v1::CampaignStatus status = scheduler_.Describe(campaign);
  const Campaigns campaigns = store_->campaigns();
  return !campaigns.contains(campaign) || IsDone(*campaigns.at(campaign)) ||
         ((scheduler_.closed() || status.state() != v1::STATE_RUNNING) &&
          status.shards_in_flight() == 0);
}

bool Coordinator::IsBusyWith(const std::string& name) {
  const auto state = FindCampaign(store_->campaigns(), name);
  return state.ok() && health().ok() && !scheduler_.closed() &&
         !IsAtRest((*state)->campaign().number());
}

void Coordinator::Drain(std::chrono::milliseconds patience) {
  const auto drained = [&] {
    v1::StatusReply workers;
    scheduler_.DescribeWorkers(/*in_full=*/false, workers);
    if (scheduler_.dismissing() && workers.worker_threads() > 0) return false;
    return std::ranges::all_of(store_->campaigns(),
                               [&](const auto& campaign) { return IsAtRest(campaign.first); });
  };
  const auto end = Scheduler::Clock::now() + patience;
  while (Scheduler::Clock::now() < end && health().ok() && !drained()) {
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
}

absl::StatusOr<v1::StatusReply> Coordinator::Status(const v1::StatusRequest& request) {
  // The scheduler is asked before the store: what was no longer in flight then is in the totals.
  std::map<uint32_t, v1::CampaignStatus> wanted;
  if (request.has_name()) {
    TWOBODY_ASSIGN_OR_RETURN(const auto state, FindCampaign(store_->campaigns(), request.name()));
    const uint32_t number = state->campaign().number();
    wanted[number] = scheduler_.Describe(number);
  } else {
    for (const auto& [number, state] : store_->campaigns()) {
      wanted[number] = scheduler_.Describe(number);
    }
  }
  TWOBODY_RETURN_IF_ERROR(health());

  v1::StatusReply reply;
  const Campaigns campaigns = store_->campaigns();
  for (auto& [number, status] : wanted) {
    if (!campaigns.contains(number)) continue;
    TWOBODY_RETURN_IF_ERROR(
        CheckClientCanRead(campaigns.at(number)->campaign(), request.reads_ties()));
    AddTotals(*campaigns.at(number), status);
    *reply.add_campaigns() = std::move(status);
  }
  if (request.has_name() && reply.campaigns().empty()) {
    return BadInput("the campaign '{}' has been removed.", request.name());
  }
  scheduler_.DescribeWorkers(request.with_workers(), reply);
  for (const v1::Problem& problem : problems_.recent()) *reply.add_problems() = problem;
  std::error_code ignored;
  reply.set_free_bytes(std::filesystem::space(database().folder().path(), ignored).available);
  return reply;
}

}  // namespace twobody
