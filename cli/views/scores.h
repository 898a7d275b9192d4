// What a campaign's tallies say of each solver.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "proto/service.pb.h"

namespace twobody {

// A share, as far as it is known. `least` and `most` differ only if some instances are undecided.
struct Share {
  double least;
  double most;
  // Wilson's 95% interval: the lower end is that of `least`, and the upper end that of `most`.
  double low;
  double high;
  bool sampled = true;  // If not, the interval means nothing.
};

// Whether the family's instances are drawn at random. Users' files may be, so they count as such.
bool IsSample(const v1::FamilyPlan& family);
bool AreSamples(const v1::Campaign& campaign);
std::optional<Share> Marked(std::optional<Share> share, bool sampled);

// `undecided` of the trials may each be a success or not. Nothing if there were no trials.
std::optional<Share> ShareOf(uint64_t successes, uint64_t trials, uint64_t undecided = 0);
std::optional<Share> ShareSolvable(const v1::Tally& tally);
// Of the solvable instances, leaving out those that the solver at that place skipped.
std::optional<Share> ShareSolved(const v1::Tally& tally, int solver);
// "87.5%", "25.0% to 100%", or "-".
std::string ShareText(const std::optional<Share>& share);
// "87.5% (86.1% to 88.8%)", or just the share if it is not of a sample.
std::string WithInterval(const std::optional<Share>& share);

// " (12 skipped)", or nothing.
std::string SkippedText(const v1::SolverTally& tally);

// Over the students that its matchings placed.
std::optional<double> MeanPlace(const v1::SolverTally& tally);
std::optional<double> MeanOf(const v1::Histogram& histogram);
std::string MeanText(std::optional<double> mean);
// The quantile 1 is the exact maximum.
std::optional<double> QuantileOf(const v1::Histogram& histogram, double share);
// The same of its times, as text.
std::string TimeQuantile(const v1::SolverTally& tally, double share);
// "12 unstable, 3 looped": the outcomes other than stable.
std::string OtherOutcomes(const v1::SolverTally& tally);

// Numbers by their names in CSV and JSON, always in the same order.
using Scores = std::vector<std::pair<std::string, std::optional<double>>>;
// The first kReleasedScores of them stand before the swept keys in the CSV, and later ones after.
inline constexpr size_t kReleasedScores = 14;
Scores ScoresOf(const v1::Tally& totals, int solver);
// NAME_share, _low, _high, _least and _most. The share itself counts the sure successes alone.
Scores ScoresOf(const std::string& name, const std::optional<Share>& share);

// How a built-in solver, in the version that the campaign runs, differs from today's; or nothing.
std::string_view EarlierBehaviour(const v1::SolverPlan& solver);
// "kpr", or "kpr (version 1)" where that is not today's.
std::string SolverLabel(const v1::SolverPlan& solver);

std::string_view WordFor(v1::State state);

}  // namespace twobody
