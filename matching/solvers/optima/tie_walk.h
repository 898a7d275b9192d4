// A random walk among the stable matchings of an instance with ties, towards larger ones. Each step
// takes one single out of the market and lets the vacancy travel: the hospital fills it with one of
// the best who want to come, whose post is then filled in turn. Then the single comes back and
// proposes, and whoever is displaced proposes in turn. Both chains end in a stable matching, and
// wherever a tie leaves a choice, chance makes it. As in Király's algorithm, a single who is tied
// with a hospital's worst student may take that post. A step that unmatches someone is mostly
// undone. Couples stay where they are (pins.h).
#pragma once

#include <cstdint>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/base/random.h"
#include "matching/instance.h"
#include "matching/solvers/optima/pins.h"

namespace twobody {

class TieWalk {
 public:
  // `instance` outlives the walk.
  TieWalk(const Instance& instance, const Matching& stable, uint64_t seed);

  // Stops early at the deadline, or once no more than `enough` students are unmatched.
  void Run(int64_t steps, int32_t enough, Deadline& deadline);
  const Matching& matching() const { return matching_; }
  // The largest matching that it has seen.
  const Matching& best() const { return best_; }
  int32_t fewest_unmatched() const { return fewest_unmatched_; }

 private:
  struct Move {
    CoupleId single;
    OptionId from;
  };

  void Step();
  bool PassVacancy(HospitalId hospital, int32_t level, CoupleId absent);
  bool Propose(CoupleId single);
  OptionId Choose(CoupleId single, bool may_displace_equal);
  CoupleId PickWorst(HospitalId hospital);
  int32_t WorstLevel(HospitalId hospital) const;
  void Reseat(CoupleId single, OptionId id);
  void Assign(CoupleId couple, OptionId id);

  const Instance& instance_;
  Pins pins_;
  Random random_;
  Matching matching_;
  Matching best_;
  bool best_is_behind_ = false;  // `matching_` is the largest, and has not been copied yet.
  int32_t unmatched_;
  int32_t fewest_unmatched_;
  std::vector<CoupleId> movable_;
  std::vector<OptionId> option_of_;  // By entry of a movable single, and otherwise kNoOption.
  std::vector<uint8_t> held_;        // By entry.
  std::vector<int32_t> free_;        // By hospital.
  std::vector<int32_t> worst_;       // By hospital: the worst rank held, or -1.
  std::vector<Move> trail_;          // Of this step.
};

}  // namespace twobody
