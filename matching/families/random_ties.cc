#include "matching/families/random_ties.h"

#include <algorithm>

#include "matching/instance_arrays.h"

namespace twobody {
namespace {

// Appends the tie of each place from `begin` up to `end`. `joins` says whether a place is tied with
// the one before it.
template <typename Joins>
void AppendTiesOfList(int32_t begin, int32_t end, const Joins& joins, std::vector<Tie>& ties) {
  while (begin < end) {
    Tie tie = {begin, begin + 1};
    while (tie.end < end && joins(tie.end)) ++tie.end;
    ties.insert(ties.end(), tie.size(), tie);
    begin = tie.end;
  }
}

void CopyUnlessStrict(const std::vector<Tie>& ties, std::vector<Tie>& copy) {
  if (std::ranges::any_of(ties, [](const Tie& tie) { return tie.size() > 1; })) copy = ties;
}

}  // namespace

void RandomTies::Draw(Random& random, Instance& instance) {
  option_ties_.clear();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const auto joins = [&](OptionId id) {
      return random.Chance(chance_) || instance.option_tie(id).begin < id;
    };
    AppendTiesOfList(instance.options_begin(couple), instance.options_end(couple), joins,
                     option_ties_);
  }
  entry_ties_.clear();
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const auto joins = [&](int32_t rank) {
      return random.Chance(chance_) || instance.rank_tie(hospital, rank).begin < rank;
    };
    AppendTiesOfList(0, std::ssize(instance.list(hospital)), joins, entry_ties_);
  }
  const InstanceArrays arrays(instance);
  CopyUnlessStrict(option_ties_, arrays.option_ties);
  CopyUnlessStrict(entry_ties_, arrays.entry_ties);
}

}  // namespace twobody
