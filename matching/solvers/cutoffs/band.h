// What is left of a market if each cutoff is taken to lie in a range. Entries beyond the range go,
// and each couple's list ends with its first option that is admitted anywhere in the ranges.
#pragma once

#include <span>
#include <vector>

#include "matching/solvers/components.h"
#include "matching/solvers/cutoffs/walk.h"
#include "matching/terms.h"

namespace twobody {

// A stable matching of `part` is stable in the whole market if it fills `to_fill` and places
// `to_place`, since then no option that was left out can block. The reverse does not hold.
struct Band {
  Component part;  // Couples and hospitals keep their numbers.
  std::vector<HospitalId> to_fill;
  std::vector<CoupleId> to_place;
};

// `ranges` is by hospital, and may reach beyond the lists.
Band CutBand(const Instance& instance, Rule rule, std::vector<CutoffRange> ranges);

}  // namespace twobody
