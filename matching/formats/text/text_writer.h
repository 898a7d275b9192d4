// Pieces of the format `text`, which messages use too.
#pragma once

#include <array>
#include <string>

#include "matching/instance.h"
#include "matching/names.h"

namespace twobody {

// "s1 s2", or "s3" for a single.
void AppendCouple(std::string& text, const Instance& instance, const Names& names, CoupleId couple);
// "(h1,-)", or "h1" for a single.
void AppendOption(std::string& text, const Instance& instance, const Names& names, CoupleId couple,
                  std::array<HospitalId, 2> hospitals);

// The format `text` holds everything.
std::string InstanceText(const Instance& instance, const Names& names);
std::string MatchingText(const Instance& instance, const Names& names, const Matching& matching);

}  // namespace twobody
