#include "matching/families/catalog.h"

#include <algorithm>
#include <array>
#include <optional>

#include "matching/base/words.h"
#include "matching/families/settings.h"
#include "matching/families/table.h"

namespace twobody {
namespace {

struct MadeFamily {
  std::unique_ptr<Family> family;
  FamilySettings settings;
};

absl::StatusOr<MadeFamily> ReadSpecAndMake(const FamilySpec& spec, const InstanceLoader* load,
                                           std::optional<int> version = std::nullopt) {
  TWOBODY_ASSIGN_OR_RETURN(const FamilyInfo* info, FindFamily(spec.name));
  if (version.has_value() && (*version < 1 || *version > info->version)) {
    return BadInput("this twobody has the family {} up to version {}, and not its version {}.",
                    spec.name, info->version, *version);
  }
  absl::StatusOr<FamilySettings> settings =
      FamilySettings::Of(*info, spec, load, version.value_or(info->version));
  if (!settings.ok()) return At(spec.ToString(), settings.status());
  absl::StatusOr<std::unique_ptr<Family>> family = info->make(*settings);
  if (!family.ok()) return At(spec.ToString(), family.status());
  return MadeFamily{*std::move(family), *std::move(settings)};
}

}  // namespace

std::span<const FamilyInfo> Families() {
  static const std::array kFamilies = {
      CycleFamilyInfo(),  CyclicFamilyInfo(),  TreeFamilyInfo(),  CensusFamilyInfo(),
      MarketFamilyInfo(), PlantedFamilyInfo(), FilesFamilyInfo(), StoredFamilyInfo(),
  };
  return kFamilies;
}

absl::StatusOr<const FamilyInfo*> FindFamily(std::string_view name) {
  std::vector<std::string_view> names;
  for (const FamilyInfo& info : Families()) names.push_back(info.name);
  TWOBODY_ASSIGN_OR_RETURN(const int place, Choose("family", name, names));
  return &Families()[place];
}

absl::StatusOr<std::string> NormalizeFamilySpec(const FamilySpec& spec) {
  TWOBODY_ASSIGN_OR_RETURN(const MadeFamily made, ReadSpecAndMake(spec, nullptr));
  return made.settings.Normalized().ToString();
}

absl::StatusOr<std::string> WithSharesAsCounts(const FamilySpec& spec) {
  TWOBODY_ASSIGN_OR_RETURN(const MadeFamily made, ReadSpecAndMake(spec, nullptr));
  return made.settings.Normalized(/*shares_as_counts=*/true).ToString();
}

bool GeneratesTies(const FamilySpec& spec) {
  const absl::StatusOr<MadeFamily> made = ReadSpecAndMake(spec, nullptr);
  return made.ok() &&
         std::ranges::any_of(made->settings.Normalized().settings, [](const auto& setting) {
           return setting.key == "ties" || setting.key == "grades";
         });
}

absl::StatusOr<std::unique_ptr<Family>> MakeFamily(const FamilySpec& spec,
                                                   const InstanceLoader& load) {
  TWOBODY_ASSIGN_OR_RETURN(MadeFamily made, ReadSpecAndMake(spec, &load));
  return std::move(made.family);
}

absl::StatusOr<std::unique_ptr<Family>> MakeFamily(const FamilySpec& spec,
                                                   const InstanceLoader& load, int version) {
  TWOBODY_ASSIGN_OR_RETURN(MadeFamily made, ReadSpecAndMake(spec, &load, version));
  return std::move(made.family);
}

}  // namespace twobody
