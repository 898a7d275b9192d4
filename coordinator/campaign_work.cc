#include "coordinator/campaign_work.h"

#include "matching/base/random.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

// Bounds what all workers together can have on its way to the coordinator.
uint64_t KeptBytesInAShard(size_t threads) {
  return std::clamp<uint64_t>((16 << 20) / threads, 16 << 10, 1 << 20);
}

bool InSample(const v1::Campaign& campaign, const ShardPlace& place, double share) {
  const Index begin = place.range.begin;
  return Random(campaign.seed() + place.family, Random::Mix(begin.position) + begin.offset)
      .Chance(share);
}

}  // namespace

CampaignWork::CampaignWork(const Store& store, const CoordinatorOptions& options,
                           const v1::CampaignState& state,
                           const std::vector<v1::ShardRecord>& audits)
    : store_(store), options_(options), backlog_(state) {
  for (const v1::ShardRecord& shard : audits) audits_.push_back({backlog_.campaign(), shard});
}

void CampaignWork::Run() {
  running_ = true;
  failure_.clear();
  failed_workers_.clear();
}

void CampaignWork::Pause(const std::string& failure) {
  running_ = false;
  if (!failure.empty()) failure_ = failure;
}

void CampaignWork::Describe(bool able, v1::CampaignStatus& status) const {
  status.set_state(running_ ? v1::STATE_RUNNING : v1::STATE_PAUSED);
  status.set_shards_in_flight(leases_ + unsettled_);
  status.set_failure(failure_);
  if (!running_ || able || !backlog_.has_open()) return;
  for (const v1::SolverPlan& solver : campaign().solvers()) {
    if (solver.external()) status.add_lacking_solvers(solver.name());
  }
}

bool CampaignWork::Suits(const v1::Hello& worker) const {
  const auto has = [&](const v1::SolverPlan& needed) {
    return !needed.external() || std::ranges::any_of(worker.externals(), [&](const auto& defined) {
      return defined.name() == needed.name() &&
             FingerprintMatches(needed.fingerprint(), defined.fingerprint());
    });
  };
  return !failed_workers_.contains(worker.worker()) &&
         std::ranges::all_of(campaign().solvers(), has);
}

bool CampaignWork::MayAudit(const v1::Hello& worker, const Audit& audit) const {
  return audit.original.worker() != worker.worker() && !failed_workers_.contains(worker.worker());
}

uint64_t CampaignWork::CounterexamplesWanted() const {
  const uint64_t wanted = campaign().stop_after();
  if (wanted == 0) return UINT64_MAX;
  const uint64_t stored = store_.campaigns().at(campaign().number())->progress().counterexamples();
  return wanted - std::min(wanted, stored + counterexamples_unsettled_);
}

bool CampaignWork::HasWorkFor(const v1::Hello& worker) const {
  return running_ && (std::ranges::any_of(
                          audits_, [&](const Audit& audit) { return MayAudit(worker, audit); }) ||
                      (backlog_.has_open() && Suits(worker) && CounterexamplesWanted() > 0));
}

Lease CampaignWork::LeaseTo(const v1::Hello& worker, size_t threads) {
  ++leases_;
  Lease lease = {.campaign = backlog_.campaign()};
  const auto audit = std::ranges::find_if(
      audits_, [&](const Audit& waiting) { return MayAudit(worker, waiting); });
  if (audit != audits_.end()) {
    lease.place = ShardPlace::Of(audit->original);
    lease.audit = std::move(*audit);
    audits_.erase(audit);
    return lease;
  }
  lease.place = backlog_.Lease(threads);
  // The limits only catch a shard that was sized wrongly. A first shard, which is rerun, is short.
  lease.max_seconds =
      options_.shard_seconds * (audited_workers_.contains(worker.worker()) ? 2 : 0.05);
  lease.max_kept_bytes = 2 * KeptBytesInAShard(threads);
  lease.max_counterexamples = std::max<uint64_t>(CounterexamplesWanted(), 1);
  return lease;
}

void CampaignWork::EndLease(Lease lease) {
  --leases_;
  if (lease.audit) {
    audits_.push_back(*std::move(lease.audit));
  } else {
    backlog_.Release(lease.place);
  }
}

Receipt CampaignWork::Take(const v1::Hello& worker, const v1::ShardResult& result, size_t threads) {
  const ShardPlace place = ShardPlace::Of(result);
  // It was in flight when the limit was raised, and is done again under the new one.
  const bool had_less_time =
      IsLongerLimit(campaign(), campaign().timeout_seconds(), result.timeout_seconds()) &&
      IsWellFormed(result.tally(), campaign().solvers_size(), campaign().measures_size()) &&
      CountCutShort(result.tally()) > 0;
  if (had_less_time || !backlog_.Take(place)) return {};
  const double share_of_bytes =
      static_cast<double>(result.kept_bytes()) / static_cast<double>(KeptBytesInAShard(threads));
  backlog_.Measure(place, std::max(share_of_bytes, result.seconds() / options_.shard_seconds));

  Receipt receipt = {.campaign = backlog_.campaign()};
  receipt.to_audit = audited_workers_.insert(worker.worker()).second || !result.crashes().empty() ||
                     InSample(campaign(), place, options_.audit_share);
  if (campaign().stop_after() > 0) {
    receipt.counterexamples =
        std::ranges::count_if(result.kept(), IsCounterexample, &v1::Kept::result);
  }
  counterexamples_unsettled_ += receipt.counterexamples;
  ++unsettled_;
  return receipt;
}

void CampaignWork::Settle(const ShardPlace& place, const Receipt& receipt, bool committed) {
  --unsettled_;
  counterexamples_unsettled_ -= receipt.counterexamples;
  if (!committed) backlog_.Reopen(place);
}

void CampaignWork::Reopen(const ShardPlace& place) {
  backlog_.Reopen(place);
  std::erase_if(audits_,
                [&](const Audit& audit) { return ShardPlace::Of(audit.original) == place; });
}

}  // namespace twobody
