// The signs of a file that holds one instance after another.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace twobody {

// The line without its indentation. Files that were joined may each have brought a byte-order mark,
// which goes too.
std::string_view StartOfContent(std::string_view line);

// Whether it is the comment that `generate` prints above each instance.
bool IsHeadingOfGenerate(std::string_view line);

// Whether it opens a JSON object and closes it again.
bool IsWholeJsonObject(std::string_view line);

// The number of the line on which a second instance starts, if one does.
std::optional<int64_t> FindSecondInstance(std::string_view text);

}  // namespace twobody
