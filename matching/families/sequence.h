// The sweeps that count, as bash's do: 1..5, 100..500..100 and 5..1. They may also have decimals,
// as in 0..1..0.25, or count in percent, as in 0%..50%..10%.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"

namespace twobody {

// Whether the text is meant as a sequence, and not as one value such as ../suite.
bool IsSequence(std::string_view text);

// Gives no more than the first `most` values.
absl::StatusOr<std::vector<std::string>> ExpandSequence(std::string_view text, size_t most);

}  // namespace twobody
