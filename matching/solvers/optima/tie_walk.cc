#include "matching/solvers/optima/tie_walk.h"

#include <algorithm>

namespace twobody {

TieWalk::TieWalk(const Instance& instance, const Matching& stable, uint64_t seed)
    : instance_(instance),
      pins_(instance, stable),
      random_(seed),
      matching_(instance.num_couples(), kNoOption),
      best_(stable),
      unmatched_(instance.num_students()),
      option_of_(instance.num_entries(), kNoOption),
      held_(instance.num_entries()),
      free_(instance.num_hospitals()),
      worst_(instance.num_hospitals(), -1) {
  for (HospitalId h = 0; h < instance.num_hospitals(); ++h) free_[h] = instance.quota(h);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    Assign(couple, stable[couple]);
    if (pins_.pinned[couple] != 0) continue;
    movable_.push_back(couple);
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      option_of_[instance.entry(instance.option(id).hospital[0], instance.option(id).rank[0])] = id;
    }
  }
  fewest_unmatched_ = unmatched_;
}

void TieWalk::Run(int64_t steps, int32_t enough, Deadline& deadline) {
  if (movable_.empty()) return;
  for (; steps > 0 && fewest_unmatched_ > enough && !deadline.Poll(16); --steps) Step();
  if (best_is_behind_) best_ = matching_;
  best_is_behind_ = false;
}

void TieWalk::Step() {
  constexpr double kChanceToKeepLoss = 0.002;
  const int32_t before = unmatched_;
  trail_.clear();
  const CoupleId single = movable_[random_.Below(static_cast<int32_t>(movable_.size()))];
  bool stable = true;
  if (matching_[single] != kNoOption) {
    const HospitalId hospital = instance_.option(matching_[single]).hospital[0];
    const int32_t level = WorstLevel(hospital);
    Reseat(single, kNoOption);
    stable = PassVacancy(hospital, level, single);
  }
  stable = stable && Propose(single);
  if (!stable || (unmatched_ > before && !random_.Chance(kChanceToKeepLoss))) {
    for (auto move = trail_.rbegin(); move != trail_.rend(); ++move) {
      Assign(move->single, move->from);
    }
  } else if (unmatched_ < fewest_unmatched_) {
    fewest_unmatched_ = unmatched_;
    best_is_behind_ = true;
  } else if (unmatched_ > before && best_is_behind_) {
    best_ = matching_;
    for (auto move = trail_.rbegin(); move != trail_.rend(); ++move) {
      best_[move->single] = move->from;
    }
    best_is_behind_ = false;
  }
}

// The hospital has just lost a student. Nobody above `level` wants to come. False if a couple
// would.
bool TieWalk::PassVacancy(HospitalId hospital, int32_t level, CoupleId absent) {
  while (free_[hospital] == 1) {
    const std::span<const StudentId> list = instance_.list(hospital);
    Move chosen = {-1, kNoOption};
    uint32_t best_draw = 0;
    for (int32_t rank = level, end = static_cast<int32_t>(list.size()); rank < end; ++rank) {
      const OptionId id = option_of_[instance_.entry(hospital, rank)];
      const CoupleId single = CoupleOf(list[rank]);
      if (id == kNoOption || single == absent || id >= PreferredEnd(instance_, matching_, single)) {
        continue;
      }
      end = instance_.rank_tie(hospital, rank).end;
      level = LevelAt(instance_, hospital, rank);
      const uint32_t draw =
          matching_[single] == kNoOption ? UINT32_MAX - random_.Below(256) : random_.Next32();
      if (draw < best_draw) continue;
      best_draw = draw;
      chosen = {single, id};
    }
    if (chosen.from == kNoOption) return pins_.worst_allowed[hospital] == Pins::kNoLimit;
    if (level > pins_.worst_allowed[hospital]) return false;
    const OptionId left = matching_[chosen.single];
    if (left != kNoOption) {
      hospital = instance_.option(left).hospital[0];
      level = WorstLevel(hospital);
    }
    Reseat(chosen.single, chosen.from);
    if (left == kNoOption) break;
  }
  return true;
}

