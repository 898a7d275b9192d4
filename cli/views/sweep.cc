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

}  // namespace twobody
