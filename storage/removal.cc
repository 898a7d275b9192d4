// How a campaign that is forgotten leaves the store. Until it has, its row kUnfinished is there,
// and any result of it that a record still holds counts as absent.
#include <algorithm>
#include <set>

#include "storage/index.h"
#include "storage/keys.h"
#include "storage/reclaim.h"
#include "storage/store.h"
#include "storage/transaction.h"

namespace twobody {
namespace {

// The value of the row kUnfinished, once records are all that is left of the campaign.
constexpr std::string_view kOnlyRecordsAreLeft = "records";

std::vector<Garbage::Prefix> PrefixesOf(uint32_t campaign) {
  std::vector<Garbage::Prefix> prefixes = {{Table::kIndex, IndexEntry::Prefix(campaign)}};
  for (const Row row :
       {Row::kAudit, Row::kFamilyProgress, Row::kMember, Row::kCampaignProgress, Row::kShard}) {
    prefixes.push_back({Table::kCampaigns, Key(row, campaign)});
  }
  return prefixes;
}

// The campaign's ids, if they are so few that deleting each costs less than writing all files anew.
absl::StatusOr<std::optional<std::set<InstanceId>>> FewIdsOf(const View& view, uint32_t campaign) {
  constexpr uint64_t kMostIds = 20'000;
  constexpr uint64_t kSmallShare = 100;
  const Database& database = view.database();
  const uint64_t most =
      database.FreeBytes() < 200 * kSpareDiskBytes
          ? 0
          : std::min(kMostIds, database.RoughRowCount(Table::kInstances) / kSmallShare);
  std::set<InstanceId> ids;
  Cursor cursor(view, Table::kIndex, IndexEntry::Prefix(campaign));
  for (; cursor.valid(); cursor.Next()) {
    if (const auto entry = IndexEntry::Parse(cursor.key(), cursor.value())) ids.insert(entry->id);
    if (ids.size() > most) return std::nullopt;
  }
  TWOBODY_RETURN_IF_ERROR(cursor.status());
  return ids;
}

// Returns whether records are left.
absl::StatusOr<bool> DeleteRowsOf(Transaction& change, uint32_t campaign) {
  std::string state;
  const std::string key = Key(Row::kUnfinished, campaign);
  TWOBODY_RETURN_IF_ERROR(change.view().Get(Table::kCampaigns, key, state).status());
  if (state == kOnlyRecordsAreLeft) return true;
  TWOBODY_ASSIGN_OR_RETURN(const auto ids, FewIdsOf(change.view(), campaign));
  if (ids) {
    // Any edit drops the results of campaigns that are gone.
    for (const InstanceId& id : *ids) TWOBODY_RETURN_IF_ERROR(change.EditRecord(id, [](auto&) {}));
  } else {
    change.batch().Put(Table::kCampaigns, key, kOnlyRecordsAreLeft);
  }
  for (const auto& [table, start] : PrefixesOf(campaign)) change.batch().DeletePrefix(table, start);
  return !ids;
}

bool SiftRecord(const std::set<uint32_t>& removed, std::string_view value, std::string& rest) {
  thread_local v1::Record record;
  // One that does not parse stays, for `store verify` to report.
  if (!record.ParseFromArray(value.begin(), static_cast<int>(value.size()))) return false;
  if (!DropResults(record, [&](uint32_t campaign) { return removed.contains(campaign); })) {
    return false;
  }
  rest = record.results().empty() ? "" : record.SerializeAsString();
  return true;
}

}  // namespace

absl::Status Store::Forget(uint32_t campaign) {
  return Transact([&](Transaction& change) {
    change.batch().MayUseTheSpareRoom();
    change.ForgetCampaign(campaign);
    change.batch().Put(Table::kCampaigns, Key(Row::kUnfinished, campaign), "");
    return absl::OkStatus();
  });
}

absl::StatusOr<std::string> Store::ClearAway(const std::set<uint32_t>& campaigns) {
  const std::scoped_lock lock(clearing_mutex_);
  uncleared_.insert(campaigns.begin(), campaigns.end());
  Garbage garbage;
  for (const uint32_t campaign : uncleared_) {
    TWOBODY_RETURN_IF_ERROR(Transact([&](Transaction& change) -> absl::Status {
      change.batch().MayUseTheSpareRoom();
      TWOBODY_ASSIGN_OR_RETURN(const bool records_are_left, DeleteRowsOf(change, campaign));
      if (!records_are_left) return absl::OkStatus();
      garbage.sift = std::bind_front(SiftRecord, uncleared_);
      // In format 1, a campaign's records could always be found through the index.
      return database_->Fail(database_->folder().RaiseFormat(2));
    }));
    std::ranges::copy(PrefixesOf(campaign), std::back_inserter(garbage.prefixes));
  }
  TWOBODY_ASSIGN_OR_RETURN(const std::string obstacle, Reclaim(*database_, std::move(garbage)));
  if (!obstacle.empty()) {
    return fmt::format(
        "{} in the store {}, because {}. The store tries again at "
        "the next removal, and whenever it is opened for writing.",
        kRoomNotGivenBack, database_->folder().path().string(), obstacle);
  }
  TWOBODY_RETURN_IF_ERROR(Transact([&](Transaction& change) {
    change.batch().MayUseTheSpareRoom();
    for (const uint32_t campaign : uncleared_) {
      change.batch().Delete(Table::kCampaigns, Key(Row::kUnfinished, campaign));
    }
    return absl::OkStatus();
  }));
  uncleared_.clear();
  return "";
}

}  // namespace twobody
