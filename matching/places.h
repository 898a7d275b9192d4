// How far down their lists a matching sends the students.
#pragma once

#include <algorithm>
#include <cstdint>

#include "matching/instance.h"

namespace twobody {

struct PlaceTotals {
  uint64_t placed = 0;  // Students.
  // Each placed student counts at the place of the couple's option on its purged list, from 1. A
  // tie takes one place, so places may go 1, 1, 2.
  uint64_t sum = 0;
};

// Passes over a couple that holds something which is not on its list.
inline PlaceTotals TotalPlaces(const Instance& instance, const Matching& matching) {
  PlaceTotals totals;
  const auto couples = std::min<int64_t>(instance.num_couples(), std::ssize(matching));
  for (CoupleId couple = 0; couple < couples; ++couple) {
    const OptionId held = matching[couple];
    const OptionId first = instance.options_begin(couple);
    if (held < first || held >= instance.options_end(couple)) continue;
    uint64_t place = held - first + 1;
    if (instance.couples_have_ties()) {
      place = 0;
      for (OptionId id = first; id <= held; id = instance.option_tie(id).end) ++place;
    }
    const auto [one, other] = instance.option(held).hospital;
    const uint64_t students = one != kNoHospital && other != kNoHospital ? 2 : 1;
    totals.placed += students;
    totals.sum += students * place;
  }
  return totals;
}

}  // namespace twobody
