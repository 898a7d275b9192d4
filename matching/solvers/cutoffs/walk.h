// A random walk towards the cutoffs that clear a market. Each hospital admits its list down to a
// cutoff, and each couple takes its best option whose students are admitted. A step picks a
// hospital that is over its quota, or that has room and a cutoff, and moves the cutoff until one
// couple moves. When no such hospital is left, the matching is stable, with ties broken in written
// order.
//
// A hospital with one post left may pass over a couple that asks for two, and go on down its list.
// It then has a second, earlier cutoff for such pairs, for as long as the rule backs their refusal.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/base/random.h"
#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

// A hospital's cutoff is the number of entries that it admits. This is a range of them, ends
// included.
struct CutoffRange {
  int32_t least;
  int32_t most;
};

// Allocates nothing when reused.
class CutoffWalk {
 public:
  // Usually enough to come from the start to where the walk will stay.
  static int64_t StepsToArrive(const Instance& instance) {
    return 3 * int64_t{instance.num_entries()};
  }

  // Admits everyone. `instance` outlives the use of the walk.
  void Start(const Instance& instance, Rule rule, uint64_t seed);
  // Says kStable as soon as the market clears, or else kGaveUp or kTimeout. With a chance of
  // `noise`, a step moves any hospital's cutoff either way.
  Outcome Run(int64_t steps, double noise, Deadline& deadline);

  // What the couples ask for. Until the market clears, it may break quotas.
  Matching Demand() const;
  int32_t cutoff(HospitalId hospital) const { return wards_[hospital + 1].cutoff; }
  // How many hospitals keep the market from clearing.
  int32_t unsettled() const { return static_cast<int32_t>(unsettled_.size()); }
  // Where the cutoff has been since the last ForgetRanges.
  CutoffRange range(HospitalId hospital) const { return wards_[hospital + 1].range; }
  void ForgetRanges();

 private:
  static constexpr int32_t kNoPairCutoff = INT32_MAX;

  struct Ward {
    int32_t cutoff;
    int32_t pair_cutoff;  // Below `cutoff`, if there is one.
    int32_t late;         // The students held from `pair_cutoff` on.
    int32_t room;         // Below 0 if it is over its quota.
    int32_t length;       // Of its list.
    int32_t place;        // In `unsettled_`, or -1.
    CutoffRange range;
  };
  // An option that uses an entry, and what else it needs.
  struct Use {
    OptionId option;
    HospitalId other_hospital;
    int32_t other_rank;
  };

  // The ward before the first stands for kNoHospital, and admits the rank -1.
  Ward& ward(HospitalId hospital) { return wards_[hospital + 1]; }
  void IndexUses();
  int32_t PairRank(int32_t one, int32_t other) const;
  bool PassesOverPair(HospitalId hospital, int32_t worse, int32_t better);
  bool ReopenToPairs();
  void Rewind(HospitalId hospital);
  void Tighten(HospitalId hospital);
  void Loosen(HospitalId hospital);
  OptionId FirstAdmitted(CoupleId couple, OptionId from) const;
  void Move(CoupleId couple, OptionId id);
  void Occupy(CoupleId couple, int32_t change);
  void Review(HospitalId hospital);

  const Instance* instance_ = nullptr;
  Rule rule_ = Rule::kMm;
  Random random_{0};
  std::vector<Ward> wards_;
  std::vector<OptionId> asked_;      // By couple. Its options_end stands for none.
  std::vector<uint8_t> held_;        // By entry.
  std::vector<int32_t> uses_begin_;  // By entry.
  std::vector<Use> uses_;
  std::vector<HospitalId> unsettled_;
};

}  // namespace twobody
