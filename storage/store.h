#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "matching/families/family.h"
#include "proto/terms.h"
#include "storage/campaigns.h"
#include "storage/database.h"
#include "storage/record.h"

namespace twobody {

class Transaction;

// A range of one family of one campaign.
struct ShardPlace {
  // Of a shard's record, or of its result.
  template <typename Message>
  static ShardPlace Of(const Message& shard) {
    return {shard.campaign(), shard.family(), FromWire(shard.range())};
  }

  uint32_t campaign = 0;
  uint32_t family = 0;
  IndexRange range;
  bool operator==(const ShardPlace&) const = default;
};

// A shard's result, verified and ready to commit.
struct FinishedShard {
  v1::ShardRecord shard;
  std::vector<NewRecord> kept;
  std::vector<std::string> crashes;
  std::vector<v1::Remark> remarks;
  size_t bytes = 0;        // Of what is kept.
  bool audit = false;      // It is to be rerun.
  bool committed = false;  // Set by Store::Commit.
};

// How the warning of Store::ClearAway starts.
inline constexpr std::string_view kRoomNotGivenBack = "a removed campaign still takes room";

// Every change to a store. Each call that returns OK has changed it wholly and durably.
// Thread-safe.
class Store {
 public:
  // Finishes any removal that a crash cut short.
  static absl::StatusOr<std::unique_ptr<Store>> Open(const std::filesystem::path& path,
                                                     Access access, rocksdb::Env* env = nullptr);

  const Database& database() const { return *database_; }
  // What the user should hear about its opening.
  const std::vector<std::string>& warnings() const { return warnings_; }
  // As committed. Never waits for a write.
  Campaigns campaigns() const;

  // A campaign is made in steps: Reserve gives its number, PutMembers stores any listed members,
  // and PutCampaign makes it exist. Until then ClearAway, or the next Open, removes it.
  absl::StatusOr<uint32_t> Reserve();
  absl::Status PutMembers(uint32_t campaign, uint32_t family, uint64_t first,
                          std::span<const v1::Member* const> members);
  absl::Status PutCampaign(const v1::Campaign& campaign);
  // It is removed in steps too: Forget makes it vanish at once, and ClearAway, or the next Open,
  // deletes its results and the instances that no other campaign has.
  absl::Status Forget(uint32_t campaign);
  // Returns a warning if some of their room cannot be given back yet, and otherwise nothing.
  absl::StatusOr<std::string> ClearAway(const std::set<uint32_t>& campaigns);

  // The members from the start of the range: at least one, and about `max_bytes` at most.
  absl::StatusOr<std::vector<v1::Member>> Members(const ShardPlace& place, size_t max_bytes) const;

  // One synced batch. Passes over a shard whose range is partly done already, whose campaign is
  // gone or whose worker is set aside, so a result that comes twice counts once.
  absl::Status Commit(std::span<FinishedShard> shards);

  absl::StatusOr<std::vector<v1::ShardRecord>> PendingAudits(uint32_t campaign) const;
  // Passes over a shard that has been taken back.
  absl::Status PassAudits(std::span<const v1::ShardRecord> shards);

  // Takes back all that the worker committed, and refuses it from now on. Returns what is no longer
  // done.
  absl::StatusOr<std::vector<ShardPlace>> SetAside(const std::string& worker,
                                                   const std::string& reason);
  // Takes back one shard, blaming nobody.
  absl::StatusOr<std::vector<ShardPlace>> TakeBack(const v1::ShardRecord& shard);
  std::optional<std::string> ReasonSetAside(const std::string& worker) const;

  struct Retry {
    std::vector<ShardPlace> reopened;
    uint64_t instances = 0;
  };
  // Takes back the shards in which a shorter time limit than this one cut something short.
  absl::StatusOr<Retry> TakeBackCutShort(uint32_t campaign, double seconds);

 private:
  explicit Store(std::unique_ptr<Database> database) : database_(std::move(database)) {}

  absl::Status Load();
  absl::Status Transact(absl::FunctionRef<absl::Status(Transaction&)> change);

  const std::unique_ptr<Database> database_;

  std::vector<std::string> warnings_;

  std::mutex clearing_mutex_;
  std::set<uint32_t> uncleared_;

  std::mutex write_mutex_;
  mutable std::mutex state_mutex_;
  Campaigns campaigns_;
  std::map<std::string, std::string> set_aside_;
};

}  // namespace twobody
