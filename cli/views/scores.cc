#include "cli/views/scores.h"

#include <algorithm>
#include <cmath>

#include "cli/views/units.h"
#include "matching/solvers/solver.h"
#include "proto/histogram.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

// `side` is -1 for the lower end, and 1 for the upper.
double WilsonEnd(uint64_t successes, uint64_t trials, double side) {
  constexpr double kZ = 1.959963984540054;
  const auto n = static_cast<double>(trials);
  const double p = static_cast<double>(successes) / n;
  if (successes == (side < 0 ? 0 : trials)) return p;
  const double centre = p + kZ * kZ / (2 * n);
  const double spread = kZ * std::sqrt(p * (1 - p) / n + kZ * kZ / (4 * n * n));
  return (centre + side * spread) / (1 + kZ * kZ / n);
}

std::optional<double> PartOfShare(const std::optional<Share>& share, double Share::* part) {
  return share ? std::optional(*share.*part) : std::nullopt;
}

// As if no undecided instance were solvable.
std::optional<Share> ShareSolvedOfDecided(const v1::SolverTally& tally) {
  const uint64_t solved = CountOf(tally, Outcome::kStable);
  return ShareOf(solved, solved + tally.missed());
}

}  // namespace

bool IsSample(const v1::FamilyPlan& family) {
  return family.listed() ? !family.fingerprint().empty() : !family.has_positions();
}

bool AreSamples(const v1::Campaign& campaign) {
  return std::ranges::all_of(campaign.families(), IsSample);
}

std::optional<Share> Marked(std::optional<Share> share, bool sampled) {
  if (share) share->sampled = sampled;
  return share;
}

std::optional<Share> ShareOf(uint64_t successes, uint64_t trials, uint64_t undecided) {
  if (trials == 0) return std::nullopt;
  const auto part = [&](uint64_t count) {
    return static_cast<double>(count) / static_cast<double>(trials);
  };
  return Share{part(successes), part(successes + undecided), WilsonEnd(successes, trials, -1),
               WilsonEnd(successes + undecided, trials, 1)};
}

std::optional<Share> ShareSolvable(const v1::Tally& tally) {
  return ShareOf(tally.solvable(), tally.instances() + tally.retrying(),
                 tally.unknown() + tally.retrying());
}

// No solver has solved an undecided instance, so each one that is solvable is one more miss.
// An instance that waits for its retry may be solved or missed.
std::optional<Share> ShareSolved(const v1::Tally& tally, int solver) {
  const v1::SolverTally& own = tally.solvers(solver);
  const uint64_t solved = CountOf(own, Outcome::kStable);
  const uint64_t tried = tally.instances() - CountOf(own, Outcome::kSkipped);
  const auto at_worst =
      ShareOf(solved, std::min(solved + own.missed() + tally.unknown(), tried) + tally.retrying());
  const uint64_t most = solved + tally.retrying();
  const auto at_best = ShareOf(most, most + own.missed());
  if (!at_worst || !at_best) return std::nullopt;
  return Share{at_worst->least, at_best->most, at_worst->low, at_best->high};
}

std::string ShareText(const std::optional<Share>& share) {
  if (!share) return "-";
  return share->least == share->most ? Percent(share->least)
                                     : Percent(share->least) + " to " + Percent(share->most);
}

std::string WithInterval(const std::optional<Share>& share) {
  if (!share || !share->sampled) return ShareText(share);
  return fmt::format("{} ({} to {})", ShareText(share), Percent(share->low), Percent(share->high));
}

std::string SkippedText(const v1::SolverTally& tally) {
  const uint64_t skipped = CountOf(tally, Outcome::kSkipped);
  return skipped == 0 ? "" : fmt::format(" ({} skipped)", Grouped(skipped));
}

std::optional<double> MeanPlace(const v1::SolverTally& tally) {
  if (tally.placed() == 0) return std::nullopt;
  return static_cast<double>(tally.place_sum()) / static_cast<double>(tally.placed());
}

