#include "matching/solvers/exact.h"

#include "matching/solvers/cutoffs/cutoff_search.h"
#include "matching/solvers/sat/sat_search.h"
#include "matching/solvers/table.h"

namespace twobody {

void ExactSolver::Solve(const Question& question, Answer& answer) {
  answer.outcome = DirectSearch::Fits(question.instance)
                       ? direct_.Search(question, settings_.first_budget, answer.matching)
                       : Outcome::kGaveUp;
  if (answer.outcome == Outcome::kGaveUp) {
    answer.outcome = SolveByComponents(question, answer.matching);
  }
}

Outcome ExactSolver::SolveByComponents(const Question& question, Matching& matching) {
  if (!reductions_.Run(question.instance, question.deadline)) return Outcome::kTimeout;
  components_.Split(question.instance, reductions_);
  components_.MatchDecided(matching);
  for (last_component_ = 0; last_component_ < components_.size(); ++last_component_) {
    const Component& part = components_.Extract(last_component_);
    const Outcome outcome =
        SolveComponent({part.instance, question.rule, question.deadline}, part_matching_);
    if (outcome != Outcome::kStable) return outcome;
    part.Lift(part_matching_, matching);
  }
  return Outcome::kStable;
}

Outcome ExactSolver::SolveComponent(const Question& question, Matching& matching) {
  if (DirectSearch::Fits(question.instance)) {
    const Outcome outcome = direct_.Search(question, settings_.component_budget, matching);
    if (outcome != Outcome::kGaveUp) return outcome;
  }
  if (settings_.local_search && local_.Run(question) == Outcome::kStable) {
    matching = local_.matching();
    return Outcome::kStable;
  }
  return settings_.cutoff_search ? CutoffSearch(question).Decide(matching)
                                 : SatSearch(question).Find(matching);
}

constexpr SolverInfo kFirstExactSolver = {
    .name = "exact",
    .summary =
        "Has no cutoff search, so it is slower on crowded markets and may find another matching",
    .version = 1,
    .complete = true,
    .make = MakeBuiltInSolver<ExactSolver, kExactVersion1>};

const SolverInfo kExactSolver = {.name = "exact",
                                 .summary = "Reductions, then a complete search of what they leave",
                                 .version = 2,
                                 .complete = true,
                                 .make = MakeBuiltInSolver<ExactSolver>,
                                 .earlier = &kFirstExactSolver};

}  // namespace twobody
