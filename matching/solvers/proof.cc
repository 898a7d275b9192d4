#include "matching/solvers/proof.h"

#include <cstdint>
#include <span>
#include <vector>

#include "matching/solvers/cutoffs/probing.h"
#include "matching/solvers/cutoffs/walk.h"
#include "matching/solvers/reductions.h"

namespace twobody {
namespace {

// The literal that the step has shown to be false.
Literal RefutedBy(const Reductions::Step& step, const Instance& instance,
                  const Encoding& encoding) {
  if (step.kind == Reductions::Step::kSafeOption) {
    return -encoding.satisfied[instance.option_tie(step.index).end - 1];
  }
  return step.kind == Reductions::Step::kTopEntry ? encoding.refuses[step.index]
                                                  : encoding.held[step.index];
}

}  // namespace

Outcome Refute(const Question& question, std::string& drat) {
  const Instance& instance = question.instance;
  drat.clear();
  ProbingSearch search(question, [&](std::span<const Literal> lemma) {
    AppendLiterals(lemma, drat);
    drat += "0\n";
  });
  std::vector<Reductions::Step> steps;
  Reductions reductions;
  reductions.LogTo(&steps);
  if (question.deadline.Passed() || !reductions.Run(instance, question.deadline))
    return Outcome::kTimeout;
  for (const Reductions::Step& step : steps)
    search.Probe(RefutedBy(step, instance, search.encoding()));

  CutoffWalk walk;
  walk.Start(instance, question.rule, /*seed=*/0);
  walk.Run(CutoffWalk::StepsToArrive(instance), /*noise=*/0, question.deadline);
  search.Guide(walk.Demand());
  Matching matching;
  const Outcome outcome = search.Run(INT64_MAX, matching);
  if (outcome == Outcome::kNone) drat += "0\n";
  return outcome;
}

}  // namespace twobody
