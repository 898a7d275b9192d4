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

}  // namespace twobody
