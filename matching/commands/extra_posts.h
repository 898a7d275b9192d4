// Counts of posts by hospital, as users read and type them. A count of 0 is not written.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/names.h"

namespace twobody {

// "h1=1,h2=1"
std::string PostsAsFlag(const Names& names, std::span<const int32_t> posts);
// {"h1":1,"h2":1}
std::string PostsAsJson(const Names& names, std::span<const int32_t> posts);

// Reads what PostsAsFlag writes. Names need no quotes, even if they hold commas or equals signs.
absl::StatusOr<std::vector<int32_t>> ParseExtraPosts(const Names& names, std::string_view text);

}  // namespace twobody
