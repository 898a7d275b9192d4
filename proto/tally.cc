#include "proto/tally.h"

#include "proto/histogram.h"
#include "proto/terms.h"

namespace twobody {
namespace {

template <typename Counts>
bool AddUpTo(const Counts& counts, uint64_t total) {
  for (const uint64_t count : counts) {
    if (count > total) return false;
    total -= count;
  }
  return total == 0;
}

}  // namespace

bool IsWellFormed(const v1::Tally& tally, int solvers, int measures) {
  const auto histogram_fits = [&](const v1::Histogram& histogram) {
    return IsWellFormed(histogram) && CountOf(histogram) <= tally.instances();
  };
  const auto solver_fits = [&](const v1::SolverTally& solver) {
    return solver.outcomes_size() == kNumOutcomes &&
           AddUpTo(solver.outcomes(), tally.instances()) && solver.missed() <= tally.solvable() &&
           CountOf(solver, Outcome::kStable) <= tally.solvable() - solver.missed() &&
           tally.solvable() - solver.missed() - CountOf(solver, Outcome::kStable) <=
               CountOf(solver, Outcome::kSkipped) &&
           histogram_fits(solver.blocking()) && histogram_fits(solver.unmatched()) &&
           histogram_fits(solver.steps()) && histogram_fits(solver.nanoseconds()) &&
           solver.placed() <= solver.place_sum() &&
           solver.invalid() <= CountOf(solver, Outcome::kUnstable);
  };
  const auto measure_fits = [&](const v1::MeasureTally& measure) {
    return IsWellFormedByValue(measure.values()) &&
           CountOf(measure.values()) <= tally.instances() &&
           measure.undecided() >= tally.unknown() &&
           measure.undecided() <= tally.instances() - CountOf(measure.values());
  };
  return AddUpTo(std::array{tally.solvable(), tally.unsolvable(), tally.unknown()},
                 tally.instances()) &&
         tally.retrying() == 0 && tally.broken_promises() <= tally.instances() &&
         tally.solvers_size() == solvers && std::ranges::all_of(tally.solvers(), solver_fits) &&
         tally.measures_size() == measures && std::ranges::all_of(tally.measures(), measure_fits);
}

v1::Tally EmptyTally(int solvers, int measures) {
  v1::Tally tally;
  for (int i = 0; i < solvers; ++i) {
    tally.add_solvers()->mutable_outcomes()->Resize(kNumOutcomes, 0);
  }
  for (int i = 0; i < measures; ++i) tally.add_measures();
  return tally;
}

void Merge(const v1::Tally& part, v1::Tally& whole) {
  whole.set_instances(whole.instances() + part.instances());
  whole.set_solvable(whole.solvable() + part.solvable());
  whole.set_unsolvable(whole.unsolvable() + part.unsolvable());
  whole.set_unknown(whole.unknown() + part.unknown());
  whole.set_broken_promises(whole.broken_promises() + part.broken_promises());
  whole.set_retrying(whole.retrying() + part.retrying());
  for (int i = 0; i < part.solvers_size(); ++i) {
    const v1::SolverTally& from = part.solvers(i);
    v1::SolverTally& to = *whole.mutable_solvers(i);
    for (int outcome = 0; outcome < kNumOutcomes; ++outcome) {
      to.set_outcomes(outcome, to.outcomes(outcome) + from.outcomes(outcome));
    }
    to.set_missed(to.missed() + from.missed());
    Merge(from.blocking(), *to.mutable_blocking());
    Merge(from.unmatched(), *to.mutable_unmatched());
    Merge(from.steps(), *to.mutable_steps());
    Merge(from.nanoseconds(), *to.mutable_nanoseconds());
    to.set_placed(to.placed() + from.placed());
    to.set_place_sum(to.place_sum() + from.place_sum());
    to.set_invalid(to.invalid() + from.invalid());
  }
  for (int i = 0; i < part.measures_size(); ++i) {
    v1::MeasureTally& to = *whole.mutable_measures(i);
    Merge(part.measures(i).values(), *to.mutable_values());
    to.set_undecided(to.undecided() + part.measures(i).undecided());
  }
}

v1::Tally TotalsOf(const v1::CampaignState& state) {
  v1::Tally totals = EmptyTally(state.campaign());
  for (const v1::FamilyProgress& family : state.families()) Merge(family.tally(), totals);
  return totals;
}

uint64_t CountCutShort(const v1::Tally& tally) {
  uint64_t count = tally.unknown();
  for (const v1::SolverTally& solver : tally.solvers()) count += CountOf(solver, Outcome::kTimeout);
  for (const v1::MeasureTally& measure : tally.measures()) count += measure.undecided();
  return count;
}

bool IsLongerLimit(const v1::Campaign& campaign, double limit, double other) {
  // Where there is no limit, an external solver still has this one.
  constexpr double kExternalSeconds = 60;
  const bool external = std::ranges::any_of(campaign.solvers(), &v1::SolverPlan::external);
  if (other == 0) return external && limit > kExternalSeconds;
  if (limit == 0) return !external || other <= kExternalSeconds;
  return limit > other;
}

double LongestLimit(const v1::Campaign& campaign) {
  return campaign.has_longer_timeout_seconds() ? campaign.longer_timeout_seconds()
                                               : campaign.timeout_seconds();
}

}  // namespace twobody
