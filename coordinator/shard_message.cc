#include "coordinator/shard_message.h"

namespace twobody {

absl::StatusOr<v1::Shard> ShardMessage(const Store& store, const Lease& lease) {
  const v1::Campaign& campaign = *lease.campaign;
  v1::Shard shard;
  shard.set_campaign(campaign.number());
  shard.set_family(lease.place.family);
  *shard.mutable_plan() = campaign.families(static_cast<int>(lease.place.family));
  shard.set_stamp(campaign.stamp());
  shard.set_seed(campaign.seed());
  shard.set_rule(campaign.rule());
  shard.set_keep(campaign.keep());
  shard.set_format(campaign.format());
  shard.set_decider_version(campaign.decider_version());
  *shard.mutable_measures() = campaign.measures();
  *shard.mutable_keep_if() = campaign.keep_if();
  shard.set_timeout_seconds(campaign.timeout_seconds());
  shard.set_max_seconds(lease.max_seconds);
  shard.set_max_kept_bytes(lease.max_kept_bytes);
  shard.set_max_counterexamples(lease.max_counterexamples);
  shard.set_audit(lease.audit.has_value());
  for (v1::SolverPlan solver : campaign.solvers()) {
    if (solver.external() && shard.audit()) continue;
    solver.clear_command();
    solver.clear_depends();
    *shard.add_solvers() = std::move(solver);
  }
  IndexRange range = lease.place.range;
  if (shard.plan().listed()) {
    TWOBODY_ASSIGN_OR_RETURN(
        auto members, store.Members(lease.place, shard.audit() ? SIZE_MAX : lease.max_kept_bytes));
    range.end = {range.begin.position + members.size(), 0};
    for (v1::Member& member : members) *shard.add_members() = std::move(member);
  }
  *shard.mutable_range() = ToWire(range);
  return shard;
}

}  // namespace twobody