std::optional<double> MeanOf(const v1::Histogram& histogram) {
  if (histogram.buckets().empty()) return std::nullopt;
  return static_cast<double>(histogram.sum()) / static_cast<double>(CountOf(histogram));
}

std::string MeanText(std::optional<double> mean) {
  if (!mean) return "-";
  // What is rare must not look like what never happens.
  const bool small = *mean > 0 && *mean < 0.1;
  return fmt::format("{:.{}f}", *mean,
                     small ? 1 - static_cast<int>(std::floor(std::log10(*mean))) : 2);
}

std::optional<double> QuantileOf(const v1::Histogram& histogram, double share) {
  if (histogram.buckets().empty()) return std::nullopt;
  return static_cast<double>(share >= 1 ? histogram.max() : Quantile(histogram, share));
}

std::string TimeQuantile(const v1::SolverTally& tally, double share) {
  const auto nanoseconds = QuantileOf(tally.nanoseconds(), share);
  return nanoseconds ? Duration(*nanoseconds / 1e9) : "-";
}

std::string OtherOutcomes(const v1::SolverTally& tally) {
  std::string text;
  for (int outcome = 1; outcome < kNumOutcomes; ++outcome) {
    if (tally.outcomes(outcome) == 0) continue;
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", Grouped(tally.outcomes(outcome)),
                        WordFor(static_cast<Outcome>(outcome)));
  }
  return text.empty() ? "-" : text;
}

Scores ScoresOf(const std::string& name, const std::optional<Share>& share) {
  const std::optional<Share> of_sample = share && share->sampled ? share : std::nullopt;
  return {{name + "_share", PartOfShare(share, &Share::least)},
          {name + "_low", PartOfShare(of_sample, &Share::low)},
          {name + "_high", PartOfShare(of_sample, &Share::high)},
          {name + "_least", PartOfShare(share, &Share::least)},
          {name + "_most", PartOfShare(share, &Share::most)}};
}

Scores ScoresOf(const v1::Tally& totals, int solver) {
  const v1::SolverTally& tally = totals.solvers(solver);
  const std::optional<Share> decided = ShareSolvedOfDecided(tally);
  const std::optional<Share> solved = ShareSolved(totals, solver);
  const auto seconds = [&](double share) {
    const auto nanoseconds = QuantileOf(tally.nanoseconds(), share);
    return nanoseconds ? std::optional(*nanoseconds / 1e9) : std::nullopt;
  };
  return {{"solved_share", PartOfShare(decided, &Share::most)},
          {"solved_low", PartOfShare(decided, &Share::low)},
          {"solved_high", PartOfShare(decided, &Share::high)},
          {"blocking_mean", MeanOf(tally.blocking())},
          {"blocking_max", QuantileOf(tally.blocking(), 1)},
          {"unmatched_mean", MeanOf(tally.unmatched())},
          {"unmatched_max", QuantileOf(tally.unmatched(), 1)},
          {"steps_mean", MeanOf(tally.steps())},
          {"steps_median", QuantileOf(tally.steps(), 0.5)},
          {"steps_p99", QuantileOf(tally.steps(), 0.99)},
          {"steps_max", QuantileOf(tally.steps(), 1)},
          {"seconds_median", seconds(0.5)},
          {"seconds_p99", seconds(0.99)},
          {"seconds_max", seconds(1)},
          {"solved_least", PartOfShare(solved, &Share::least)},
          {"solved_most", PartOfShare(solved, &Share::most)},
          {"place_mean", MeanPlace(tally)}};
}

std::string_view EarlierBehaviour(const v1::SolverPlan& solver) {
  const auto today = FindSolver(solver.name());
  const auto then = FindSolver(solver.name(), solver.version());
  return !solver.external() && then.ok() && *then != *today ? (*then)->summary : "";
}

std::string SolverLabel(const v1::SolverPlan& solver) {
  if (EarlierBehaviour(solver).empty()) return solver.name();
  return fmt::format("{} (version {})", solver.name(), solver.version());
}

std::string_view WordFor(v1::State state) {
  return state == v1::STATE_DONE ? "done" : state == v1::STATE_RUNNING ? "running" : "paused";
}

}  // namespace twobody
