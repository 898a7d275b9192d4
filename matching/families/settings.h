#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/random.h"
#include "matching/families/catalog.h"

namespace twobody {

struct CountRange {
  // Takes nothing from `random` where there is no choice, so a plain count keeps its members.
  int32_t Draw(Random& random) const { return least == most ? least : random.Between(least, most); }

  int32_t least;
  int32_t most;
};

// A spec's values, as a family's `make` reads them. Each reader falls back on the key's default,
// checks the value, and notes it in its one normal spelling. `key` must be in the family's table.
class FamilySettings {
 public:
  // Checks the keys. `load` is null when only the spec is being checked.
  static absl::StatusOr<FamilySettings> Of(const FamilyInfo& info, const FamilySpec& spec,
                                           const InstanceLoader* load, int version);

  // Of the family that is wanted.
  int version() const { return version_; }

  // If so, `make` reads no file, and may return null.
  bool only_checking() const { return load_ == nullptr; }
  bool Has(std::string_view key) const { return slots_[PlaceOf(key)].written.has_value(); }

  // `fallback` is for a key whose default depends on other keys.
  absl::StatusOr<int64_t> Count(std::string_view key, int64_t least, int64_t most,
                                std::optional<int64_t> fallback = std::nullopt);
  // A count, or a range such as 3..5.
  absl::StatusOr<CountRange> Counts(std::string_view key, int32_t least, int32_t most);
  // A count of couples, or the share of the students who are in couples, such as 10%.
  absl::StatusOr<int64_t> Couples(std::string_view key, int64_t students, int64_t least,
                                  int64_t most, int64_t fallback);
  absl::StatusOr<double> Amount(std::string_view key, double least, double most);
  absl::StatusOr<double> Share(std::string_view key) { return Amount(key, 0, 1); }
  // Its place among the choices.
  absl::StatusOr<int> Word(std::string_view key, std::span<const std::string_view> choices);
  absl::StatusOr<bool> YesOrNo(std::string_view key);
  absl::StatusOr<std::string> Text(std::string_view key);
  absl::StatusOr<NamedInstance> Load(std::string_view path) const;

  // The keys that were read, in the table's order, without added keys that are at their defaults.
  FamilySpec Normalized(bool shares_as_counts = false) const;

 private:
  struct Slot {
    std::optional<std::string> written;
    std::optional<std::string> normal;
    std::optional<std::string> count_of_share;
  };

  FamilySettings(const FamilyInfo& info, const InstanceLoader* load, int version)
      : info_(&info), load_(load), version_(version), slots_(info.keys.size()) {}
  size_t PlaceOf(std::string_view key) const;

  const FamilyInfo* info_;
  const InstanceLoader* load_;
  int version_;
  std::vector<Slot> slots_;  // Beside the table's keys.
};

}  // namespace twobody
