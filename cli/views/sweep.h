#pragma once

#include <string>
#include <vector>

#include "proto/campaign.pb.h"

namespace twobody {

// A key whose value is not the same in all of a campaign's families.
struct SweptKey {
  std::string name;
  std::vector<std::string> values;  // By family; empty where it is not given.
};
std::vector<SweptKey> SweptKeys(const v1::Campaign& campaign);

// What tells a campaign's families apart.
struct Sweep {
  explicit Sweep(const v1::Campaign& campaign);

  // What they share, such as "market:students=200", or nothing.
  std::string common;
  // Never empty, and no value is. Families that are no sweep have one key, "family".
  std::vector<SweptKey> keys;
};

}  // namespace twobody
