// An explanation, written up. `parsed` is the instance that was explained.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "matching/commands/explain.h"

namespace twobody {

// With a student, only that student's part. Lists and tables stop after `most_rows`.
std::string ExplanationText(const ParsedInstance& parsed, const Explanation& explanation,
                            size_t most_rows = SIZE_MAX);
// One line.
std::string ExplanationJson(const ParsedInstance& parsed, const Explanation& explanation);
// A row for each student. Requires a matching.
std::string ExplanationCsv(const ParsedInstance& parsed, const Explanation& explanation);
// One page of HTML with no scripts, which needs no other file and no network.
std::string ExplanationPage(const ParsedInstance& parsed, const Explanation& explanation);

// Every such page has this near its start.
inline constexpr std::string_view kExplanationMark =
    R"(<meta name="generator" content="twobody explain">)";

}  // namespace twobody
