// The stable matching that is best, or worst, for the students. Components are independent. A tiny
// one is enumerated, and one without couples and ties has Gale and Shapley's two matchings at the
// ends of the reduced lists. In the others CaDiCaL is asked for a matching that is better for some
// and worse for none, until it refutes that. With ties, improvement cycles do most of the way.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "matching/solvers/components.h"
#include "matching/solvers/direct_search.h"
#include "matching/solvers/heuristics/local_search.h"
#include "matching/solvers/optimum.h"
#include "matching/solvers/reductions.h"

namespace twobody {

class SatSearch;

// Keeps its buffers between calls.
class StudentsSearch {
 public:
  // Replaces `stable` by such a matching, and says kStable; or by the furthest that it got, and
  // says kTimeout. With `compare` and kBest, it also settles `student_optimal`.
  Outcome Run(const Question& question, ForStudents aim, bool compare, Matching& stable);
  // Whether that matching is at least as good, for each couple and single, as every stable one.
  std::optional<bool> student_optimal() const { return student_optimal_; }

 private:
  Outcome RunPart(const Question& question, Matching& stable);
  Outcome TakeEndsOfLists(const Question& question, Matching& stable);
  Outcome Enumerate(const Question& question, Matching& stable);
  Outcome Climb(const Instance& instance, SatSearch& search, Matching& stable) const;
  bool LotteryFavoursSomeone(const Question& question, const Matching& stable);

  ForStudents aim_ = ForStudents::kBest;
  bool undisputed_ = false;  // It is to compare, and knows of nobody who can do better.
  std::optional<bool> student_optimal_;
  Reductions reductions_;
  Reductions part_reductions_;
  Components components_;
  DirectSearch direct_;
  LocalSearch local_;
  std::vector<OptionId> highest_;  // By couple: the least PreferredEnd in any stable matching.
};

}  // namespace twobody
