// The keys of the table of campaigns. Numbers are big-endian, so that keys sort by them.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "matching/families/family.h"
#include "matching/identity.h"

namespace twobody {

template <typename Number>
void AppendBigEndian(std::string& key, Number number) {
  for (int byte = sizeof number - 1; byte >= 0; --byte) {
    key += static_cast<char>(number >> 8 * byte);
  }
}

// Requires that the bytes are there.
template <typename Number>
Number BigEndianAt(std::string_view key, size_t at) {
  Number number = 0;
  for (const uint8_t byte : key.substr(at, sizeof number)) number = number << 8 | byte;
  return number;
}

inline std::string_view BytesOf(const InstanceId& id) {
  return {reinterpret_cast<const char*>(id.bytes.data()), id.bytes.size()};
}

inline constexpr size_t kIdBytes = sizeof(InstanceId);

inline InstanceId IdFromBytes(std::string_view bytes) {
  InstanceId id;
  bytes.copy(reinterpret_cast<char*>(id.bytes.data()), kIdBytes);
  return id;
}

// Of ids that follow one another, as in a shard's `kept_ids`.
inline std::vector<InstanceId> IdsFromBytes(std::string_view bytes) {
  std::vector<InstanceId> ids;
  for (; bytes.size() >= kIdBytes; bytes.remove_prefix(kIdBytes)) ids.push_back(IdFromBytes(bytes));
  return ids;
}

// The first byte of a key. All but the last two go on with a campaign's number.
enum class Row : char {
  kAudit = 'a',             // Family, index: a shard that is still to be rerun.
  kCampaign = 'c',          // Campaign.
  kFamilyProgress = 'f',    // Family: FamilyProgress.
  kMember = 'm',            // Family, index: Member.
  kCampaignProgress = 'p',  // CampaignProgress.
  kUnfinished = 'u',        // The campaign is half made or half removed, and is to be cleared away.
  kShard = 's',             // Family, index: ShardRecord.
  kHeader = 'h',            // StoreHeader.
  kSetAside = 'w',          // A worker's id: the reason.
};

inline std::string Key(Row row) { return {static_cast<char>(row)}; }

inline std::string Key(Row row, uint32_t campaign) {
  std::string key = Key(row);
  AppendBigEndian(key, campaign);
  return key;
}

inline std::string Key(Row row, uint32_t campaign, uint32_t family) {
  std::string key = Key(row, campaign);
  AppendBigEndian(key, family);
  return key;
}

inline std::string Key(Row row, uint32_t campaign, uint32_t family, Index index) {
  std::string key = Key(row, campaign, family);
  AppendBigEndian(key, index.position);
  AppendBigEndian(key, index.offset);
  return key;
}

inline uint32_t CampaignInKey(std::string_view key) { return BigEndianAt<uint32_t>(key, 1); }

}  // namespace twobody
