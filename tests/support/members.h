// Families, from the text that users write.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>

#include "matching/families/catalog.h"

namespace twobody {

std::unique_ptr<Family> FamilyOf(std::string_view text, const InstanceLoader& load = nullptr);

IndexRange WholeRangeOf(const Family& family);

// The first `most` members. Returns how many there were.
uint64_t ForEachMember(Family& family, uint64_t seed, uint64_t most,
                       const std::function<void(const Member&)>& visit);

// With the seed 1.
std::vector<Instance> FirstMembers(std::string_view family, uint64_t count);

}  // namespace twobody
