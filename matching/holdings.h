// Who holds what in a matching, for code that describes it or moves on from it.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

// A student's level at a hospital is the first rank of the student's tie, so lower is better.
inline int32_t LevelAt(const Instance& instance, HospitalId hospital, int32_t rank) {
  return instance.rank_tie(hospital, rank).begin;
}

// The end of the options that the couple strictly prefers to what it holds.
inline OptionId PreferredEnd(const Instance& instance, const Matching& matching, CoupleId couple) {
  return matching[couple] == kNoOption ? instance.options_end(couple)
                                       : instance.option_tie(matching[couple]).begin;
}

class Holdings {
 public:
  // `matching` has only listed options, but may break quotas. Both outlive the holdings.
  Holdings(const Instance& instance, const Matching& matching);

  // The ranks of the hospital's students, best first.
  std::span<const int32_t> ranks(HospitalId hospital) const { return ranks_[hospital]; }
  bool holds(HospitalId hospital, int32_t rank) const {
    return HospitalOf(instance_, matching_, instance_.list(hospital)[rank]) == hospital;
  }
  // The students that it holds with a rank before `end`.
  int32_t CountBefore(HospitalId hospital, int32_t end) const;
  // The same for the hospital of an option (h, h), without that option's own students.
  int32_t CountOthersBefore(const Option& together, int32_t end) const;
  // The ranks of those whom a hospital lets go when it takes both students of such an option.
  std::vector<int32_t> Leavers(const Option& together, Rule rule) const;
  // The rank of the worst student who is held beside a partner, or -1.
  int32_t WorstPaired(HospitalId hospital) const;

 private:
  const Instance& instance_;
  const Matching& matching_;
  std::vector<std::vector<int32_t>> ranks_;
};

}  // namespace twobody
