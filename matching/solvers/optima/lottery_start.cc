#include "matching/solvers/optima/lottery_start.h"

#include <algorithm>

#include "matching/checker.h"
#include "matching/lottery.h"

namespace twobody {

std::optional<Matching> StableByLottery(const Question& question, uint64_t seed,
                                        LocalSearch& search) {
  const Instance& instance = question.instance;
  const Instance drawn = BreakTies(instance, Lottery::kMultiple, seed);
  const int64_t most_offers = 1000 + 4 * int64_t{instance.num_entries()};
  if (search.Run({drawn, question.rule, question.deadline}, most_offers) != Outcome::kStable) {
    return std::nullopt;
  }
  Matching matching = search.matching();
  for (OptionId& id : matching) {
    if (id == kNoOption) continue;
    const auto hospitals = drawn.option(id).hospital;
    id = instance.option_tie(id).begin;
    while (instance.option(id).hospital != hospitals) ++id;
  }
  // Under kpr+, a tie may let a couple block what was stable after the lottery.
  if (!Checker().Check(instance, question.rule, matching).stable()) return std::nullopt;
  return matching;
}

}  // namespace twobody
