#pragma once

#include "matching/terms.h"
#include "proto/campaign.pb.h"

namespace twobody {

v1::Tally EmptyTally(int solvers, int measures = 0);
inline v1::Tally EmptyTally(const v1::Campaign& campaign) {
  return EmptyTally(campaign.solvers_size(), campaign.measures_size());
}

// Whether it has that many solvers and measures, and its counts add up.
bool IsWellFormed(const v1::Tally& tally, int solvers, int measures = 0);

// Requires that both are well formed.
void Merge(const v1::Tally& part, v1::Tally& whole);

// The sum over its families.
v1::Tally TotalsOf(const v1::CampaignState& state);

inline uint64_t CountOf(const v1::SolverTally& tally, Outcome outcome) {
  return tally.outcomes(static_cast<int>(outcome));
}

// The verdicts and measures that are undecided, and the solvers' timeouts: all that more time could
// change.
uint64_t CountCutShort(const v1::Tally& tally);

// Compares time limits in seconds, of which 0 is none, as they bear on the campaign's solvers.
bool IsLongerLimit(const v1::Campaign& campaign, double limit, double other);
// The longest that it has had.
double LongestLimit(const v1::Campaign& campaign);

}  // namespace twobody
