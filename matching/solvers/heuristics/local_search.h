// The heuristic that the complete solvers try first. Couples join one at a time and instabilities
// are resolved as Roth and Peranson do, but loops are broken by noise, as in WalkSAT. A couple that
// keeps being bumped passes over its best offer and sits out until the others have joined. That
// lets a later change end the loop, and it reaches the matchings that are stable only because a
// couple settled for less, one partner's post counting against the other.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/base/random.h"
#include "matching/solvers/proposals/seating.h"
#include "matching/solvers/proposals/work_list.h"
#include "matching/solvers/solver.h"

namespace twobody {

// A function of the instance and the rule alone. Allocates nothing when reused.
class LocalSearch {
 public:
  // Says kStable, kGaveUp or kTimeout. Gives up once hospitals have made `most_offers`.
  Outcome Run(const Question& question, int64_t most_offers = INT64_MAX);
  const Matching& matching() const { return seating_.matching(); }

 private:
  struct Applicant {
    int32_t episode = 0;  // In which `turns` were counted.
    int16_t turns = 0;
    int16_t rests = 0;
  };
  struct Chase {
    CoupleId single;
    OptionId from;
  };

  Outcome RunEpisode(CoupleId first);
  void Propose(CoupleId couple);
  OptionId PassOver(CoupleId couple, OptionId best);
  void Review(HospitalId hospital);
  void Move(CoupleId couple, OptionId id);
  void Take(CoupleId couple, OptionId id);

  const Instance* instance_ = nullptr;
  Deadline* deadline_ = nullptr;
  Seating seating_;
  Random random_{0};
  int64_t offers_left_ = 0;
  int32_t episode_ = 0;
  int32_t most_rests_ = 0;         // Of any couple so far.
  std::vector<CoupleId> joining_;  // In order; a couple that sits out comes again.
  std::vector<uint8_t> pending_;   // By couple: it is yet to propose, so hospitals pass it over.
  std::vector<Applicant> applicants_;
  std::vector<CoupleId> bumped_couples_;
  std::vector<Chase> bumped_singles_;
  WorkList hospitals_;
};

}  // namespace twobody
