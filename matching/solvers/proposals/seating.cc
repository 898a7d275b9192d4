#include "matching/solvers/proposals/seating.h"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace twobody {
namespace {

constexpr int32_t kAnyRank = std::numeric_limits<int32_t>::max();

uint64_t OptionFingerprint(OptionId id) {
  const uint64_t spread = (static_cast<uint64_t>(id) + 1) * 0x9e3779b97f4a7c15;
  return spread * (spread >> 32 | 1);
}

}  // namespace

void Seating::Reset(const Instance& instance, Rule rule) {
  instance_ = &instance;
  rule_ = rule;
  matching_.assign(instance.num_couples(), kNoOption);
  marks_.assign(instance.num_entries() / 64 + 1, {});
  wards_.resize(instance.num_hospitals() + 1);
  ward(kNoHospital).bar = kAnyRank;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const int32_t quota = instance.quota(hospital);
    ward(hospital) = {.bar = quota > 0 ? kAnyRank : -1, .room = quota, .worst = -1};
  }
  fingerprint_ = 0;
  moves_ = 0;
}

// The worst rank in [from, to) that has the mark, or -1.
inline int32_t Seating::LastMarked(uint64_t Marks::* kind, HospitalId hospital, int32_t from,
                                   int32_t to) const {
  const int32_t base = instance_->entry(hospital, 0);
  for (int32_t last = base + to - 1; last >= base + from; last = (last & ~63) - 1) {
    if (const uint64_t bits = marks_[last >> 6].*kind << (63 - (last & 63)); bits != 0) {
      const int32_t rank = last - std::countl_zero(bits) - base;
      return rank >= from ? rank : -1;
    }
  }
  return -1;
}

inline void Seating::Flip(uint64_t Marks::* kind, HospitalId hospital, int32_t rank) {
  const int32_t entry = instance_->entry(hospital, rank);
  marks_[entry >> 6].*kind ^= uint64_t{1} << (entry & 63);
}

// Whether the students held above `rank` leave at least `spare_posts`, which is 1 or 2.
bool Seating::HasFewerAhead(HospitalId hospital, int32_t rank, int32_t spare_posts) const {
  const Ward& state = ward(hospital);
  if (state.room >= spare_posts) return true;
  if (state.worst < rank) return false;
  return state.room + 1 >= spare_posts ||
         LastMarked(&Marks::held, hospital, rank, state.worst) >= 0;
}

bool Seating::HasRoomAboveForBoth(const Option& option) const {
  const HospitalId hospital = option.hospital[0];
  const auto [better, worse] = std::minmax(option.rank[0], option.rank[1]);
  if (rule_ == Rule::kMm) {
    return HasFewerAhead(hospital, better, 2) && HasFewerAhead(hospital, worse, 1);
  }
  const bool holds_better = LastMarked(&Marks::held, hospital, better, better + 1) >= 0;
  return HasFewerAhead(hospital, worse, holds_better ? 1 : 2);
}

int32_t Seating::WorstPairedBelow(const Option& option) const {
  const HospitalId hospital = option.hospital[0];
  return LastMarked(&Marks::paired, hospital, std::max(option.rank[0], option.rank[1]) + 1,
                    ward(hospital).worst + 1);
}

bool Seating::AcceptsBoth(const Option& option) const {
  return HasRoomAboveForBoth(option) || (rule_ == Rule::kBis && WorstPairedBelow(option) >= 0);
}

inline void Seating::Seat(CoupleId couple, OptionId id) {
  const Option& option = instance_->option(id);
  matching_[couple] = id;
  fingerprint_ += OptionFingerprint(id);
  for (int side = 0; side < 2; ++side) {
    const HospitalId hospital = option.hospital[side];
    if (hospital == kNoHospital) continue;
    Flip(&Marks::held, hospital, option.rank[side]);
    Ward& state = ward(hospital);
    state.worst = std::max(state.worst, option.rank[side]);
    state.bar = --state.room == 0 ? state.worst : kAnyRank;
  }
  if (option.together()) {
    Flip(&Marks::paired, option.hospital[0], std::max(option.rank[0], option.rank[1]));
  }
}

inline void Seating::Unseat(CoupleId couple) {
  const Option& option = instance_->option(matching_[couple]);
  fingerprint_ -= OptionFingerprint(matching_[couple]);
  matching_[couple] = kNoOption;
  for (int side = 0; side < 2; ++side) {
    const HospitalId hospital = option.hospital[side];
    if (hospital == kNoHospital) continue;
    Flip(&Marks::held, hospital, option.rank[side]);
    Ward& state = ward(hospital);
    state.bar = kAnyRank;
    if (++state.room == instance_->quota(hospital)) {
      state.worst = -1;
    } else if (state.worst == option.rank[side]) {
      state.worst = LastMarked(&Marks::held, hospital, 0, state.worst);
    }
  }
  if (option.together()) {
    Flip(&Marks::paired, option.hospital[0], std::max(option.rank[0], option.rank[1]));
  }
}

