#include "storage/store.h"

#include "proto/tally.h"
#include "proto/terms.h"
#include "storage/keys.h"
#include "storage/shards.h"
#include "storage/transaction.h"

namespace twobody {

absl::StatusOr<std::unique_ptr<Store>> Store::Open(const std::filesystem::path& path, Access access,
                                                   rocksdb::Env* env) {
  TWOBODY_ASSIGN_OR_RETURN(auto database, Database::Open(path, access, env));
  std::unique_ptr<Store> store(new Store(std::move(database)));
  TWOBODY_RETURN_IF_ERROR(store->Load());
  return store;
}

absl::Status Store::Load() {
  if (!database_->warning().empty()) warnings_.push_back(database_->warning());
  std::optional<View> view(*database_);
  TWOBODY_ASSIGN_OR_RETURN(campaigns_, LoadCampaigns(*view));
  if (!database_->writable()) return absl::OkStatus();

  TWOBODY_RETURN_IF_ERROR(
      view->Scan(Table::kCampaigns, Key(Row::kSetAside), [&](auto key, auto reason) {
        set_aside_.emplace(key.substr(1), reason);
        return absl::OkStatus();
      }));
  std::set<uint32_t> unfinished;
  TWOBODY_RETURN_IF_ERROR(
      view->Scan(Table::kCampaigns, Key(Row::kUnfinished), [&](auto key, auto /*value*/) {
        unfinished.insert(CampaignInKey(key));
        return absl::OkStatus();
      }));
  view.reset();
  if (unfinished.empty()) return absl::OkStatus();
  TWOBODY_ASSIGN_OR_RETURN(std::string warning, ClearAway(unfinished));
  if (!warning.empty()) warnings_.push_back(std::move(warning));
  return absl::OkStatus();
}

Campaigns Store::campaigns() const {
  const std::scoped_lock lock(state_mutex_);
  return campaigns_;
}

absl::Status Store::Transact(absl::FunctionRef<absl::Status(Transaction&)> change) {
  const std::scoped_lock writing(write_mutex_);
  Transaction transaction(*database_, campaigns());
  TWOBODY_RETURN_IF_ERROR(change(transaction));
  TWOBODY_RETURN_IF_ERROR(transaction.Commit());
  const std::scoped_lock lock(state_mutex_);
  campaigns_ = transaction.campaigns();
  return absl::OkStatus();
}

absl::StatusOr<uint32_t> Store::Reserve() {
  v1::StoreHeader header;
  TWOBODY_RETURN_IF_ERROR(Transact([&](Transaction& change) {
    TWOBODY_RETURN_IF_ERROR(
        change.view().Get(Table::kCampaigns, Key(Row::kHeader), header).status());
    header.set_last_campaign(header.last_campaign() + 1);
    change.batch().Put(Table::kCampaigns, Key(Row::kHeader), header);
    change.batch().Put(Table::kCampaigns, Key(Row::kUnfinished, header.last_campaign()), "");
    return absl::OkStatus();
  }));
  return header.last_campaign();
}

absl::Status Store::PutMembers(uint32_t campaign, uint32_t family, uint64_t first,
                               std::span<const v1::Member* const> members) {
  Batch batch(*database_);
  for (const v1::Member* member : members) {
    batch.Put(Table::kCampaigns, Key(Row::kMember, campaign, family, {first++, 0}), *member);
  }
  return batch.CommitUnsynced();
}

absl::Status Store::PutCampaign(const v1::Campaign& campaign) {
  return Transact([&](Transaction& change) {
    TWOBODY_RETURN_IF_ERROR(database_->Fail(database_->folder().RaiseFormat(campaign.format())));
    change.PutCampaign(campaign);
    change.batch().Delete(Table::kCampaigns, Key(Row::kUnfinished, campaign.number()));
    return absl::OkStatus();
  });
}

absl::StatusOr<std::vector<v1::Member>> Store::Members(const ShardPlace& place,
                                                       size_t max_bytes) const {
  const View view(*database_);
  std::vector<v1::Member> members;
  size_t bytes = 0;
  for (Index index = place.range.begin; index < place.range.end; ++index.position) {
    v1::Member member;
    TWOBODY_ASSIGN_OR_RETURN(
        const bool found, view.Get(Table::kCampaigns,
                                   Key(Row::kMember, place.campaign, place.family, index), member));
    if (!found) return database_->Damaged("a member of a family is missing");
    bytes += member.ByteSizeLong();
    if (bytes > max_bytes && !members.empty()) break;
    members.push_back(std::move(member));
  }
  return members;
}

absl::Status Store::Commit(std::span<FinishedShard> shards) {
  return Transact([&](Transaction& change) {
    for (FinishedShard& finished : shards) {
      finished.committed = !ReasonSetAside(finished.shard.worker());
    }
    return AddShards(change, shards);
  });
}

absl::StatusOr<std::vector<v1::ShardRecord>> Store::PendingAudits(uint32_t campaign) const {
  const View view(*database_);
  std::vector<v1::ShardRecord> shards;
  TWOBODY_RETURN_IF_ERROR(
      view.Scan(Table::kCampaigns, Key(Row::kAudit, campaign), [&](auto key, auto /*value*/) {
        return view
            .Get(Table::kCampaigns, Key(Row::kShard).append(key.substr(1)), shards.emplace_back())
            .status();
      }));
  return shards;
}

absl::Status Store::PassAudits(std::span<const v1::ShardRecord> shards) {
  return Transact([&](Transaction& change) {
    std::set<std::string> seen;
    for (const v1::ShardRecord& passed : shards) {
      const ShardPlace place = ShardPlace::Of(passed);
      const std::string key = ShardKey(Row::kShard, place);
      v1::ShardRecord held;
      TWOBODY_RETURN_IF_ERROR(change.view().Get(Table::kCampaigns, key, held).status());
      if (IsSameShard(held, passed) && change.campaigns().contains(place.campaign) &&
          seen.insert(key).second) {
        TWOBODY_RETURN_IF_ERROR(DropAudit(change, place));
      }
    }
    return absl::OkStatus();
  });
}

absl::StatusOr<std::vector<ShardPlace>> Store::SetAside(const std::string& worker,
                                                        const std::string& reason) {
  std::vector<ShardPlace> reopened;
  TWOBODY_RETURN_IF_ERROR(Transact([&](Transaction& change) -> absl::Status {
    {
      const std::scoped_lock lock(state_mutex_);
      set_aside_.emplace(worker, reason);
    }
    change.batch().Put(Table::kCampaigns, Key(Row::kSetAside) + worker, reason);
    const auto is_theirs = [&](const v1::ShardRecord& shard) { return shard.worker() == worker; };
    TWOBODY_ASSIGN_OR_RETURN(reopened, TakeBackShards(change, Key(Row::kShard), is_theirs));
    return absl::OkStatus();
  }));
  return reopened;
}

absl::StatusOr<std::vector<ShardPlace>> Store::TakeBack(const v1::ShardRecord& shard) {
  std::vector<ShardPlace> reopened;
  TWOBODY_RETURN_IF_ERROR(Transact([&](Transaction& change) -> absl::Status {
    const auto is_it = [&](const v1::ShardRecord& held) { return IsSameShard(held, shard); };
    TWOBODY_ASSIGN_OR_RETURN(
        reopened, TakeBackShards(change, ShardKey(Row::kShard, ShardPlace::Of(shard)), is_it));
    return absl::OkStatus();
  }));
  return reopened;
}

absl::StatusOr<Store::Retry> Store::TakeBackCutShort(uint32_t campaign, double seconds) {
  Retry retry;
  TWOBODY_RETURN_IF_ERROR(Transact([&](Transaction& change) -> absl::Status {
    const auto before = change.campaigns().at(campaign);
    const auto had_less_time = [&](const v1::ShardRecord& shard) {
      const double limit = shard.has_timeout_seconds() ? shard.timeout_seconds()
                                                       : before->campaign().timeout_seconds();
      return CountCutShort(shard.tally()) > 0 && IsLongerLimit(before->campaign(), seconds, limit);
    };
    if (CountCutShort(TotalsOf(*before)) == 0) return absl::OkStatus();
    TWOBODY_ASSIGN_OR_RETURN(retry.reopened,
                             TakeBackShards(change, Key(Row::kShard, campaign), had_less_time));
    NoteRetries(change, retry.reopened);
    retry.instances =
        TotalsOf(*before).instances() - TotalsOf(*change.campaigns().at(campaign)).instances();
    return absl::OkStatus();
  }));
  return retry;
}

std::optional<std::string> Store::ReasonSetAside(const std::string& worker) const {
  const std::scoped_lock lock(state_mutex_);
  const auto found = set_aside_.find(worker);
  if (found == set_aside_.end()) return std::nullopt;
  return found->second;
}

}  // namespace twobody
