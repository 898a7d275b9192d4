// The one index. A result's key starts with its class: everything that a filter can ask about,
// but for measures. Within a class, keys go by size. There are few classes, so a filter is answered
// by picking its classes and merging them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "matching/identity.h"
#include "proto/store.pb.h"

namespace twobody {

struct IndexEntry {
  // Counts from here up share a class, or a store of markets would have too many.
  static constexpr uint32_t kLargeCount = 16;
  // Of what follows the class: students, options and id.
  static constexpr size_t kOrderBytes = 24;

  static IndexEntry Of(const InstanceId& id, const v1::Record& record,
                       const v1::StoredResult& stored);
  static std::optional<IndexEntry> Parse(std::string_view key, std::string_view value);
  // What all of a campaign's keys start with.
  static std::string Prefix(uint32_t campaign);

  std::string Key() const;
  std::string Value() const;

  uint32_t campaign = 0;
  v1::Verdict verdict = v1::VERDICT_SOLVABLE;
  v1::Shape shape = v1::SHAPE_FOREST;
  std::string outcomes;  // A byte for each solver.
  uint32_t couples = 0;
  uint32_t hospitals = 0;
  uint32_t students = 0;
  uint32_t options = 0;
  InstanceId id;
  bool alone = true;  // The id has no other result.
};

// Keys and values. Results that differ in nothing indexed share an entry, the first one's.
std::map<std::string, std::string> IndexRowsOf(const InstanceId& id, const v1::Record& record);

}  // namespace twobody