// False if someone pinned would have to go.
bool TieWalk::Propose(CoupleId single) {
  constexpr int32_t kMostEqualsDisplaced = 8;
  for (int32_t turn = 0;; ++turn) {
    const OptionId id = Choose(single, turn < kMostEqualsDisplaced);
    if (id == kNoOption) return true;
    const HospitalId hospital = instance_.option(id).hospital[0];
    if (pins_.frozen[hospital] != 0) return false;
    if (free_[hospital] > 0) {
      Reseat(single, id);
      return true;
    }
    const CoupleId displaced = PickWorst(hospital);
    if (displaced < 0) return false;
    Reseat(displaced, kNoOption);
    Reseat(single, id);
    single = displaced;
  }
}

// One of the best options that the single would block with, or by chance one at least as good where
// the single is tied with the worst student. Among equal options, a free post comes first.
OptionId TieWalk::Choose(CoupleId single, bool may_displace_equal) {
  constexpr double kChanceToDisplaceEqual = 0.5;
  OptionId chosen = kNoOption;
  OptionId last_resort = kNoOption;
  int32_t candidates = 0;
  for (OptionId id = instance_.options_begin(single), end = instance_.options_end(single); id < end;
       ++id) {
    const HospitalId hospital = instance_.option(id).hospital[0];
    if (free_[hospital] > 0) {
      if (chosen == kNoOption || free_[instance_.option(chosen).hospital[0]] == 0) candidates = 0;
    } else {
      if (chosen != kNoOption && free_[instance_.option(chosen).hospital[0]] > 0) continue;
      const int32_t margin =
          WorstLevel(hospital) - LevelAt(instance_, hospital, instance_.option(id).rank[0]);
      if (margin < 0 || (margin == 0 && (!may_displace_equal || pins_.frozen[hospital] != 0))) {
        continue;
      }
      if (margin == 0 && !random_.Chance(kChanceToDisplaceEqual)) {
        last_resort = id;
        continue;
      }
    }
    end = instance_.option_tie(id).end;
    if (random_.Below(++candidates) == 0) chosen = id;
  }
  return chosen == kNoOption ? last_resort : chosen;
}

// A movable single in the hospital's worst held tie, or -1.
CoupleId TieWalk::PickWorst(HospitalId hospital) {
  CoupleId chosen = -1;
  int32_t candidates = 0;
  for (int32_t rank = WorstLevel(hospital); rank <= worst_[hospital]; ++rank) {
    const int32_t entry = instance_.entry(hospital, rank);
    if (held_[entry] != 0 && option_of_[entry] != kNoOption && random_.Below(++candidates) == 0) {
      chosen = CoupleOf(instance_.list(hospital)[rank]);
    }
  }
  return chosen;
}

// -1 if it holds nobody.
int32_t TieWalk::WorstLevel(HospitalId hospital) const {
  return worst_[hospital] < 0 ? -1 : LevelAt(instance_, hospital, worst_[hospital]);
}

void TieWalk::Reseat(CoupleId single, OptionId id) {
  trail_.push_back({single, matching_[single]});
  Assign(single, id);
}

void TieWalk::Assign(CoupleId couple, OptionId id) {
  const auto mark = [&](OptionId marked, int32_t change) {
    for (int side = 0; side < 2 && marked != kNoOption; ++side) {
      const HospitalId hospital = instance_.option(marked).hospital[side];
      if (hospital == kNoHospital) continue;
      const int32_t rank = instance_.option(marked).rank[side];
      held_[instance_.entry(hospital, rank)] += change;
      free_[hospital] -= change;
      unmatched_ -= change;
      int32_t& worst = worst_[hospital] = std::max(worst_[hospital], rank);
      while (worst >= 0 && held_[instance_.entry(hospital, worst)] == 0) --worst;
    }
  };
  mark(matching_[couple], -1);
  mark(id, 1);
  matching_[couple] = id;
}

}  // namespace twobody
