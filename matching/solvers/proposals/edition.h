#pragma once

#include "matching/solvers/proposals/seating.h"
#include "matching/terms.h"

namespace twobody {

// Which `roth-peranson` or `kpr` runs: the published one, or the one that version 1 had.
enum class Edition { kPublished, kVersion1 };

// In the published algorithms a hospital keeps the best of those whom it holds and those who apply,
// and takes a couple only if that keeps both partners. That is the rule kpr, whichever rule judges.
constexpr Rule AcceptanceOf(Edition edition, Rule judged_by) {
  return edition == Edition::kPublished ? Rule::kKpr : judged_by;
}

inline const Upheaval& TakeAs(Edition edition, Seating& seating, CoupleId couple, OptionId id) {
  return edition == Edition::kPublished ? seating.TakeAsPublished(couple, id)
                                        : seating.Take(couple, id);
}

}  // namespace twobody
