// Campaigns and their shards without any network, for tests of the store and the coordinator.
#pragma once

#include "coordinator/settings.h"
#include "coordinator/verification.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {

inline v1::Campaign CampaignOf(const std::string& name, const std::vector<std::string>& families,
                               uint64_t count, v1::Keep keep) {
  v1::Settings settings;
  settings.set_name(name);
  for (const std::string& family : families) settings.add_families(family);
  settings.add_solvers("paper");
  settings.add_solvers("kpr");
  settings.set_count(count);
  settings.set_keep(keep);
  v1::Campaign campaign = Must(DraftCampaign(settings));
  Must(MeasureFamilies(campaign, /*estimate=*/false));
  return campaign;
}

inline v1::Campaign AddCampaign(Store& store, v1::Campaign campaign) {
  campaign.set_number(Must(store.Reserve()));
  Must(store.PutCampaign(campaign));
  return campaign;
}

inline v1::Shard ShardOf(const v1::Campaign& campaign, int family, uint64_t begin, uint64_t end) {
  v1::Shard shard;
  shard.set_campaign(campaign.number());
  shard.set_family(family);
  *shard.mutable_range() = ToWire(IndexRange{{begin, 0}, {end, 0}});
  *shard.mutable_plan() = campaign.families(family);
  *shard.mutable_solvers() = campaign.solvers();
  shard.set_seed(campaign.seed());
  shard.set_keep(campaign.keep());
  shard.set_format(campaign.format());
  shard.set_decider_version(campaign.decider_version());
  *shard.mutable_measures() = campaign.measures();
  *shard.mutable_keep_if() = campaign.keep_if();
  shard.set_max_seconds(1e9);
  shard.set_max_kept_bytes(UINT64_MAX);
  shard.set_max_counterexamples(UINT64_MAX);
  return shard;
}

inline FinishedShard FinishedOf(const v1::Campaign& campaign, const v1::ShardResult& result,
                                const std::string& worker = "worker") {
  FinishedShard finished = Must(ShardVerifier().Verify(campaign, result));
  finished.shard.set_worker(worker);
  return finished;
}

}  // namespace twobody
