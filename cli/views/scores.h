// What a campaign's tallies say of each solver.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "proto/service.pb.h"

namespace twobody {

// With Wilson's 95% interval.
struct Share {
  double value;
  double low;
  double high;
};

// Nothing if there were no trials.
std::optional<Share> ShareOf(uint64_t successes, uint64_t trials);
// Of the solvable instances that the solver did not skip.
std::optional<Share> ShareSolved(const v1::SolverTally& tally);
// Of the instances with a known verdict.
std::optional<Share> ShareSolvable(const v1::Tally& tally);
// "87.5% (86.1% to 88.8%)", or "-".
std::string WithInterval(const std::optional<Share>& share);

std::optional<double> MeanOf(const v1::Histogram& histogram);
std::string MeanText(const v1::Histogram& histogram);
// The quantile 1 is the exact maximum.
std::optional<double> QuantileOf(const v1::Histogram& histogram, double share);
// The same of its times, as text.
std::string TimeQuantile(const v1::SolverTally& tally, double share);
// "12 unstable, 3 looped": the outcomes other than stable.
std::string OtherOutcomes(const v1::SolverTally& tally);

// Every score by its name in CSV and JSON, always in the same order.
std::vector<std::pair<std::string, std::optional<double>>> ScoresOf(const v1::SolverTally& tally);

std::string_view WordFor(v1::State state);

}  // namespace twobody
