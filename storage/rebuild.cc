#include "storage/rebuild.h"

#include <set>

#include "proto/range_set.h"
#include "proto/result_check.h"
#include "proto/tally.h"
#include "storage/shards.h"

namespace twobody {
namespace {

class CampaignRebuilder {
 public:
  CampaignRebuilder(const View& remains, const v1::CampaignState& state, Store& store)
      : remains_(remains), state_(state), campaign_(state.campaign()), store_(store) {}

  absl::StatusOr<SalvageReport::Campaign> Run() {
    const uint64_t before = TotalsOf(state_).instances();
    TWOBODY_ASSIGN_OR_RETURN(const uint32_t number, store_.Reserve());
    campaign_.set_number(number);
    TWOBODY_ASSIGN_OR_RETURN(const bool has_members, CopyMembers());
    if (!has_members) {
      TWOBODY_RETURN_IF_ERROR(store_.ClearAway({number}).status());
      return SalvageReport::Campaign{.name = campaign_.name(), .lost = before, .gone = true};
    }
    TWOBODY_RETURN_IF_ERROR(store_.PutCampaign(campaign_));
    for (int family = 0; family < campaign_.families_size(); ++family) {
      TWOBODY_RETURN_IF_ERROR(CopyShards(family));
    }
    const auto rebuilt = store_.campaigns().at(number);
    const uint64_t after = TotalsOf(*rebuilt).instances();
    return SalvageReport::Campaign{.name = campaign_.name(),
                                   .instances = after,
                                   .lost = before - std::min(before, after),
                                   .done = IsDone(*rebuilt)};
  }

 private:
  uint32_t old_number() const { return state_.campaign().number(); }

  // Returns whether all were there.
  absl::StatusOr<bool> CopyMembers() {
    v1::Member member;
    for (int family = 0; family < campaign_.families_size(); ++family) {
      const v1::FamilyPlan& plan = campaign_.families(family);
      for (uint64_t position = 0; plan.listed() && position < plan.positions(); ++position) {
        const std::string key = Key(Row::kMember, old_number(), family, {position, 0});
        TWOBODY_ASSIGN_OR_RETURN(const bool found, remains_.Get(Table::kCampaigns, key, member));
        if (!found) return false;
        TWOBODY_RETURN_IF_ERROR(store_.PutMembers(campaign_.number(), family, position,
                                                  std::array{&std::as_const(member)}));
      }
    }
    return true;
  }

  absl::Status CopyShards(int family) {
    constexpr size_t kBytesInAStep = 8 << 20;
    salvaged_ = {};
    std::vector<FinishedShard> step;
    size_t bytes = 0;
    const auto copy = [&](std::string_view /*key*/, std::string_view value) -> absl::Status {
      FinishedShard finished;
      if (!remains_.Parse(value, finished.shard).ok()) return absl::OkStatus();
      TWOBODY_ASSIGN_OR_RETURN(const bool whole, Complete(finished));
      if (!whole) return absl::OkStatus();
      bytes += finished.bytes + value.size();
      step.push_back(std::move(finished));
      if (bytes < kBytesInAStep) return absl::OkStatus();
      bytes = 0;
      return Commit(std::exchange(step, {}));
    };
    TWOBODY_RETURN_IF_ERROR(
        remains_.Scan(Table::kCampaigns, Key(Row::kShard, old_number(), family), copy));
    return Commit(std::move(step));
  }

  absl::Status Commit(std::vector<FinishedShard> shards) {
    if (shards.empty()) return absl::OkStatus();
    const auto& remarks = state_.progress().remarks();
    shards[0].remarks.assign(remarks.begin(), remarks.end());
    return store_.Commit(shards);
  }

