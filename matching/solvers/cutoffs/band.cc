#include "matching/solvers/cutoffs/band.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "matching/instance_builder.h"

namespace twobody {

Band CutBand(const Instance& instance, Rule rule, std::vector<CutoffRange> ranges) {
  Band band;
  InstanceBuilder builder;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const auto list = instance.list(hospital);
    int32_t& end = ranges[hospital].most;
    end = std::min(end, static_cast<int32_t>(list.size()));
    // Under kpr+, a full hospital may still accept a pair that is tied with its worst student.
    if (rule == Rule::kKprPlus && end > 0) end = instance.rank_tie(hospital, end - 1).end;
    if (end < std::ssize(list)) band.to_fill.push_back(hospital);
    band.part.hospitals.push_back(builder.AddHospital(instance.quota(hospital)));
    for (int32_t rank = 0; rank < end; ++rank) {
      builder.AddEntry(list[rank]);
      if (instance.rank_tie(hospital, rank).begin < rank) builder.TieLastEntry();
    }
  }
  const auto is_within = [&](const Option& option, int32_t CutoffRange::* bound) {
    const auto admits = [&](int side) {
      const HospitalId hospital = option.hospital[side];
      return hospital == kNoHospital || option.rank[side] < ranges[hospital].*bound;
    };
    return admits(0) && admits(1);
  };
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    band.part.couples.push_back(builder.AddCouple(instance.is_single(couple)));
    OptionId end = instance.options_end(couple);
    for (OptionId id = instance.options_begin(couple), tie_end = 0; id < end; ++id) {
      const Option& option = instance.option(id);
      if (!is_within(option, &CutoffRange::most)) continue;
      builder.AddOption(option.hospital[0], option.hospital[1]);
      if (id < std::exchange(tie_end, instance.option_tie(id).end)) builder.TieLastOption();
      band.part.options.push_back(id);
      // A hospital may admit two partners each alone, and yet refuse them together.
      if (!option.together() && is_within(option, &CutoffRange::least)) end = tie_end;
    }
    if (end < instance.options_end(couple)) band.to_place.push_back(couple);
  }
  builder.Build(band.part.instance);
  return band;
}

}  // namespace twobody