inline void Seating::NoteVacancies(CoupleId couple, OptionId id, int displaced_side) {
  for (int side = 0; side < 2; ++side) {
    const HospitalId hospital = instance_->option(id).hospital[side];
    if (hospital == kNoHospital) continue;
    upheaval_.vacated_[upheaval_.num_vacated_++] = {hospital, couple, side == displaced_side};
  }
}

inline void Seating::Bump(HospitalId hospital, int32_t rank) {
  const StudentId student = instance_->list(hospital)[rank];
  const CoupleId couple = CoupleOf(student);
  upheaval_.lost_[upheaval_.num_bumped_] = matching_[couple];
  upheaval_.bumped_[upheaval_.num_bumped_++] = couple;
  NoteVacancies(couple, matching_[couple], SideOf(student));
  Unseat(couple);
}

// A single who was turned away still has the lost option in `matching_`, and goes on after it.
inline void Seating::ProposeOnwards(CoupleId single) {
  const OptionId lost = std::exchange(matching_[single], kNoOption);
  const OptionId id =
      BestAccepted(single, lost == kNoOption ? instance_->options_begin(single) : lost + 1);
  if (id == kNoOption) return;
  matching_[single] = id;
  const HospitalId hospital = instance_->option(id).hospital[0];
  const int32_t rank = instance_->option(id).rank[0];
  Ward& state = ward(hospital);
  Flip(&Marks::held, hospital, rank);
  if (state.room > 0) {
    --state.room;
    state.worst = std::max(state.worst, rank);
  } else {
    turned_away_.push_back(&instance_->list(hospital)[state.worst]);
    Flip(&Marks::held, hospital, state.worst);
    state.worst = LastMarked(&Marks::held, hospital, 0, state.worst);
  }
  state.bar = state.room == 0 ? state.worst : kAnyRank;
}

bool Seating::SeatSinglesInRounds(Deadline& deadline) {
  constexpr size_t kLookAhead = 8;
  round_.clear();
  for (CoupleId couple = 0; couple < instance_->num_couples(); ++couple) {
    if (instance_->is_single(couple)) round_.push_back(couple);
  }
  while (!round_.empty()) {
    turned_away_.clear();
    for (size_t i = 0; i < round_.size(); ++i) {
      if (deadline.Poll()) return false;
      if (i + 2 * kLookAhead < round_.size()) {
        __builtin_prefetch(&matching_[round_[i + 2 * kLookAhead]]);
        const CoupleId soon = round_[i + kLookAhead];
        __builtin_prefetch(instance_->options(soon).data() +
                           std::max(0, matching_[soon] - instance_->options_begin(soon)));
      }
      ProposeOnwards(round_[i]);
    }
    round_.resize(turned_away_.size());
    for (size_t i = 0; i < round_.size(); ++i) round_[i] = CoupleOf(*turned_away_[i]);
  }
  for (const OptionId id : matching_) fingerprint_ += id == kNoOption ? 0 : OptionFingerprint(id);
  return true;
}

const Upheaval& Seating::Take(CoupleId couple, OptionId id) {
  ++moves_;
  upheaval_.num_bumped_ = upheaval_.num_vacated_ = 0;
  const Option& option = instance_->option(id);
  // Under bis, one couple may be accepted only in exchange for another.
  if (option.together() && !HasRoomAboveForBoth(option)) {
    Bump(option.hospital[0], WorstPairedBelow(option));
  }
  const OptionId left = matching_[couple];
  if (left != kNoOption) Unseat(couple);
  const int32_t posts = option.together() ? 2 : 1;
  for (int side = 1; side >= 0; --side) {
    const HospitalId hospital = option.hospital[side];
    if (hospital == kNoHospital) continue;
    while (ward(hospital).room < posts) Bump(hospital, ward(hospital).worst);
  }
  if (left != kNoOption) NoteVacancies(couple, left, /*displaced_side=*/-1);
  Seat(couple, id);
  return upheaval_;
}

const Upheaval& Seating::TakeAsPublished(CoupleId couple, OptionId id) {
  ++moves_;
  upheaval_.num_bumped_ = upheaval_.num_vacated_ = 0;
  const Option& option = instance_->option(id);
  const OptionId left = matching_[couple];
  if (left != kNoOption) Unseat(couple);
  if (const HospitalId hospital = option.hospital[0];
      option.together() && ward(hospital).room == 0) {
    const int32_t second_worst = LastMarked(&Marks::held, hospital, 0, ward(hospital).worst);
    Bump(hospital, ward(hospital).worst);
    // Unless the two were partners.
    if (ward(hospital).worst == second_worst) Bump(hospital, second_worst);
  }
  for (const HospitalId hospital : option.hospital) {
    if (hospital != kNoHospital && ward(hospital).room < (option.together() ? 2 : 1)) {
      Bump(hospital, ward(hospital).worst);
    }
  }
  if (left != kNoOption) NoteVacancies(couple, left, /*displaced_side=*/-1);
  Seat(couple, id);
  return upheaval_;
}

}  // namespace twobody
