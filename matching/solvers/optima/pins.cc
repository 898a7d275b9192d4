#include "matching/solvers/optima/pins.h"

#include <algorithm>

namespace twobody {

Pins::Pins(const Instance& instance, const Matching& stable)
    : pinned(instance.num_couples()),
      frozen(instance.num_hospitals()),
      worst_allowed(instance.num_hospitals(), kNoLimit) {
  std::vector<int32_t> load(instance.num_hospitals());
  std::vector<int32_t> worst_held(instance.num_hospitals());
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple), end = PreferredEnd(instance, stable, couple);
         id < end; ++id) {
      if (instance.option(id).together()) frozen[instance.option(id).hospital[0]] = 1;
    }
    if (stable[couple] == kNoOption) continue;
    const Option& held = instance.option(stable[couple]);
    for (const int side : {0, 1}) {
      const HospitalId h = held.hospital[side];
      if (h == kNoHospital) continue;
      ++load[h];
      worst_held[h] = std::max(worst_held[h], LevelAt(instance, h, held.rank[side]));
    }
  }
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const HospitalId own = HospitalOf(instance, stable, StudentOf(couple, 0));
    if (instance.is_single(couple) && (own == kNoHospital || frozen[own] == 0)) continue;
    pinned[couple] = 1;
    for (OptionId id = instance.options_begin(couple), end = PreferredEnd(instance, stable, couple);
         id < end; ++id) {
      const Option& option = instance.option(id);
      for (int side = 0; side < 2 && !option.together(); ++side) {
        const HospitalId h = option.hospital[side];
        if (h == kNoHospital || h == HospitalOf(instance, stable, StudentOf(couple, side)))
          continue;
        const int32_t level = LevelAt(instance, h, option.rank[side]);
        if (load[h] < instance.quota(h) || level < worst_held[h]) continue;
        worst_allowed[h] = std::min(worst_allowed[h], level);
        break;
      }
    }
  }
}

}  // namespace twobody
