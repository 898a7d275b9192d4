#include "matching/solvers/optima/restless_walk.h"

#include <algorithm>
#include <utility>

#include "matching/holdings.h"

namespace twobody {

RestlessWalk::RestlessWalk(const Instance& instance, Quantity aim)
    : instance_(instance),
      forbidden_(aim == Quantity::kBlocking ? kOver : kUnder),
      matching_(instance.num_couples(), kNoOption),
      cutoff_(instance.num_hospitals()),
      room_(instance.num_hospitals()),
      fault_(instance.num_hospitals(), kAtRest),
      place_(instance.num_hospitals()) {
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    cutoff_[hospital] = static_cast<int32_t>(instance.list(hospital).size());
    room_[hospital] = instance.quota(hospital);
  }
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) Choose(couple);
}

void RestlessWalk::Run(int64_t steps, int32_t enough, Deadline& deadline) {
  constexpr int64_t kCreditPerStep = 32;
  const auto pick = [&](const std::vector<HospitalId>& hospitals) {
    return hospitals[random_.Below(static_cast<int32_t>(hospitals.size()))];
  };
  for (; steps > 0 && !deadline.Poll(8); --steps) {
    credit_ = std::min<int64_t>(credit_ + kCreditPerStep, instance_.num_options());
    Fault fault = forbidden_;
    if (faulty_[fault].empty()) {
      fault = fault == kOver ? kUnder : kOver;
      if (credit_ > 0 || faulty_[fault].empty()) Look();
      if (best_cost_ <= enough || faulty_[fault].empty()) return;
    }
    HospitalId hospital = pick(faulty_[fault]);
    // Noise leads out of a loop, and a large market needs longer to recover from it.
    if (random_.Below(50 + instance_.num_hospitals()) == 0) {
      hospital = random_.Below(instance_.num_hospitals());
      fault = random_.Below(2) == 0 ? kOver : kUnder;
    }
    if (fault == kOver) {
      Tighten(hospital);
    } else {
      Loosen(hospital);
    }
    Refile(hospital);
  }
}

void RestlessWalk::Tighten(HospitalId hospital) {
  while (cutoff_[hospital] > 0) {
    const StudentId student = instance_.list(hospital)[--cutoff_[hospital]];
    if (HospitalOf(instance_, matching_, student) == hospital && Choose(CoupleOf(student))) return;
  }
}

void RestlessWalk::Loosen(HospitalId hospital) {
  const std::span<const StudentId> list = instance_.list(hospital);
  while (cutoff_[hospital] < std::ssize(list)) {
    if (Choose(CoupleOf(list[cutoff_[hospital]++]))) return;
  }
}

// Gives the couple its best option within the cutoffs, and says whether it moved.
bool RestlessWalk::Choose(CoupleId couple) {
  const auto admitted = [&](const Option& option, int side) {
    return option.hospital[side] == kNoHospital ||
           option.rank[side] < cutoff_[option.hospital[side]];
  };
  OptionId id = instance_.options_begin(couple);
  const OptionId end = instance_.options_end(couple);
  while (id < end && !(admitted(instance_.option(id), 0) && admitted(instance_.option(id), 1)))
    ++id;
  if (id == end) id = kNoOption;
  if (id == matching_[couple]) return false;
  for (const auto& [changed, room] : {std::pair(matching_[couple], 1), std::pair(id, -1)}) {
    for (int side = 0; side < 2 && changed != kNoOption; ++side) {
      const HospitalId hospital = instance_.option(changed).hospital[side];
      if (hospital == kNoHospital) continue;
      room_[hospital] += room;
      Refile(hospital);
    }
  }
  matching_[couple] = id;
  return true;
}

void RestlessWalk::Refile(HospitalId hospital) {
  Fault fault = room_[hospital] < 0 ? kOver : kAtRest;
  if (room_[hospital] > 0 && cutoff_[hospital] < std::ssize(instance_.list(hospital)))
    fault = kUnder;
  if (fault == fault_[hospital]) return;
  if (fault_[hospital] != kAtRest) {
    std::vector<HospitalId>& old = faulty_[fault_[hospital]];
    old[place_[hospital]] = old.back();
    place_[old.back()] = place_[hospital];
    old.pop_back();
  }
  fault_[hospital] = fault;
  if (fault == kAtRest) return;
  place_[hospital] = static_cast<int32_t>(faulty_[fault].size());
  faulty_[fault].push_back(hospital);
}

void RestlessWalk::Look() {
  int32_t cost = forbidden_ == kOver ? CountWishesForFreePosts() : 0;
  for (const HospitalId hospital : faulty_[kOver]) cost -= room_[hospital];
  credit_ -= std::ssize(faulty_[kOver]);
  if (cost >= best_cost_) return;
  credit_ -= std::ssize(matching_);
  best_cost_ = cost;
  best_ = matching_;
}

// About the number of blocking options. It stops counting at the best so far.
int32_t RestlessWalk::CountWishesForFreePosts() {
  int32_t count = 0;
  for (const HospitalId hospital : faulty_[kUnder]) {
    for (const StudentId student : instance_.list(hospital).subspan(cutoff_[hospital])) {
      const CoupleId couple = CoupleOf(student);
      const OptionId end = PreferredEnd(instance_, matching_, couple);
      credit_ -= 1 + end - instance_.options_begin(couple);
      for (OptionId id = instance_.options_begin(couple); id < end; ++id) {
        const Option& option = instance_.option(id);
        if (option.hospital[SideOf(student)] != hospital) continue;
        const HospitalId other = option.hospital[1 - SideOf(student)];
        const bool accepted = other == kNoHospital ||
                              option.rank[1 - SideOf(student)] < cutoff_[other] ||
                              room_[other] > (option.together() ? 1 : 0);
        if (accepted && ++count >= best_cost_) return count;
      }
    }
  }
  return count;
}

}  // namespace twobody
