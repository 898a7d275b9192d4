#include "worker/tallier.h"

namespace twobody {

void Tallier::Add(const Judgement& judgement) {
  solvable_ += judgement.verdict == Verdict::kSolvable ? 1 : 0;
  unsolvable_ += judgement.verdict == Verdict::kUnsolvable ? 1 : 0;
  unknown_ += judgement.verdict == Verdict::kUnknown ? 1 : 0;
  broken_promises_ += IsBroken(judgement.promise, judgement.verdict) ? 1 : 0;
  for (size_t i = 0; i < solvers_.size(); ++i) {
    const Judgement::Attempt& attempt = judgement.attempts[i];
    SolverCounts& counts = solvers_[i];
    ++counts.outcomes[static_cast<int>(attempt.answer.outcome)];
    if (attempt.answer.outcome == Outcome::kSkipped) continue;
    counts.missed += IsMiss(judgement.verdict, attempt.answer.outcome) ? 1 : 0;
    if (attempt.nanoseconds > 0) counts.nanoseconds.Record(attempt.nanoseconds);
    if (attempt.answer.steps != Answer::kNoSteps) counts.steps.Record(attempt.answer.steps);
    if (attempt.has_matching() && attempt.invalid) {
      ++counts.invalid;
    } else if (attempt.has_matching()) {
      counts.blocking.Record(attempt.blocking);
      counts.unmatched.Record(attempt.unmatched);
      counts.places.placed += attempt.places.placed;
      counts.places.sum += attempt.places.sum;
    }
  }
  for (int i = 0; i < judgement.measures.size(); ++i) {
    const v1::Measurement& measurement = judgement.measures[i];
    if (measurement.has_value()) measures_[i].values.Record(measurement.value());
    measures_[i].undecided += measurement.undecided() ? 1 : 0;
  }
}

void Tallier::AddSifted(const Sieve::Counts& counts, uint64_t broken_promises) {
  solvable_ += counts.solvable;
  unsolvable_ += counts.unsolvable;
  broken_promises_ += broken_promises;
  for (SolverCounts& solver : solvers_) {
    solver.outcomes[static_cast<int>(Outcome::kStable)] += counts.solvable;
    solver.outcomes[static_cast<int>(Outcome::kNone)] += counts.unsolvable;
  }
}

v1::Tally Tallier::ToMessage() const {
  v1::Tally tally;
  tally.set_instances(solvable_ + unsolvable_ + unknown_);
  tally.set_solvable(solvable_);
  tally.set_unsolvable(unsolvable_);
  tally.set_unknown(unknown_);
  tally.set_broken_promises(broken_promises_);
  for (const SolverCounts& counts : solvers_) {
    v1::SolverTally& solver = *tally.add_solvers();
    solver.mutable_outcomes()->Add(counts.outcomes.begin(), counts.outcomes.end());
    solver.set_missed(counts.missed);
    solver.set_invalid(counts.invalid);
    *solver.mutable_blocking() = counts.blocking.ToMessage();
    *solver.mutable_unmatched() = counts.unmatched.ToMessage();
    *solver.mutable_steps() = counts.steps.ToMessage();
    *solver.mutable_nanoseconds() = counts.nanoseconds.ToMessage();
    solver.set_placed(counts.places.placed);
    solver.set_place_sum(counts.places.sum);
  }
  for (const MeasureCounts& counts : measures_) {
    v1::MeasureTally& measure = *tally.add_measures();
    *measure.mutable_values() = counts.values.ToMessage();
    measure.set_undecided(counts.undecided);
  }
  return tally;
}

}  // namespace twobody
