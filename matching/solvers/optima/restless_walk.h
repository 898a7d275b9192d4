// A quick way to a matching that is nearly stable, in a market of any kind. Each hospital has a
// cutoff in its list, and each couple takes its best option within the cutoffs. A hospital that is
// over its quota tightens its cutoff, and one with room loosens it. If that came to rest, the
// matching would be stable. The walk keeps the states that come nearest:
//
// - Students leave the hospitals that are over their quotas for their next admitted options. Then
//   only the options that they left block, and those that want a free post.
// - With no hospital that has both room and a cutoff, the matching is stable once each hospital
//   gets a post for each student over its quota.
#pragma once

#include <array>
#include <cstdint>
#include <utility>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/base/random.h"
#include "matching/instance.h"
#include "matching/solvers/optima/progress.h"

namespace twobody {

class RestlessWalk {
 public:
  // `aim` is kBlocking or kExtraPosts. `instance` outlives the walk.
  RestlessWalk(const Instance& instance, Quantity aim);

  // Stops early at the deadline, or at a state that needs no more than `enough`.
  void Run(int64_t steps, int32_t enough, Deadline& deadline);
  // For extra posts, it breaks the quotas. Empty if no state has been fit so far.
  const Matching& best() const { return best_; }

 private:
  enum Fault : uint8_t { kOver, kUnder, kAtRest };

  void Tighten(HospitalId hospital);
  void Loosen(HospitalId hospital);
  bool Choose(CoupleId couple);
  OptionId FirstAdmitted(CoupleId couple, OptionId from) const;
  void Seat(CoupleId couple, OptionId id);
  int32_t Disorder(HospitalId hospital) const;
  void Refile(HospitalId hospital);
  void Look();
  void ExcuseAt(HospitalId hospital);
  void Keep(int32_t cost);
  int32_t CountBlocking();

  const Instance& instance_;
  Quantity aim_;
  Random random_{0};
  Matching matching_;
  std::vector<int32_t> cutoff_;  // By hospital: the ranks below it are admitted.
  std::vector<int32_t> room_;    // By hospital. Negative if it is over its quota.
  std::array<std::vector<HospitalId>, 2> faulty_;
  std::vector<Fault> fault_;    // By hospital.
  std::vector<int32_t> place_;  // By hospital: where it is in `faulty_`.
  int64_t credit_ = 0;          // Keeps the time spent looking near the time spent walking.
  int64_t disorder_ = 0;  // Seat adds to it what a move does to the posts that are over or under.
  size_t fewest_faults_ = SIZE_MAX;
  std::vector<std::pair<CoupleId, OptionId>> excused_;  // During a look.
  Matching best_;
  int32_t best_cost_ = INT32_MAX;
};

}  // namespace twobody
