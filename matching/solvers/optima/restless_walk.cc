#include "matching/solvers/optima/restless_walk.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "matching/holdings.h"

namespace twobody {
namespace {

constexpr int64_t kWalkCreditPerStep = 32;

}  // namespace

RestlessWalk::RestlessWalk(const Instance& instance, Quantity aim)
    : instance_(instance),
      aim_(aim),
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
  // The first states are far from rest, and excusing them would take long.
  if (aim == Quantity::kBlocking) credit_ = -kWalkCreditPerStep * instance.num_couples() * 4;
}

void RestlessWalk::Run(int64_t steps, int32_t enough, Deadline& deadline) {
  for (; steps > 0 && !deadline.Poll(8); --steps) {
    credit_ = std::min<int64_t>(credit_ + kWalkCreditPerStep, instance_.num_options());
    const auto over = static_cast<int32_t>(faulty_[kOver].size());
    const auto under = static_cast<int32_t>(faulty_[kUnder].size());
    if (credit_ > 0 || over + under == 0) Look();
    if (best_cost_ <= enough || over + under == 0) return;
    // Extra posts are no help to a hospital with room, so then those come first.
    const int32_t pick =
        random_.Below(aim_ == Quantity::kExtraPosts && under > 0 ? under : under + over);
    Fault fault = pick < under ? kUnder : kOver;
    HospitalId hospital = faulty_[fault][pick < under ? pick : pick - under];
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
  if (best_.empty()) Look();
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

OptionId RestlessWalk::FirstAdmitted(CoupleId couple, OptionId from) const {
  const auto admitted = [&](const Option& option, int side) {
    return option.hospital[side] == kNoHospital ||
           option.rank[side] < cutoff_[option.hospital[side]];
  };
  for (OptionId id = from; id < instance_.options_end(couple); ++id) {
    if (admitted(instance_.option(id), 0) && admitted(instance_.option(id), 1)) return id;
  }
  return kNoOption;
}

// Gives the couple its best option within the cutoffs, and says whether it moved.
bool RestlessWalk::Choose(CoupleId couple) {
  const OptionId id = FirstAdmitted(couple, instance_.options_begin(couple));
  if (id == matching_[couple]) return false;
  Seat(couple, id);
  return true;
}

void RestlessWalk::Seat(CoupleId couple, OptionId id) {
  for (const auto& [changed, room] : {std::pair(matching_[couple], 1), std::pair(id, -1)}) {
    for (int side = 0; side < 2 && changed != kNoOption; ++side) {
      const HospitalId hospital = instance_.option(changed).hospital[side];
      if (hospital == kNoHospital) continue;
      disorder_ -= Disorder(hospital);
      room_[hospital] += room;
      disorder_ += Disorder(hospital);
      Refile(hospital);
    }
  }
  matching_[couple] = id;
}

int32_t RestlessWalk::Disorder(HospitalId hospital) const {
  const bool open = cutoff_[hospital] == std::ssize(instance_.list(hospital));
  return open ? std::max(0, -room_[hospital]) : std::abs(room_[hospital]);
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
  if (aim_ == Quantity::kExtraPosts) {
    if (!faulty_[kUnder].empty()) return;
    int32_t cost = 0;
    for (const HospitalId hospital : faulty_[kOver]) cost -= room_[hospital];
    credit_ -= std::ssize(faulty_[kOver]);
    Keep(cost);
    return;
  }
  const size_t faults = faulty_[kOver].size() + faulty_[kUnder].size();
  fewest_faults_ = std::min(fewest_faults_, faults);
  if (faults > fewest_faults_ + 3) return;
  const auto hopeful = [&] { return std::ssize(excused_) + 1 < best_cost_; };
  while (!faulty_[kOver].empty() && hopeful()) ExcuseAt(faulty_[kOver].back());
  if (faulty_[kOver].empty()) Keep(CountBlocking());
  for (; !excused_.empty(); excused_.pop_back())
    Seat(excused_.back().first, excused_.back().second);
}

// One of the hospital's students goes on to the next admitted option, whoever does most good by it.
void RestlessWalk::ExcuseAt(HospitalId hospital) {
  std::pair<int64_t, CoupleId> best = {INT64_MAX, 0};
  for (const StudentId student : instance_.list(hospital).first(cutoff_[hospital])) {
    if (HospitalOf(instance_, matching_, student) != hospital) continue;
    const CoupleId couple = CoupleOf(student);
    const OptionId held = matching_[couple];
    const int64_t before = disorder_;
    Seat(couple, FirstAdmitted(couple, held + 1));
    best = std::min(best, {disorder_ - before, couple});
    Seat(couple, held);
    credit_ -= 8;
  }
  credit_ -= cutoff_[hospital];
  const CoupleId couple = best.second;
  excused_.emplace_back(couple, matching_[couple]);
  Seat(couple, FirstAdmitted(couple, matching_[couple] + 1));
}

void RestlessWalk::Keep(int32_t cost) {
  if (cost >= best_cost_) return;
  credit_ -= std::ssize(matching_);
  best_cost_ = cost;
  best_ = matching_;
}

// About the number of blocking options. It stops counting at the best so far.
int32_t RestlessWalk::CountBlocking() {
  auto count = static_cast<int32_t>(excused_.size());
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
