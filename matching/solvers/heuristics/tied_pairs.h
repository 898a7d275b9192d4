// The heuristics break ties in written order. What is stable then is weakly stable, except under
// kpr+, where a hospital also accepts two partners if the worse is tied with a student whom it
// holds.
#pragma once

#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

// Whether an option (h, h) blocks by what kpr+ adds to kpr. Never under another rule.
bool TieLetsPairBlock(const Instance& instance, Rule rule, const Matching& matching);

}  // namespace twobody
