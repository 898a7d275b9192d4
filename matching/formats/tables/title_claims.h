// What a title says of how its column is to be understood, beyond what the column holds.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "matching/formats/types.h"

namespace twobody {

// Ranks for "1 = best" or "lower is better". Scores for "5 = best", and for "worst to best".
std::optional<MatrixValues> StatedOrder(std::string_view title);
// Why a title whose StatedOrder is the other one cannot be read as `values`, and what to do.
std::string ContraryOrderMessage(std::string_view title, MatrixValues values);

// "Do not rank", or "Hospitals I cannot go to".
bool RulesOut(std::string_view title);
// "Lottery (tie-breaker)".
bool ClaimsToBreakTies(std::string_view title);
// "Tick all that apply".
bool DisclaimsOrder(std::string_view title);

}  // namespace twobody
