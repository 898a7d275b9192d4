#include "storage/verify.h"

#include "proto/codec.h"
#include "proto/range_set.h"
#include "proto/result_check.h"
#include "proto/tally.h"
#include "proto/terms.h"
#include "storage/campaigns.h"
#include "storage/index.h"
#include "storage/keys.h"
#include "storage/record.h"

namespace twobody {
namespace {

// A multiset of rows, as a count and a sum of hashes: two walks in different orders can be compared
// without holding either.
struct RowSum {
  void Add(std::string_view key, std::string_view value) {
    ++rows;
    sum += std::hash<std::string>()(std::string(key).append(value));
  }
  bool operator==(const RowSum&) const = default;

  uint64_t rows = 0;
  uint64_t sum = 0;
};

class StoreVerifier {
 public:
  explicit StoreVerifier(const Database& database) : view_(database) {}

  v1::VerifyReply Run() && {
    if (const absl::Status status = CheckAll(); !status.ok()) Fault("{}", MessageOf(status));
    return std::move(reply_);
  }

 private:
  template <typename... Args>
  void Fault(fmt::format_string<Args...> format, Args&&... args) {
    reply_.set_fault_count(reply_.fault_count() + 1);
    if (reply_.faults_size() < 100) {
      reply_.add_faults(Printable(fmt::format(format, std::forward<Args>(args)...)));
    }
  }

  void ExpectCount(std::string_view what, uint64_t recorded, uint64_t found) {
    if (recorded != found) Fault("{}: {} recorded, {} found.", what, recorded, found);
  }

  absl::StatusOr<uint64_t> CountRows(const std::string& prefix) {
    uint64_t rows = 0;
    Cursor cursor(view_, Table::kCampaigns, prefix);
    for (; cursor.valid(); cursor.Next()) ++rows;
    TWOBODY_RETURN_IF_ERROR(cursor.status());
    return rows;
  }

  absl::Status CheckAll() {
    TWOBODY_ASSIGN_OR_RETURN(campaigns_, LoadCampaigns(view_));
    reply_.set_campaigns(campaigns_.size());
    TWOBODY_RETURN_IF_ERROR(
        view_.Scan(Table::kCampaigns, Key(Row::kUnfinished), [&](auto key, auto /*value*/) {
          removed_.insert(CampaignInKey(key));
          return absl::OkStatus();
        }));
    TWOBODY_RETURN_IF_ERROR(view_.Scan(Table::kInstances, "", [&](auto key, auto value) {
      const InstanceId id = IdFromBytes(key);
      if (const absl::Status status = CheckRecord(id, value); !status.ok()) {
        Fault("instance {}: {}", id.ToHex(), MessageOf(status));
      }
      return absl::OkStatus();
    }));
    RowSum index;
    TWOBODY_RETURN_IF_ERROR(view_.Scan(
        Table::kIndex, "", [&](auto key, auto value) { return AddIndexRow(key, value, index); }));
    if (index != implied_index_) {
      Fault("the index, of {} entries, is not the {} that the records imply.", index.rows,
            implied_index_.rows);
    }
    for (const auto& [number, state] : campaigns_) TWOBODY_RETURN_IF_ERROR(CheckCampaign(*state));
    return absl::OkStatus();
  }

  bool DropRemoved(v1::Record& record) const {
    return DropResults(record, [&](uint32_t campaign) { return removed_.contains(campaign); });
  }

  absl::Status AddIndexRow(std::string_view key, std::string_view value, RowSum& index) const {
    std::optional<IndexEntry> entry = IndexEntry::Parse(key, value);
    if (entry && removed_.contains(entry->campaign)) return absl::OkStatus();
    if (!entry || entry->alone) {
      index.Add(key, value);
      return absl::OkStatus();
    }
    // A removal does not tell the index of the ids that it leaves alone.
    v1::Record record;
    TWOBODY_RETURN_IF_ERROR(view_.Get(Table::kInstances, BytesOf(entry->id), record).status());
    DropRemoved(record);
    entry->alone = record.results_size() == 1;
    index.Add(key, entry->Value());
    return absl::OkStatus();
  }

