#include "storage/index.h"

#include <algorithm>

#include "storage/keys.h"
#include "storage/record.h"

namespace twobody {
namespace {

constexpr size_t kClassBytesBeforeOutcomes = 8;
constexpr size_t kIndexValueBytes = 9;

}  // namespace

IndexEntry IndexEntry::Of(const InstanceId& id, const v1::Record& record,
                          const v1::StoredResult& stored) {
  const uint32_t singles = SinglesIn(stored);
  const uint32_t couples = stored.couples_size() - singles;
  IndexEntry entry = {.campaign = stored.campaign(),
                      .verdict = stored.result().verdict(),
                      .shape = record.shape(),
                      .couples = couples,
                      .hospitals = static_cast<uint32_t>(stored.hospitals_size()),
                      .students = 2 * couples + singles,
                      .options = record.options(),
                      .id = id,
                      .alone = record.results_size() == 1};
  for (const v1::Attempt& attempt : stored.result().attempts()) {
    entry.outcomes += static_cast<char>(attempt.outcome());
  }
  return entry;
}

std::optional<IndexEntry> IndexEntry::Parse(std::string_view key, std::string_view value) {
  if (key.size() < kClassBytesBeforeOutcomes + kOrderBytes || value.size() != kIndexValueBytes) {
    return std::nullopt;
  }
  const size_t order = key.size() - kOrderBytes;
  return IndexEntry{.campaign = BigEndianAt<uint32_t>(key, 0),
                    .verdict = static_cast<v1::Verdict>(key[4]),
                    .shape = static_cast<v1::Shape>(key[5]),
                    .outcomes = std::string(key.substr(0, order).substr(kClassBytesBeforeOutcomes)),
                    .couples = BigEndianAt<uint32_t>(value, 0),
                    .hospitals = BigEndianAt<uint32_t>(value, 4),
                    .students = BigEndianAt<uint32_t>(key, order),
                    .options = BigEndianAt<uint32_t>(key, order + 4),
                    .id = IdFromBytes(key.substr(order + 8)),
                    .alone = value[8] != 0};
}

std::string IndexEntry::Prefix(uint32_t campaign) {
  std::string prefix;
  AppendBigEndian(prefix, campaign);
  return prefix;
}

std::string IndexEntry::Key() const {
  std::string key = Prefix(campaign);
  key.reserve(kClassBytesBeforeOutcomes + outcomes.size() + kOrderBytes);
  key += static_cast<char>(verdict);
  key += static_cast<char>(shape);
  key += static_cast<char>(std::min(couples, kLargeCount));
  key += static_cast<char>(std::min(hospitals, kLargeCount));
  key += outcomes;
  AppendBigEndian(key, students);
  AppendBigEndian(key, options);
  key += BytesOf(id);
  return key;
}

std::string IndexEntry::Value() const {
  std::string value;
  AppendBigEndian(value, couples);
  AppendBigEndian(value, hospitals);
  value += alone ? '\1' : '\0';
  return value;
}

std::map<std::string, std::string> IndexRowsOf(const InstanceId& id, const v1::Record& record) {
  std::map<std::string, std::string> rows;
  for (const v1::StoredResult& stored : record.results()) {
    const IndexEntry entry = IndexEntry::Of(id, record, stored);
    rows.emplace(entry.Key(), entry.Value());
  }
  return rows;
}

}  // namespace twobody
