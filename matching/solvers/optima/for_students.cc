#include "matching/solvers/optima/for_students.h"

#include <algorithm>
#include <array>

#include "matching/holdings.h"
#include "matching/solvers/optima/improvement_cycles.h"
#include "matching/solvers/optima/largest.h"
#include "matching/solvers/optima/lottery_start.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

bool SomeonePrefers(const Instance& instance, const Matching& one, const Matching& other) {
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (PreferredEnd(instance, one, couple) < PreferredEnd(instance, other, couple)) return true;
  }
  return false;
}

// The couple holds one of the options from `begin` up to `end`.
Literal HoldsOneOf(SatSearch& search, OptionId begin, OptionId end) {
  return search.formula().Any(std::span(search.encoding().holds).subspan(begin, end - begin));
}

Literal SomeoneGains(const Instance& instance, SatSearch& search, const Matching& matching) {
  std::vector<Literal> better;
  const auto holds = search.encoding().holds.begin();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    better.insert(better.end(), holds + instance.options_begin(couple),
                  holds + PreferredEnd(instance, matching, couple));
  }
  return search.formula().Any(better);
}

Literal SomeoneLoses(const Instance& instance, SatSearch& search, const Matching& matching) {
  std::vector<Literal> worse;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (matching[couple] == kNoOption) continue;
    worse.push_back(-HoldsOneOf(search, instance.options_begin(couple),
                                instance.option_tie(matching[couple]).end));
  }
  return search.formula().Any(worse);
}

}  // namespace

Outcome StudentsSearch::Run(const Question& question, ForStudents aim, bool compare,
                            Matching& stable) {
  aim_ = aim;
  compare = undisputed_ = compare && aim == ForStudents::kBest;
  student_optimal_.reset();
  Outcome outcome =
      DirectSearch::Fits(question.instance) ? Enumerate(question, stable) : Outcome::kGaveUp;
  if (outcome == Outcome::kGaveUp) {
    if (!reductions_.Run(question.instance, question.deadline)) return Outcome::kTimeout;
    components_.Split(question.instance, reductions_);
    outcome = Outcome::kStable;
    for (int32_t index = 0; index < components_.size() && outcome == Outcome::kStable; ++index) {
      const Component& part = components_.Extract(index);
      Matching matching = part.Restrict(stable);
      outcome = RunPart({part.instance, question.rule, question.deadline}, matching);
      part.Lift(matching, stable);
    }
  }
  if (compare && outcome == Outcome::kStable) student_optimal_ = undisputed_;
  return outcome;
}

Outcome StudentsSearch::RunPart(const Question& question, Matching& stable) {
  const Instance& instance = question.instance;
  const bool best = aim_ == ForStudents::kBest;
  if (IsClassical(instance)) return TakeEndsOfLists(question, stable);
  if (DirectSearch::Fits(instance)) {
    const Outcome outcome = Enumerate(question, stable);
    if (outcome != Outcome::kGaveUp) return outcome;
  }
  bool settled = false;
  if (best && instance.has_ties()) {
    if (!ImproveByCycles(instance, question.deadline, stable)) return Outcome::kTimeout;
    settled = instance.num_singles() == instance.num_couples() && !instance.couples_have_ties();
  }
  std::optional<SatSearch> search;
  if (!settled && Climb(instance, search.emplace(question), stable) == Outcome::kTimeout) {
    return Outcome::kTimeout;
  }
  if (undisputed_ && instance.has_ties()) undisputed_ = !LotteryFavoursSomeone(question, stable);
  if (!undisputed_) return Outcome::kStable;
  if (!search) search.emplace(question);
  Matching other;
  const Outcome outcome =
      search->FindAssuming(other, std::array{SomeoneGains(instance, *search, stable)});
  undisputed_ = outcome != Outcome::kStable;
  return outcome == Outcome::kTimeout ? outcome : Outcome::kStable;
}

// The component is reduced once more, since a decided couple may have taken two posts of a hospital
// without the reductions counting on that.
Outcome StudentsSearch::TakeEndsOfLists(const Question& question, Matching& stable) {
  if (!part_reductions_.Run(question.instance, question.deadline)) return Outcome::kTimeout;
  for (CoupleId single = 0; single < question.instance.num_couples(); ++single) {
    OptionId& id = stable[single] = part_reductions_.best(single);
    if (aim_ == ForStudents::kBest || id == kNoOption) continue;
    id = question.instance.options_end(single) - 1;
    while (!part_reductions_.keeps_option(id)) --id;
  }
  return Outcome::kStable;
}

// One pass is enough: whatever beats the last matching kept also beats those kept before it.
Outcome StudentsSearch::Enumerate(const Question& question, Matching& stable) {
  constexpr int64_t kChoices = 20'000;
  const Instance& instance = question.instance;
  const bool best = aim_ == ForStudents::kBest;
  highest_.assign(instance.num_couples(), instance.num_options());
  const Outcome outcome = direct_.ForEach(question, kChoices, [&](const Matching& other) {
    const bool gain = SomeonePrefers(instance, other, stable);
    if (gain != SomeonePrefers(instance, stable, other) && gain == best) stable = other;
    for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
      highest_[couple] = std::min(highest_[couple], PreferredEnd(instance, other, couple));
    }
    return true;
  });
  for (CoupleId couple = 0; couple < instance.num_couples() && outcome == Outcome::kStable;
       ++couple) {
    if (highest_[couple] < PreferredEnd(instance, stable, couple)) undisputed_ = false;
  }
  return outcome;
}

Outcome StudentsSearch::Climb(const Instance& instance, SatSearch& search, Matching& stable) const {
  const bool best = aim_ == ForStudents::kBest;
  while (true) {
    const Literal gain = SomeoneGains(instance, search, stable);
    const Literal loss = SomeoneLoses(instance, search, stable);
    const Outcome outcome =
        search.FindAssuming(stable, best ? std::array{-loss, gain} : std::array{-gain, loss});
    if (outcome != Outcome::kStable) return outcome;
  }
}

bool StudentsSearch::LotteryFavoursSomeone(const Question& question, const Matching& stable) {
  constexpr uint64_t kDraws = 4;
  for (uint64_t seed = 0; seed < kDraws; ++seed) {
    const std::optional<Matching> other = StableByLottery(question, seed, local_);
    if (other && SomeonePrefers(question.instance, *other, stable)) return true;
  }
  return false;
}

}  // namespace twobody
