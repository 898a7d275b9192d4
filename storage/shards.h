// How finished shards enter the store, and leave it again.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "storage/keys.h"
#include "storage/store.h"
#include "storage/transaction.h"

namespace twobody {

inline std::string ShardKey(Row row, const ShardPlace& place) {
  return Key(row, place.campaign, place.family, place.range.begin);
}

// Adds the shards that are marked `committed`, and unmarks those that it must pass over.
absl::Status AddShards(Transaction& change, std::span<FinishedShard> shards);

// Remembers that these are to be run again. They hold the hardest instances, so a share of the
// others alone would mislead.
void NoteRetries(Transaction& change, std::span<const ShardPlace> places);

absl::Status DropAudit(Transaction& change, const ShardPlace& place);

inline bool IsSameShard(const v1::ShardRecord& a, const v1::ShardRecord& b) {
  return a.worker() == b.worker() && ShardPlace::Of(a) == ShardPlace::Of(b);
}

using ShardTest = absl::FunctionRef<bool(const v1::ShardRecord&)>;

// Takes back the suspect shards, whose keys all start with `prefix`, and those that relied on them.
// Returns the ranges that are no longer done.
absl::StatusOr<std::vector<ShardPlace>> TakeBackShards(Transaction& change, std::string_view prefix,
                                                       ShardTest suspect);

}  // namespace twobody
