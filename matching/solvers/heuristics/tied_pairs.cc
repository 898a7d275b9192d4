#include "matching/solvers/heuristics/tied_pairs.h"

#include <algorithm>

namespace twobody {

bool TieLetsPairBlock(const Instance& instance, Rule rule, const Matching& matching) {
  if (rule != Rule::kKprPlus || !instance.hospitals_have_ties()) return false;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const OptionId held = matching[couple];
    const OptionId end =
        held == kNoOption ? instance.options_end(couple) : instance.option_tie(held).begin;
    for (OptionId id = instance.options_begin(couple); id < end; ++id) {
      const Option& option = instance.option(id);
      if (!option.together()) continue;
      const HospitalId hospital = option.hospital[0];
      const auto [better, worse] = std::minmax(option.rank[0], option.rank[1]);
      const auto higher = instance.list(hospital).first(instance.rank_tie(hospital, worse).begin);
      const auto is_held = [&](StudentId s) {
        return HospitalOf(instance, matching, s) == hospital;
      };
      if (better < std::ssize(higher) && !is_held(higher[better]) &&
          std::ranges::count_if(higher, is_held) <= instance.quota(hospital) - 2) {
        return true;
      }
    }
  }
  return false;
}

}  // namespace twobody
