// How a matching turned out, for the students and for the hospitals.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "matching/formats/types.h"

namespace twobody {

struct Placements {
  // By couple: the place of its option on its list as written, from 1, or 0 if it has none.
  std::vector<int32_t> choice;
  std::map<int32_t, int32_t> students_by_choice;  // Of placed students.
  std::vector<StudentId> unmatched;
  std::vector<int32_t> held;        // By hospital.
  std::vector<int32_t> free_posts;  // By hospital.
  // By hospital: the place of its last student on its purged list, from 1, or 0 if it holds nobody.
  // Tied students share the place of the first of them.
  std::vector<int32_t> depth;
};

// `matching` has only listed options. Without ParsedInstance::written_places, the purged lists
// stand for the written ones.
Placements PlacementsOf(const ParsedInstance& parsed, const Matching& matching);

// An option that a couple or single would rather have had.
struct BetterChoice {
  int32_t place;
  std::array<HospitalId, 2> hospital;
  std::string reason;  // Why it was not to be had.
  bool blocks;         // It was to be had, so the matching is unstable.
};

// Best first.
std::vector<BetterChoice> BetterChoices(const ParsedInstance& parsed, Rule rule,
                                        const Matching& matching, CoupleId couple);

}  // namespace twobody
