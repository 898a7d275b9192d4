#include "matching/solvers/auto.h"

#include "matching/solvers/table.h"

namespace twobody {

void AutoSolver::Solve(const Question& question, Answer& answer) {
  // Up to here, searching is quicker than setting the heuristic up.
  constexpr int32_t kMostOptionsToSearch = 6;
  if (question.instance.num_options() > kMostOptionsToSearch) {
    // About what the reductions would cost, after which the same search runs on much less.
    answer.outcome = heuristic_.Run(question, 1000 + int64_t{question.instance.num_entries()});
    if (answer.outcome == Outcome::kStable) answer.matching = heuristic_.matching();
    if (answer.outcome != Outcome::kGaveUp) return;
  }
  exact_.Solve(question, answer);
}

constexpr SolverInfo kFirstAutoSolver = {
    .name = "auto",
    .summary =
        "Has no cutoff search, so it is slower on crowded markets and may find another matching",
    .version = 1,
    .complete = true,
    .make = MakeBuiltInSolver<AutoSolver, kExactVersion1>};

const SolverInfo kAutoSolver = {
    .name = "auto",
    .summary = "The quickest way to a certain answer: a heuristic, then exact",
    .version = 2,
    .complete = true,
    .make = MakeBuiltInSolver<AutoSolver>,
    .earlier = &kFirstAutoSolver};

}  // namespace twobody
