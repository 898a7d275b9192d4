#include "matching/solvers/optima/improvement_cycles.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "matching/solvers/optima/pins.h"

namespace twobody {
namespace {

struct Wish {
  CoupleId single;
  OptionId option;
};

// By hospital: the wishes of the singles whom it ranks highest among all who want to come.
std::vector<std::vector<Wish>> FirstInLine(const Instance& instance, const Pins& pins,
                                           const Matching& stable) {
  std::vector<std::vector<Wish>> lines(instance.num_hospitals());
  std::vector<int32_t> best = pins.worst_allowed;
  for (CoupleId single = 0; single < instance.num_couples(); ++single) {
    if (pins.pinned[single] != 0) continue;
    for (OptionId id = instance.options_begin(single), end = PreferredEnd(instance, stable, single);
         id < end; ++id) {
      const HospitalId hospital = instance.option(id).hospital[0];
      const int32_t level = LevelAt(instance, hospital, instance.option(id).rank[0]);
      if (level > best[hospital]) continue;
      if (level < best[hospital]) lines[hospital].clear();
      best[hospital] = level;
      if (stable[single] != kNoOption) lines[hospital].push_back({single, id});
    }
  }
  return lines;
}

// A depth-first search from each hospital to those that its first in line would leave. Nobody
// enters a frozen hospital, since nobody leaves one. Says whether it found a cycle.
bool CarryOutCycles(const Instance& instance, std::vector<std::vector<Wish>> lines,
                    Matching& stable) {
  std::vector<uint8_t> on_path(instance.num_hospitals());
  std::vector<HospitalId> path;
  bool found = false;
  for (HospitalId start = 0; start < instance.num_hospitals();) {
    if (path.empty()) {
      path.push_back(start);
      on_path[start] = 1;
    }
    std::vector<Wish>& line = lines[path.back()];
    if (line.empty()) {
      on_path[path.back()] = 0;
      path.pop_back();
      if (path.empty()) {
        ++start;
      } else {
        lines[path.back()].pop_back();
      }
      continue;
    }
    const auto [single, wanted] = line.back();
    const HospitalId left = instance.option(stable[single]).hospital[0];
    if (wanted >= PreferredEnd(instance, stable, single)) {
      line.pop_back();  // An earlier cycle served the single better.
    } else if (on_path[left] == 0) {
      path.push_back(left);
      on_path[left] = 1;
    } else {
      found = true;
      for (HospitalId entered = kNoHospital; entered != left; path.pop_back()) {
        entered = path.back();
        on_path[entered] = 0;
        stable[lines[entered].back().single] = lines[entered].back().option;
      }
    }
  }
  return found;
}

}  // namespace

bool ImproveByCycles(const Instance& instance, Deadline& deadline, Matching& stable) {
  const Pins pins(instance, stable);
  while (CarryOutCycles(instance, FirstInLine(instance, pins, stable), stable)) {
    if (deadline.Poll(instance.num_options())) return false;
  }
  return true;
}

}  // namespace twobody
