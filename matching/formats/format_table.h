// Looking things up in the table of formats, for the library's own use.
#pragma once

#include <string_view>
#include <vector>

#include "matching/formats/format.h"

namespace twobody {

// The named format, if it has the ability. `deed` is like "be read".
absl::StatusOr<const FormatInfo*> FindAbleFormat(std::string_view name, bool FormatInfo::* ability,
                                                 std::string_view deed);

// The format that clean text (decode.h) looks like, or all of several that look alike.
std::vector<const FormatInfo*> RecogniseFormats(std::string_view text);

}  // namespace twobody
