#include "cli/views/sweep.h"

#include <algorithm>

#include "matching/families/catalog.h"

namespace twobody {

std::vector<SweptKey> SweptKeys(const v1::Campaign& campaign) {
  std::vector<SweptKey> keys;
  for (int family = 0; family < campaign.families_size(); ++family) {
    const FamilySpec spec =
        ParseFamilySpec(campaign.families(family).spec()).value_or(FamilySpec());
    for (const auto& [name, value] : spec.settings) {
      auto key = std::ranges::find(keys, name, &SweptKey::name);
      if (key == keys.end()) {
        key = keys.insert(key, {name, std::vector<std::string>(campaign.families_size())});
      }
      key->values[family] = value;
    }
  }
  std::erase_if(keys, [](const SweptKey& key) {
    return std::ranges::count(key.values, key.values[0]) == std::ssize(key.values);
  });
  return keys;
}

Sweep::Sweep(const v1::Campaign& campaign) {
  SweptKey whole = {"family"};
  SweptKey kind = {"family"};
  FamilySpec shared;
  for (const v1::FamilyPlan& family : campaign.families()) {
    shared = ParseFamilySpec(family.spec()).value_or(FamilySpec());
    whole.values.push_back(family.spec());
    kind.values.push_back(shared.name);
  }
  keys = SweptKeys(campaign);
  const auto is_given = [](const SweptKey& key) { return std::ranges::count(key.values, "") == 0; };
  if (keys.empty() || !std::ranges::all_of(keys, is_given)) {
    keys = {whole};
    return;
  }
  std::erase_if(shared.settings, [&](const FamilySpec::Setting& setting) {
    return std::ranges::count(keys, setting.key, &SweptKey::name) > 0;
  });
  if (std::ranges::count(kind.values, shared.name) < std::ssize(kind.values)) {
    keys.insert(keys.begin(), kind);
    shared.name = "each family";
  }
  common = shared.ToString();
}

}  // namespace twobody
