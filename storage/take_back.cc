// A stored result stands in for the same result at later indexes. So when it is taken back, the
// later shards that kept its id are taken back too, and so on. One pass in order finds them all.
#include "proto/range_set.h"
#include "proto/tally.h"
#include "storage/shards.h"

namespace twobody {
namespace {

absl::Status ScanShards(const Transaction& change, std::string_view prefix,
                        absl::FunctionRef<absl::Status(const v1::ShardRecord&)> visit) {
  v1::ShardRecord shard;
  return change.view().Scan(Table::kCampaigns, prefix, [&](auto /*key*/, auto value) {
    TWOBODY_RETURN_IF_ERROR(change.view().Parse(value, shard));
    return change.campaigns().contains(shard.campaign()) ? visit(shard) : absl::OkStatus();
  });
}

bool LiesIn(const v1::StoredResult& stored, const ShardPlace& place) {
  return stored.campaign() == place.campaign && stored.family() == place.family &&
         place.range.contains(FromWire(stored.result().index()));
}

class Recall {
 public:
  Recall(Transaction& change, ShardTest suspect) : change_(change), suspect_(suspect) {}

  // Sums the family's totals anew, because a histogram's maximum cannot be subtracted.
  absl::Status SortOut(uint32_t campaign, uint32_t family) {
    v1::FamilyProgress& progress = change_.Progress(campaign, family);
    *progress.mutable_tally() = EmptyTally(change_.campaigns().at(campaign)->campaign());
    RangeSet done;
    std::set<InstanceId> lost;
    const auto sort_out = [&](const v1::ShardRecord& shard) {
      const auto was_lost = [&](const InstanceId& id) { return lost.contains(id); };
      if (suspect_(shard) || std::ranges::any_of(IdsFromBytes(shard.kept_ids()), was_lost)) {
        return Reopen(shard, lost);
      }
      done.Add(FromWire(shard.range()));
      Merge(shard.tally(), *progress.mutable_tally());
      return absl::OkStatus();
    };
    TWOBODY_RETURN_IF_ERROR(ScanShards(change_, Key(Row::kShard, campaign, family), sort_out));
    done.SaveTo(progress);
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<ShardPlace>> Finish() && {
    for (const auto& [id, shards] : losses_) {
      const auto is_lost = [&](const v1::StoredResult& stored) {
        return std::ranges::any_of(shards,
                                   [&](size_t shard) { return LiesIn(stored, reopened_[shard]); });
      };
      TWOBODY_RETURN_IF_ERROR(change_.EditRecord(id, [&](v1::Record& record) {
        auto& results = *record.mutable_results();
        results.erase(std::remove_if(results.begin(), results.end(), is_lost), results.end());
      }));
    }
    return std::move(reopened_);
  }

 private:
  // Adds to `lost` the ids whose stored result is this shard's.
  absl::Status Reopen(const v1::ShardRecord& shard, std::set<InstanceId>& lost) {
    const ShardPlace place = reopened_.emplace_back(ShardPlace::Of(shard));
    v1::Record record;
    for (const InstanceId& id : IdsFromBytes(shard.kept_ids())) {
      TWOBODY_RETURN_IF_ERROR(change_.view().Get(Table::kInstances, BytesOf(id), record).status());
      if (std::ranges::none_of(record.results(),
                               [&](const auto& stored) { return LiesIn(stored, place); })) {
        continue;
      }
      lost.insert(id);
      losses_[id].insert(reopened_.size() - 1);
    }
    change_.batch().Delete(Table::kCampaigns, ShardKey(Row::kShard, place));
    return DropAudit(change_, place);
  }

  Transaction& change_;
  const ShardTest suspect_;
  std::vector<ShardPlace> reopened_;
  std::map<InstanceId, std::set<size_t>> losses_;  // The reopened shards that hold an id's results.
};

}  // namespace

absl::StatusOr<std::vector<ShardPlace>> TakeBackShards(Transaction& change, std::string_view prefix,
                                                       ShardTest suspect) {
  std::set<std::pair<uint32_t, uint32_t>> families;
  TWOBODY_RETURN_IF_ERROR(ScanShards(change, prefix, [&](const v1::ShardRecord& shard) {
    if (suspect(shard)) families.emplace(shard.campaign(), shard.family());
    return absl::OkStatus();
  }));
  Recall recall(change, suspect);
  for (const auto& [campaign, family] : families) {
    TWOBODY_RETURN_IF_ERROR(recall.SortOut(campaign, family));
  }
  return std::move(recall).Finish();
}

}  // namespace twobody