  absl::Status CheckRecord(const InstanceId& id, std::string_view value) {
    v1::Record record;
    TWOBODY_RETURN_IF_ERROR(view_.Parse(value, record));
    if (DropRemoved(record) && record.results().empty()) return absl::OkStatus();
    reply_.set_instances(reply_.instances() + 1);
    for (const auto& [key, row] : IndexRowsOf(id, record)) implied_index_.Add(key, row);
    const KeptIn kept(record);
    for (const auto& family : kept.families) ++kept_by_family_[family];
    for (const auto& [campaign, counterexample] : kept.campaigns) {
      ++kept_[campaign];
      if (counterexample) ++counterexamples_[campaign];
    }
    if (record.results().empty()) return BadInput("it has no result.");
    for (const v1::StoredResult& stored : record.results()) {
      reply_.set_results(reply_.results() + 1);
      TWOBODY_RETURN_IF_ERROR(CheckResult(id, record, stored));
    }
    return absl::OkStatus();
  }

  absl::Status CheckResult(const InstanceId& id, const v1::Record& record,
                           const v1::StoredResult& stored) {
    TWOBODY_ASSIGN_OR_RETURN(const Instance instance, InstanceOf(record, stored));
    const v1::Record& made = maker_.Draft(instance);
    if (maker_.id() != id || made.shape() != record.shape() || made.options() != record.options()) {
      return BadInput("its id, shape or size is not that of its lists.");
    }
    if (const auto state = campaigns_.find(stored.campaign()); state != campaigns_.end()) {
      return checker_.Check(state->second->campaign(), instance, stored.result());
    }
    return BadInput("a result belongs to no campaign.");
  }

  absl::Status CheckCampaign(const v1::CampaignState& state) {
    const uint32_t number = state.campaign().number();
    const std::string name = "campaign " + state.campaign().name();
    ExpectCount(name + ", kept ids", state.progress().kept(), kept_[number]);
    ExpectCount(name + ", counterexamples", state.progress().counterexamples(),
                counterexamples_[number]);
    TWOBODY_ASSIGN_OR_RETURN(const uint64_t audits, CountRows(Key(Row::kAudit, number)));
    ExpectCount(name + ", audits", state.progress().audits_pending(), audits);
    for (int family = 0; family < state.families_size(); ++family) {
      const v1::FamilyPlan& plan = state.campaign().families(family);
      const std::string place = name + ", family " + plan.spec();
      ExpectCount(place + ", kept ids", state.families(family).kept(),
                  kept_by_family_[{number, family}]);
      TWOBODY_ASSIGN_OR_RETURN(const uint64_t members,
                               CountRows(Key(Row::kMember, number, family)));
      ExpectCount(place + ", members", plan.listed() ? plan.positions() : 0, members);
      TWOBODY_RETURN_IF_ERROR(
          CheckShards(place, Key(Row::kShard, number, family), state.families(family)));
    }
    return absl::OkStatus();
  }

  absl::Status CheckShards(const std::string& place, const std::string& prefix,
                           const v1::FamilyProgress& progress) {
    RangeSet done;
    v1::Tally sum = EmptyTally(progress.tally().solvers_size(), progress.tally().measures_size());
    v1::ShardRecord shard;
    TWOBODY_RETURN_IF_ERROR(view_.Scan(Table::kCampaigns, prefix, [&](auto /*key*/, auto value) {
      reply_.set_shards(reply_.shards() + 1);
      TWOBODY_RETURN_IF_ERROR(view_.Parse(value, shard));
      if (done.Overlaps(FromWire(shard.range()))) Fault("{}: two shards overlap.", place);
      done.Add(FromWire(shard.range()));
      if (!IsWellFormed(shard.tally(), sum.solvers_size(), sum.measures_size())) {
        return view_.database().Damaged("a shard's tally is malformed");
      }
      Merge(shard.tally(), sum);
      return absl::OkStatus();
    }));
    if (done != RangeSet(progress)) Fault("{}: its finished ranges are not its shards'.", place);
    if (sum.SerializeAsString() != progress.tally().SerializeAsString()) {
      Fault("{}: its totals are not the sum of its shards'.", place);
    }
    return absl::OkStatus();
  }

  View view_;
  Campaigns campaigns_;
  std::set<uint32_t> removed_;  // Campaigns whose results may still be in records.
  v1::VerifyReply reply_;
  RecordMaker maker_;
  ResultChecker checker_;
  RowSum implied_index_;
  std::map<uint32_t, uint64_t> kept_;
  std::map<uint32_t, uint64_t> counterexamples_;
  std::map<std::pair<uint32_t, uint32_t>, uint64_t> kept_by_family_;
};

}  // namespace

v1::VerifyReply VerifyStore(const Database& database) { return StoreVerifier(database).Run(); }

}  // namespace twobody
