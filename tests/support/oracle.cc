#include "tests/support/oracle.h"

#include <algorithm>
#include <numeric>

#include "matching/instance_builder.h"

namespace twobody {
namespace {

bool AcceptsByDefinition(const Instance& instance, Rule rule, const Matching& matching,
                         CoupleId couple, const Option& option) {
  const auto holds = [&](HospitalId h, StudentId s) {
    return HospitalOf(instance, matching, s) == h;
  };
  // Lower is better.
  const auto level = [&](HospitalId h, StudentId s) {
    const auto list = instance.list(h);
    return instance.rank_tie(h, std::ranges::find(list, s) - list.begin()).begin;
  };
  const auto count_held = [&](HospitalId h, const auto& counts) {
    return std::ranges::count_if(instance.list(h),
                                 [&](StudentId s) { return holds(h, s) && counts(s); });
  };
  if (!option.together()) {
    return std::ranges::all_of(std::array{0, 1}, [&](int side) {
      const HospitalId h = option.hospital[side];
      const StudentId s = StudentOf(couple, side);
      return h == kNoHospital || count_held(h, [&](StudentId other) {
                                   return other != s && level(h, other) <= level(h, s);
                                 }) < instance.quota(h);
    });
  }
  const HospitalId h = option.hospital[0];
  const int q = instance.quota(h);
  const auto of_couple = [&](StudentId s) { return CoupleOf(s) == couple; };
  const StudentId g = *std::ranges::find_if(instance.list(h), of_couple);
  const StudentId w = PartnerOf(g);
  const auto within = [&](int worst_level) {
    return count_held(h, [&](StudentId s) { return !of_couple(s) && level(h, s) <= worst_level; });
  };
  if (rule == Rule::kMm) {
    return within(level(h, g)) <= q - 2 && within(level(h, w)) + (holds(h, g) ? 1 : 0) <= q - 1;
  }
  if (within(level(h, w)) <= q - 2) return true;
  if (rule == Rule::kKprPlus) {
    return level(h, g) < level(h, w) && !holds(h, g) && within(level(h, w) - 1) <= q - 2;
  }
  return rule == Rule::kBis && count_held(h, [&](StudentId s) {
                                 return level(h, s) > level(h, w) && holds(h, PartnerOf(s));
                               }) > 0;
}

}  // namespace

Instance RandomInstance(Random& random, const RandomSizes& sizes) {
  InstanceBuilder builder;
  const auto tied = [&] { return sizes.ties > 0 && random.Chance(sizes.ties); };
  const int couples = random.Between(1, sizes.couples);
  const int hospitals = random.Between(1, sizes.hospitals);
  std::vector<StudentId> students(2 * couples);
  std::iota(students.begin(), students.end(), 0);
  for (int h = 0; h < hospitals; ++h) {
    builder.AddHospital(random.Chance(0.03) ? 0 : random.Between(1, sizes.quota));
    random.Shuffle(students);
    for (const StudentId student : students) {
      if (!random.Chance(0.95)) continue;
      builder.AddEntry(student);
      if (tied()) builder.TieLastEntry();
    }
  }
  const auto pick = [&] { return random.Chance(0.15) ? kNoHospital : random.Below(hospitals); };
  for (int c = 0; c < couples; ++c) {
    const bool single = random.Chance(0.3);
    builder.AddCouple(single);
    for (int left = random.Between(1, sizes.list); left > 0; --left) {
      const HospitalId first = pick();
      const HospitalId second = single ? kNoHospital : pick();
      if (first == kNoHospital && second == kNoHospital) continue;
      builder.AddOption(first, second);
      if (tied()) builder.TieLastOption();
    }
  }
  return builder.Build();
}

void ForEachMatching(const Instance& instance, const std::function<void(const Matching&)>& visit) {
  Matching matching(instance.num_couples(), kNoOption);
  std::vector<int> held(instance.num_hospitals());
  const auto seat = [&](OptionId id, int change) {
    bool fits = true;
    for (const HospitalId h : instance.option(id).hospital) {
      if (h == kNoHospital) continue;
      held[h] += change;
      fits = fits && held[h] <= instance.quota(h);
    }
    return fits;
  };
  const std::function<void(CoupleId)> extend = [&](CoupleId couple) {
    if (couple == instance.num_couples()) {
      visit(matching);
      return;
    }
    matching[couple] = kNoOption;
    extend(couple + 1);
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      matching[couple] = id;
      if (seat(id, 1)) extend(couple + 1);
      seat(id, -1);
    }
  };
  extend(0);
}

std::vector<OptionId> BlockingByDefinition(const Instance& instance, Rule rule,
                                           const Matching& matching) {
  std::vector<OptionId> blocking;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      if (matching[couple] != kNoOption && instance.option_tie(id).end > matching[couple]) break;
      if (AcceptsByDefinition(instance, rule, matching, couple, instance.option(id))) {
        blocking.push_back(id);
      }
    }
  }
  return blocking;
}

std::vector<Matching> StableByEnumeration(const Instance& instance, Rule rule) {
  std::vector<Matching> stable;
  ForEachMatching(instance, [&](const Matching& matching) {
    if (BlockingByDefinition(instance, rule, matching).empty()) stable.push_back(matching);
  });
  return stable;
}

}  // namespace twobody
