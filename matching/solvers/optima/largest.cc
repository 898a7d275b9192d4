#include "matching/solvers/optima/largest.h"

#include <algorithm>
#include <array>

#include "matching/solvers/optima/lottery_start.h"
#include "matching/solvers/optima/tie_walk.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {

Outcome LargestSearch::Run(const Question& question, Matching& stable,
                           const ProgressListener& listener) {
  const Instance& instance = question.instance;
  int32_t unmatched = bound_ = CountUnmatched(instance, stable);
  if (unmatched == 0 || IsClassical(instance)) return Outcome::kStable;
  bound_ = 0;
  if (!reductions_.Run(instance, question.deadline)) return Outcome::kTimeout;
  components_.Split(instance, reductions_);
  bound_ = unmatched;
  part_bounds_.clear();
  for (int32_t index = 0; index < components_.size(); ++index) {
    const Component& part = components_.Extract(index);
    part_bounds_.push_back(size_bound_.FewestUnmatched(part.instance, question.deadline));
    bound_ -= CountUnmatched(part.instance, part.Restrict(stable)) - part_bounds_.back();
  }
  for (int32_t index = 0; index < components_.size() && bound_ < unmatched; ++index) {
    const Component& part = components_.Extract(index);
    Incumbent best = {part.Restrict(stable)};
    best.unmatched = CountUnmatched(part.instance, *best.matching);
    const int32_t elsewhere = unmatched - best.unmatched;
    const auto report = [&] {
      unmatched = elsewhere + best.unmatched;
      if (listener) listener({Quantity::kUnmatched, unmatched, bound_});
    };
    report();
    const Outcome outcome = ImprovePart({part.instance, question.rule, question.deadline},
                                        part_bounds_[index], best, report);
    part.Lift(*best.matching, stable);
    if (outcome == Outcome::kTimeout) return outcome;
    bound_ += best.unmatched - part_bounds_[index];
  }
  return Outcome::kStable;
}

Outcome LargestSearch::ImprovePart(const Question& question, int32_t bound, Incumbent& best,
                                   absl::FunctionRef<void()> on_better) {
  const Instance& instance = question.instance;
  const auto offer = [&](const Matching& matching) {
    const int32_t unmatched = CountUnmatched(instance, matching);
    if (unmatched >= best.unmatched) return;
    best = {matching, unmatched};
    on_better();
  };
  if (best.unmatched <= bound) return Outcome::kStable;
  if (IsClassical(instance)) {
    if (best.matching) return Outcome::kStable;
    const Outcome outcome = local_.Run(question);
    if (outcome == Outcome::kStable) offer(local_.matching());
    if (outcome != Outcome::kGaveUp) return outcome;
  }
  if (DirectSearch::Fits(instance)) {
    constexpr int64_t kChoices = 20'000;
    const Outcome outcome = direct_.ForEach(question, kChoices, [&](const Matching& matching) {
      offer(matching);
      return best.unmatched > bound;
    });
    if (outcome != Outcome::kGaveUp)
      return outcome == Outcome::kTimeout ? outcome : Outcome::kStable;
  }
  return TakeTurns(question, bound, best, offer);
}

// The turns double in length, and give the walk and CaDiCaL about the same time.
Outcome LargestSearch::TakeTurns(const Question& question, int32_t bound, Incumbent& best,
                                 absl::FunctionRef<void(const Matching&)> offer) {
  constexpr int64_t kStepsPerConflict = 200;
  const Instance& instance = question.instance;
  std::optional<TieWalk> walk;
  std::optional<SatSearch> search;
  const auto advance = [&](TieWalk& walker, int64_t steps) {
    const int64_t stretch = 16 * int64_t{instance.num_couples()};
    for (; steps > 0 && best.unmatched > bound && !question.deadline.Poll(); steps -= stretch) {
      walker.Run(std::min(steps, stretch), bound, question.deadline);
      if (walker.fewest_unmatched() < best.unmatched) offer(walker.best());
    }
  };
  for (int64_t steps = 16 * int64_t{instance.num_couples()};; steps *= 2) {
    if (instance.has_ties()) {
      // A walk never moves a couple, but another lottery does.
      if (!best.matching || instance.num_singles() < instance.num_couples()) {
        if (const std::optional<Matching> start = StableByLottery(question, steps, local_)) {
          TieWalk fresh(instance, *start, steps);
          advance(fresh, steps / 2);
        }
      }
      if (best.matching && (!walk || walk->fewest_unmatched() > best.unmatched)) {
        walk.emplace(instance, *best.matching, steps);
      }
      if (walk) advance(*walk, steps);
      if (best.unmatched <= bound) return Outcome::kStable;
      if (question.deadline.Passed()) return Outcome::kTimeout;
      // A large formula, with many to count, takes much memory and is seldom settled.
      const int64_t size = instance.num_options();
      if (steps < size * std::min<int64_t>(best.unmatched, size / 100)) continue;
    }
    if (!search) search.emplace(question, 0, EncodingSettings{.count_vacancies = true});
    Matching found;
    Outcome outcome = Outcome::kStable;
    while (outcome == Outcome::kStable && best.unmatched > bound) {
      outcome = search->FindAssuming(
          found, std::array{search->AtMostUnmatched(best.unmatched - 1)},
          instance.has_ties() ? 100 + steps / kStepsPerConflict : SatEngine::kNoLimit);
      if (outcome == Outcome::kStable) offer(found);
    }
    if (outcome != Outcome::kGaveUp)
      return outcome == Outcome::kTimeout ? outcome : Outcome::kStable;
  }
}

}  // namespace twobody
