#include "storage/shards.h"

#include <ctime>

#include "proto/range_set.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

using FamilyNumber = std::pair<uint32_t, uint32_t>;  // With its campaign's.
using RangesByFamily = std::map<FamilyNumber, RangeSet>;

constexpr int kCrashesRemembered = 20;

void NoteShard(Transaction& change, const FinishedShard& finished) {
  const ShardPlace place = ShardPlace::Of(finished.shard);
  change.batch().Put(Table::kCampaigns, ShardKey(Row::kShard, place), finished.shard);
  Merge(finished.shard.tally(), *change.Progress(place.campaign, place.family).mutable_tally());
  v1::CampaignProgress& progress = change.Progress(place.campaign);
  progress.set_kept_bytes(progress.kept_bytes() + finished.bytes);
  if (finished.audit) {
    change.batch().Put(Table::kCampaigns, ShardKey(Row::kAudit, place), "");
    progress.set_audits_pending(progress.audits_pending() + 1);
  }
  for (const std::string& crash : finished.crashes) {
    if (progress.problems_size() == kCrashesRemembered) {
      progress.mutable_problems()->DeleteSubrange(0, 1);
    }
    v1::Problem& problem = *progress.add_problems();
    problem.set_unix_seconds(std::time(nullptr));
    problem.set_message(crash);
  }
  for (const v1::Remark& remark : finished.remarks) {
    const auto is_like_it = [&](const v1::Remark& held) {
      return held.solver() == remark.solver() && held.kind() == remark.kind();
    };
    if (std::ranges::none_of(progress.remarks(), is_like_it)) *progress.add_remarks() = remark;
  }
}

absl::Status AddRecords(Transaction& change, std::vector<NewRecord*>& kept) {
  std::ranges::sort(kept, {}, &NewRecord::id);
  for (auto first = kept.begin(); first != kept.end();) {
    const auto last = std::find_if(first, kept.end(),
                                   [&](const NewRecord* next) { return next->id != (*first)->id; });
    TWOBODY_RETURN_IF_ERROR(change.AddResults({first, last}));
    first = last;
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status AddShards(Transaction& change, std::span<FinishedShard> shards) {
  RangesByFamily done;
  std::vector<NewRecord*> kept;
  for (FinishedShard& finished : shards) {
    const auto [campaign, family, range] = ShardPlace::Of(finished.shard);
    finished.committed = finished.committed && change.campaigns().contains(campaign);
    if (!finished.committed) continue;
    RangeSet& ranges =
        done.try_emplace({campaign, family}, change.Progress(campaign, family)).first->second;
    finished.committed = !ranges.Overlaps(range);
    if (!finished.committed) continue;
    ranges.Add(range);
    NoteShard(change, finished);
    for (NewRecord& record : finished.kept) kept.push_back(&record);
  }
  for (const auto& [family, ranges] : done) {
    v1::FamilyProgress& progress = change.Progress(family.first, family.second);
    ranges.SaveTo(progress);
    if (progress.retrying().empty()) continue;
    RangeSet retrying(progress.retrying());
    for (const IndexRange& range : ranges.ranges()) retrying.Remove(range);
    retrying.SaveTo(*progress.mutable_retrying());
  }
  return AddRecords(change, kept);
}

void NoteRetries(Transaction& change, std::span<const ShardPlace> places) {
  RangesByFamily retrying;
  for (const auto& [campaign, family, range] : places) {
    retrying.try_emplace({campaign, family}, change.Progress(campaign, family).retrying())
        .first->second.Add(range);
  }
  for (const auto& [family, ranges] : retrying) {
    ranges.SaveTo(*change.Progress(family.first, family.second).mutable_retrying());
  }
}

absl::Status DropAudit(Transaction& change, const ShardPlace& place) {
  std::string nothing;
  const std::string key = ShardKey(Row::kAudit, place);
  TWOBODY_ASSIGN_OR_RETURN(const bool pending, change.view().Get(Table::kCampaigns, key, nothing));
  if (pending) {
    change.batch().Delete(Table::kCampaigns, key);
    v1::CampaignProgress& progress = change.Progress(place.campaign);
    progress.set_audits_pending(progress.audits_pending() - 1);
  }
  return absl::OkStatus();
}

}  // namespace twobody
