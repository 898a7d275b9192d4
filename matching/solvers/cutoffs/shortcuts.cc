#include "matching/solvers/cutoffs/shortcuts.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace twobody {
namespace {

struct EntryUse {
  int32_t entry;
  OptionId option;
  auto operator<=>(const EntryUse&) const = default;
};

// `uses` are all the options that send the partner on `side` to one hospital, in order.
void AddShortcutsOfEntry(const Instance& instance, CoupleId couple, int side,
                         std::span<const EntryUse> uses, const Encoding& encoding,
                         Formula& formula) {
  // A student who is held there is held through one of these options.
  const Literal held = encoding.held[uses[0].entry];
  if (uses[0].option > instance.options_begin(couple)) {
    formula.Require({-held, -encoding.satisfied[uses[0].option - 1]});
  }
  formula.Require({-held, encoding.satisfied[uses.back().option]});
  // A couple settles for a worse one only if the better one's other hospital refuses.
  constexpr size_t kMostBetterOptions = 12;  // Or the clauses would grow with the square.
  for (const EntryUse& better : uses.first(std::min(uses.size(), kMostBetterOptions))) {
    const Option& option = instance.option(better.option);
    if (option.together()) continue;
    const HospitalId other = option.hospital[1 - side];
    const Literal refuses = other == kNoHospital
                                ? Formula::kFalse
                                : encoding.refuses[instance.entry(other, option.rank[1 - side])];
    for (const EntryUse& worse : uses) {
      if (worse.option < instance.option_tie(better.option).end) continue;
      formula.Require({-encoding.holds[worse.option], refuses});
    }
  }
}

}  // namespace

void AddShortcuts(const Instance& instance, const Encoding& encoding, Formula& formula) {
  std::vector<EntryUse> uses;
  for (StudentId student = 0; student < 2 * instance.num_couples() && !formula.abandoned();
       ++student) {
    const CoupleId couple = CoupleOf(student);
    if (instance.is_single(couple)) continue;
    const int side = SideOf(student);
    uses.clear();
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      const Option& option = instance.option(id);
      if (option.hospital[side] == kNoHospital) continue;
      uses.push_back({instance.entry(option.hospital[side], option.rank[side]), id});
    }
    std::ranges::sort(uses);
    for (size_t begin = 0, end = 0; begin < uses.size(); begin = end) {
      while (end < uses.size() && uses[end].entry == uses[begin].entry) ++end;
      if (end - begin == 1) continue;
      AddShortcutsOfEntry(instance, couple, side, std::span(uses).subspan(begin, end - begin),
                          encoding, formula);
    }
  }
}

}  // namespace twobody
