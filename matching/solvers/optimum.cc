#include "matching/solvers/optimum.h"

#include <utility>

#include "matching/solvers/almost_stable.h"
#include "matching/solvers/auto.h"
#include "matching/solvers/components.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

Optimum FindAnyStable(const Question& question) {
  Answer answer;
  AutoSolver().Solve(question, answer);
  if (answer.outcome != Outcome::kStable) return {answer.outcome};
  return {Outcome::kStable, std::move(answer.matching)};
}

// Replaces a matching within `best.max_blocking` by a largest one.
void EnlargeMatching(const Question& question, Optimum& best) {
  best.outcome = Outcome::kTimeout;
  Reductions reductions;
  if (!reductions.Run(question.instance, question.deadline, best.max_blocking)) return;
  Components components;
  components.Split(question.instance, reductions, /*as_one=*/best.max_blocking > 0);
  for (int32_t index = 0; index < components.size(); ++index) {
    const Component& part = components.Extract(index);
    Matching matching = part.Restrict(*best.matching);
    int32_t unmatched = CountUnmatched(part.instance, matching);
    if (unmatched == 0) continue;
    SatSearch search({part.instance, question.rule, question.deadline}, best.max_blocking,
                     {.count_vacancies = true});
    while (unmatched > 0) {
      const Outcome outcome = search.Find(matching, unmatched - 1);
      if (outcome == Outcome::kTimeout) return;
      if (outcome == Outcome::kNone) break;
      part.Lift(matching, *best.matching);
      unmatched = CountUnmatched(part.instance, matching);
    }
  }
  best.outcome = Outcome::kStable;
}

// For an instance with no stable matching. Says kNone if the fewest is more than `most`.
Optimum MinimizeBlocking(const Question& question, int32_t most) {
  if (most == 0) return {Outcome::kNone};
  Optimum best = ExcuseObstructions(question);
  if (best.outcome == Outcome::kTimeout) return best;
  if (best.max_blocking > most) best = {Outcome::kNone, std::nullopt, most + 1};
  for (int32_t bound = 1; bound < best.max_blocking; ++bound) {
    Matching matching;
    const Outcome outcome = FindAlmostStable(question, bound, matching);
    if (outcome == Outcome::kStable) return {outcome, std::move(matching), bound};
    if (outcome == Outcome::kTimeout) return {outcome, std::move(best.matching), best.max_blocking};
  }
  return best;
}

// Blocking options add up over the components of the acceptability graph, so each is done alone.
Optimum MinimizeByComponents(const Question& question, const Goal& goal) {
  Reductions none;
  if (!none.Run(question.instance, question.deadline, Goal::kNoLimit)) return {};
  Components components;
  components.Split(question.instance, none);
  Optimum total = {Outcome::kStable, Matching(question.instance.num_couples(), kNoOption)};
  for (int32_t index = 0; index < components.size(); ++index) {
    const Component& part = components.Extract(index);
    const Question about_part = {part.instance, question.rule, question.deadline};
    Optimum best = FindAnyStable(about_part);
    if (best.outcome == Outcome::kNone) {
      best = MinimizeBlocking(about_part, goal.max_blocking - total.max_blocking);
    }
    if (best.outcome == Outcome::kStable && goal.largest) EnlargeMatching(about_part, best);
    if (!best.matching) return {best.outcome};
    part.Lift(*best.matching, *total.matching);
    total.max_blocking += best.max_blocking;
    if (best.outcome == Outcome::kTimeout) {
      // Smaller components come first, so a market is usually whole by now.
      return index + 1 < components.size()
                 ? Optimum{}
                 : Optimum{best.outcome, total.matching, total.max_blocking};
    }
  }
  return total;
}

}  // namespace

Optimum FindOptimum(const Question& question, const Goal& goal) {
  Optimum best = FindAnyStable(question);
  if (best.outcome == Outcome::kNone && goal.max_blocking > 0) {
    if (goal.fewest_blocking) return MinimizeByComponents(question, goal);
    best = ExcuseObstructions(question);
    if (best.max_blocking > goal.max_blocking) {
      best = MinimizeByComponents(question, {.max_blocking = goal.max_blocking});
    }
  }
  if (best.outcome != Outcome::kStable || !goal.largest) return best;
  if (!goal.fewest_blocking) best.max_blocking = goal.max_blocking;
  EnlargeMatching(question, best);
  return best;
}

}  // namespace twobody
