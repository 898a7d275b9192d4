#include "matching/solvers/cutoffs/walk.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace twobody {

void CutoffWalk::Start(const Instance& instance, Rule rule, uint64_t seed) {
  rule_ = rule;
  instance_ = &instance;
  random_ = Random(seed);
  IndexUses();
  wards_.assign(instance.num_hospitals() + 1, {});
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const auto length = static_cast<int32_t>(instance.list(hospital).size());
    ward(hospital) = {length, kNoPairCutoff,   0, instance.quota(hospital), length,
                      -1,     {length, length}};
  }
  unsettled_.clear();
  held_.assign(instance.num_entries(), 0);
  asked_.resize(instance.num_couples());
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    asked_[couple] = instance.options_begin(couple);
    Occupy(couple, 1);
  }
}

// A counting sort, so each entry's options stay in the order of the couple's list.
void CutoffWalk::IndexUses() {
  const Instance& instance = *instance_;
  const auto for_each_use = [&](const auto& visit) {
    for (OptionId id = 0; id < instance.num_options(); ++id) {
      const Option& option = instance.option(id);
      for (int side = 0; side < 2; ++side) {
        if (option.hospital[side] == kNoHospital) continue;
        visit(instance.entry(option.hospital[side], option.rank[side]),
              Use{id, option.hospital[1 - side], option.rank[1 - side]});
      }
    }
  };
  uses_begin_.assign(instance.num_entries() + 2, 0);
  for_each_use([&](int32_t entry, const Use& /*use*/) { ++uses_begin_[entry + 2]; });
  std::partial_sum(uses_begin_.begin(), uses_begin_.end(), uses_begin_.begin());
  uses_.resize(uses_begin_.back());
  for_each_use([&](int32_t entry, const Use& use) { uses_[uses_begin_[entry + 1]++] = use; });
}

Outcome CutoffWalk::Run(int64_t steps, double noise, Deadline& deadline) {
  constexpr int64_t kWorkOfAStep = 8;
  for (; !unsettled_.empty() || ReopenToPairs(); --steps) {
    if (steps <= 0) return Outcome::kGaveUp;
    if (deadline.Poll(kWorkOfAStep)) return Outcome::kTimeout;
    const bool at_random = noise > 0 && random_.Chance(noise);
    const HospitalId hospital = at_random ? random_.Below(instance_->num_hospitals())
                                          : unsettled_[random_.Below(unsettled())];
    Ward& state = ward(hospital);
    if (at_random ? random_.Below(2) == 0 : state.room < 0) {
      Tighten(hospital);
    } else if (state.pair_cutoff != kNoPairCutoff && state.room + state.late > 1) {
      Rewind(hospital);
    } else {
      Loosen(hospital);
    }
    state.range = {std::min(state.range.least, state.cutoff),
                   std::max(state.range.most, state.cutoff)};
    Review(hospital);
  }
  return Outcome::kStable;
}

Matching CutoffWalk::Demand() const {
  Matching demand = asked_;
  for (CoupleId couple = 0; couple < instance_->num_couples(); ++couple) {
    if (demand[couple] == instance_->options_end(couple)) demand[couple] = kNoOption;
  }
  return demand;
}

void CutoffWalk::ForgetRanges() {
  for (Ward& state : wards_) state.range = {state.cutoff, state.cutoff};
}

// The rank before which a hospital must hold all but one of its quota, to refuse two partners.
inline int32_t CutoffWalk::PairRank(int32_t one, int32_t other) const {
  return rule_ == Rule::kMm ? std::min(one, other) : std::max(one, other);
}

// For a couple that would come to the hospital as a pair, now that it admits the worse partner.
inline bool CutoffWalk::PassesOverPair(HospitalId hospital, int32_t worse, int32_t better) {
  Ward& state = ward(hospital);
  const int32_t rank = PairRank(worse, better);
  if (rank >= state.pair_cutoff) return true;
  const auto held = held_.begin() + instance_->entry(hospital, 0);
  if (state.room != 1 || held[better] != 0 || std::count(held + rank, held + worse, 1) > 0)
    return false;
  state.pair_cutoff = rank;
  return true;
}

