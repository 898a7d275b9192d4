// The families by name, as users write them: `name:key=value,...`.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/families/family.h"
#include "matching/names.h"

namespace twobody {

struct FamilySpec {
  struct Setting {
    std::string key;
    std::string value;
    bool operator==(const Setting&) const = default;
  };

  std::string name;
  std::vector<Setting> settings;  // As written.

  // Reads back as the same spec.
  std::string ToString() const;
};

// Checks the syntax alone.
absl::StatusOr<FamilySpec> ParseFamilySpec(std::string_view text);

// `a:x={1,2},y={3,4}` gives four families, and `{100..500..100}` counts as bash does. Text without
// braces gives itself.
absl::StatusOr<std::vector<std::string>> ExpandSweep(std::string_view text);

// Checks the name, keys and values without reading any file. Two specs that mean the same give
// the same text, itself a valid spec, with every default written out. Only the keys that the first
// release lacked are left out at their defaults, so that its specs keep their normal forms.
absl::StatusOr<std::string> NormalizeFamilySpec(const FamilySpec& spec);
// The same, but with each share of couples, such as 10%, written as the count that it makes.
absl::StatusOr<std::string> WithSharesAsCounts(const FamilySpec& spec);

// Whether a valid spec can generate an instance with ties. False for `files` and `stored`, which
// generate nothing: their members have whatever ties they were written with.
bool GeneratesTies(const FamilySpec& spec);

// Gives the instance for a key such as `like=FILE`. A family reads files in no other way, unless
// its members are its files (Origin::kFiles).
using InstanceLoader = std::function<absl::StatusOr<NamedInstance>(std::string_view path)>;

// Fails for Origin::kStore, whose members only a coordinator can list.
absl::StatusOr<std::unique_ptr<Family>> MakeFamily(const FamilySpec& spec,
                                                   const InstanceLoader& load = nullptr);
// The family as it was at a version, for a campaign that began with that version.
absl::StatusOr<std::unique_ptr<Family>> MakeFamily(const FamilySpec& spec,
                                                   const InstanceLoader& load, int version);

// Where a family's members come from.
enum class Origin { kGenerated, kFiles, kStore };

struct FamilyKey {
  std::string_view name;
  std::string_view default_value;  // As shown to users; empty if it has none.
  std::string_view summary;
  bool added = false;  // The first release lacked it.
};

class FamilySettings;

struct FamilyInfo {
  std::string_view name;
  std::string_view summary;
  std::string_view example;
  // Raised when its members or its promises change, so that a campaign never mixes two behaviours.
  // Every version from 1 up is kept: `make` reads which one is wanted from the settings.
  int version;
  Origin origin;
  std::span<const FamilyKey> keys;
  absl::StatusOr<std::unique_ptr<Family>> (*make)(FamilySettings& settings);
};

std::span<const FamilyInfo> Families();
absl::StatusOr<const FamilyInfo*> FindFamily(std::string_view name);

// "7", or "7.12" where the family has offsets.
std::string FormatIndex(Index index, bool has_offsets);
absl::StatusOr<Index> ParseIndex(std::string_view text);

}  // namespace twobody