  // Adds what the shard kept, and returns whether nothing of it is lost.
  absl::StatusOr<bool> Complete(FinishedShard& finished) {
    const ShardPlace place = ShardPlace::Of(finished.shard);
    if (!IsWellFormed(finished.shard.tally(), campaign_.solvers_size(),
                      campaign_.measures_size()) ||
        place.range.end > WholeRange(campaign_, static_cast<int>(place.family)).end ||
        salvaged_.Overlaps(place.range) || store_.ReasonSetAside(finished.shard.worker())) {
      return false;
    }
    const std::vector<InstanceId> ids = IdsFromBytes(finished.shard.kept_ids());
    for (const InstanceId& id : std::set(ids.begin(), ids.end())) {
      TWOBODY_ASSIGN_OR_RETURN(const bool found, AddResultsOf(id, place, finished));
      if (!found) return false;
    }
    std::string nothing;
    TWOBODY_ASSIGN_OR_RETURN(
        finished.audit, remains_.Get(Table::kCampaigns, ShardKey(Row::kAudit, place), nothing));
    finished.shard.set_campaign(campaign_.number());
    salvaged_.Add(place.range);
    return true;
  }

  // An earlier shard's result may stand in for this one's, so that shard must be salvaged too.
  absl::StatusOr<bool> AddResultsOf(const InstanceId& id, const ShardPlace& place,
                                    FinishedShard& finished) {
    std::string value;
    TWOBODY_RETURN_IF_ERROR(remains_.Get(Table::kInstances, BytesOf(id), value).status());
    if (!record_.ParseFromString(value)) return false;
    bool found = false;
    for (v1::StoredResult& stored : *record_.mutable_results()) {
      const Index index = FromWire(stored.result().index());
      if (stored.campaign() != place.campaign || stored.family() != place.family ||
          index >= place.range.end) {
        continue;
      }
      found = true;
      if (index < place.range.begin) {
        if (!salvaged_.Overlaps({index, {index.position, index.offset + 1}})) return false;
        continue;
      }
      const auto instance = InstanceOf(record_, stored);
      if (!instance.ok() || !checker_.Check(campaign_, *instance, stored.result()).ok()) {
        return false;
      }
      const NewRecord& made = finished.kept.emplace_back(
          maker_.Make(campaign_.number(), place.family, *instance, *stored.mutable_result()));
      if (made.id != id) return false;
      finished.bytes += made.bytes.size();
    }
    return found;
  }

  const View& remains_;
  const v1::CampaignState& state_;
  v1::Campaign campaign_;  // With its new number.
  Store& store_;
  RangeSet salvaged_;  // Of the present family.
  v1::Record record_;
  RecordMaker maker_;
  ResultChecker checker_;
};

absl::StatusOr<std::set<uint32_t>> CampaignsWithRow(const View& view, Row row) {
  std::set<uint32_t> numbers;
  TWOBODY_RETURN_IF_ERROR(view.Scan(Table::kCampaigns, Key(row), [&](auto key, auto /*value*/) {
    numbers.insert(CampaignInKey(key));
    return absl::OkStatus();
  }));
  return numbers;
}

}  // namespace

absl::Status Rebuild(const Database& remains, Store& store, SalvageReport& report) {
  const View view(remains);
  TWOBODY_RETURN_IF_ERROR(
      view.Scan(Table::kCampaigns, Key(Row::kSetAside), [&](auto key, auto reason) {
        return store.SetAside(std::string(key.substr(1)), std::string(reason)).status();
      }));
  TWOBODY_ASSIGN_OR_RETURN(const Campaigns campaigns, LoadCampaigns(view));
  // If a removal is lost, a later campaign may have the same name.
  std::map<std::string, uint32_t> latest;
  for (const auto& [number, state] : campaigns) latest[state->campaign().name()] = number;
  for (const auto& [number, state] : campaigns) {
    if (latest[state->campaign().name()] != number) continue;
    TWOBODY_ASSIGN_OR_RETURN(report.campaigns.emplace_back(),
                             CampaignRebuilder(view, *state, store).Run());
  }
  TWOBODY_ASSIGN_OR_RETURN(const auto begun, CampaignsWithRow(view, Row::kCampaignProgress));
  report.nameless_campaigns =
      std::ranges::count_if(begun, [&](uint32_t number) { return !campaigns.contains(number); });
  return absl::OkStatus();
}

}  // namespace twobody
