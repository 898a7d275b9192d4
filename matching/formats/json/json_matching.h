#pragma once

#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/reading/matching_draft.h"

namespace twobody {

// The matching is under the key `matching`, or else is the whole document.
absl::Status ReadJsonMatching(std::string_view text, MatchingDraft& draft);

}  // namespace twobody