// A partner who has come alone since the pair was passed over does not count against the pair.
// Steps do not notice that, so it is looked for once all else is settled. Returns whether it was
// found.
bool CutoffWalk::ReopenToPairs() {
  for (HospitalId hospital = 0; hospital < instance_->num_hospitals(); ++hospital) {
    const auto list = instance_->list(hospital);
    const int32_t first = instance_->entry(hospital, 0);
    const int32_t pair_cutoff = ward(hospital).pair_cutoff;
    for (int32_t rank = pair_cutoff; rank < cutoff(hospital); ++rank) {
      for (int32_t at = uses_begin_[first + rank]; at < uses_begin_[first + rank + 1]; ++at) {
        const Use& use = uses_[at];
        if (use.other_hospital == hospital && use.option < asked_[CoupleOf(list[rank])] &&
            use.other_rank < pair_cutoff && held_[first + use.other_rank] != 0) {
          Rewind(hospital);
        }
      }
    }
  }
  return !unsettled_.empty();
}

// Goes back to the first pair that was passed over.
void CutoffWalk::Rewind(HospitalId hospital) {
  Ward& state = ward(hospital);
  while (state.late > 0) Tighten(hospital);
  state.cutoff = std::min(state.cutoff, std::exchange(state.pair_cutoff, kNoPairCutoff));
  Review(hospital);
}

// Turns the worst student away.
inline void CutoffWalk::Tighten(HospitalId hospital) {
  const int32_t first = instance_->entry(hospital, 0);
  int32_t rank = cutoff(hospital) - 1;
  while (rank >= 0 && held_[first + rank] == 0) --rank;
  if (rank < 0) return;
  ward(hospital).cutoff = rank;
  const CoupleId couple = CoupleOf(instance_->list(hospital)[rank]);
  Move(couple, FirstAdmitted(couple, asked_[couple] + 1));
  if (rank <= ward(hospital).pair_cutoff) ward(hospital).pair_cutoff = kNoPairCutoff;
}

// Admits students until one comes.
inline void CutoffWalk::Loosen(HospitalId hospital) {
  const auto list = instance_->list(hospital);
  for (Ward& state = ward(hospital); state.cutoff < state.length;) {
    const CoupleId couple = CoupleOf(list[state.cutoff]);
    const int32_t entry = instance_->entry(hospital, state.cutoff++);
    for (int32_t at = uses_begin_[entry];
         at < uses_begin_[entry + 1] && uses_[at].option < asked_[couple]; ++at) {
      const Use& use = uses_[at];
      if (use.other_rank >= cutoff(use.other_hospital)) continue;
      if (use.other_hospital == hospital &&
          PassesOverPair(hospital, state.cutoff - 1, use.other_rank))
        continue;
      Move(couple, uses_[at].option);
      return;
    }
  }
}

inline OptionId CutoffWalk::FirstAdmitted(CoupleId couple, OptionId from) const {
  for (const OptionId end = instance_->options_end(couple); from < end; ++from) {
    const Option& option = instance_->option(from);
    if (std::max(option.rank[0] - cutoff(option.hospital[0]),
                 option.rank[1] - cutoff(option.hospital[1])) < 0 &&
        (!option.together() ||
         PairRank(option.rank[0], option.rank[1]) < wards_[option.hospital[0] + 1].pair_cutoff)) {
      break;
    }
  }
  return from;
}

inline void CutoffWalk::Move(CoupleId couple, OptionId id) {
  Occupy(couple, -1);
  asked_[couple] = id;
  Occupy(couple, 1);
}

inline void CutoffWalk::Occupy(CoupleId couple, int32_t change) {
  if (asked_[couple] == instance_->options_end(couple)) return;
  const Option& option = instance_->option(asked_[couple]);
  for (int side = 0; side < 2; ++side) {
    const HospitalId hospital = option.hospital[side];
    if (hospital == kNoHospital) continue;
    held_[instance_->entry(hospital, option.rank[side])] = change > 0 ? 1 : 0;
    Ward& state = ward(hospital);
    state.room -= change;
    if (option.rank[side] >= state.pair_cutoff) state.late += change;
    Review(hospital);
  }
}

inline void CutoffWalk::Review(HospitalId hospital) {
  Ward& state = ward(hospital);
  const bool settled = (state.room == 0 || (state.room > 0 && state.cutoff == state.length)) &&
                       (state.pair_cutoff == kNoPairCutoff || state.room + state.late <= 1);
  if (settled == (state.place < 0)) return;
  if (settled) {
    unsettled_[state.place] = unsettled_.back();
    ward(unsettled_.back()).place = state.place;
    unsettled_.pop_back();
    state.place = -1;
  } else {
    state.place = unsettled();
    unsettled_.push_back(hospital);
  }
}

}  // namespace twobody
