#include "cli/views/scores.h"

#include <cmath>

#include "cli/views/units.h"
#include "proto/histogram.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {

std::optional<Share> ShareOf(uint64_t successes, uint64_t trials) {
  if (trials == 0) return std::nullopt;
  constexpr double kZ = 1.959963984540054;
  const auto n = static_cast<double>(trials);
  const double p = static_cast<double>(successes) / n;
  const double centre = p + kZ * kZ / (2 * n);
  const double spread = kZ * std::sqrt(p * (1 - p) / n + kZ * kZ / (4 * n * n));
  const double scale = 1 + kZ * kZ / n;
  return Share{p, successes == 0 ? 0 : (centre - spread) / scale,
               successes == trials ? 1 : (centre + spread) / scale};
}

std::optional<Share> ShareSolved(const v1::SolverTally& tally) {
  const uint64_t solved = CountOf(tally, Outcome::kStable);
  return ShareOf(solved, solved + tally.missed());
}

std::optional<Share> ShareSolvable(const v1::Tally& tally) {
  return ShareOf(tally.solvable(), tally.solvable() + tally.unsolvable());
}

std::string WithInterval(const std::optional<Share>& share) {
  if (!share) return "-";
  return fmt::format("{} ({} to {})", Percent(share->value), Percent(share->low),
                     Percent(share->high));
}

std::optional<double> MeanOf(const v1::Histogram& histogram) {
  if (histogram.buckets().empty()) return std::nullopt;
  return static_cast<double>(histogram.sum()) / static_cast<double>(CountOf(histogram));
}

std::string MeanText(const v1::Histogram& histogram) {
  const auto mean = MeanOf(histogram);
  return mean ? fmt::format("{:.2f}", *mean) : "-";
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

std::vector<std::pair<std::string, std::optional<double>>> ScoresOf(const v1::SolverTally& tally) {
  const auto solved = [share = ShareSolved(tally)](double Share::* part) {
    return share ? std::optional(*share.*part) : std::nullopt;
  };
  const auto seconds = [&](double share) {
    const auto nanoseconds = QuantileOf(tally.nanoseconds(), share);
    return nanoseconds ? std::optional(*nanoseconds / 1e9) : std::nullopt;
  };
  return {{"solved_share", solved(&Share::value)},
          {"solved_low", solved(&Share::low)},
          {"solved_high", solved(&Share::high)},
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
          {"seconds_max", seconds(1)}};
}

std::string_view WordFor(v1::State state) {
  return state == v1::STATE_DONE ? "done" : state == v1::STATE_RUNNING ? "running" : "paused";
}

}  // namespace twobody
