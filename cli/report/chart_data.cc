#include "cli/report/chart_data.h"

#include "cli/views/json_line.h"
#include "cli/views/scores.h"
#include "cli/views/sweep.h"
#include "proto/histogram.h"

namespace twobody {
namespace {

Json ShareJson(const std::optional<Share>& share) {
  return share ? Json{{"value", share->value}, {"low", share->low}, {"high", share->high}} : Json();
}

// Points of the cumulative distribution: seconds, and the share that took no longer.
Json TimesJson(const v1::Histogram& nanoseconds) {
  Json points = Json::array();
  const auto all = static_cast<double>(CountOf(nanoseconds));
  double seen = 0;
  for (int i = 0; i < nanoseconds.buckets_size(); ++i) {
    seen += static_cast<double>(nanoseconds.counts(i));
    const uint64_t end = std::min(BucketStart(nanoseconds.buckets(i) + 1), nanoseconds.max());
    points.push_back({{"x", static_cast<double>(end) / 1e9}, {"y", seen / all}});
  }
  return points;
}

}  // namespace

std::string ChartJson(const v1::CampaignStatus& status) {
  const v1::Campaign& campaign = status.stored().campaign();
  Json json = {{"name", campaign.name()}, {"keys", Json::array()}};
  for (const SweptKey& key : SweptKeys(campaign)) {
    json["keys"].push_back({{"name", key.name}, {"values", key.values}});
  }
  for (int i = 0; i < campaign.families_size(); ++i) {
    const v1::Tally& tally = status.stored().families(i).tally();
    Json family = {{"spec", campaign.families(i).spec()},
                   {"solvable", ShareJson(ShareSolvable(tally))}};
    for (const v1::SolverTally& solver : tally.solvers()) {
      family["solved"].push_back(ShareJson(ShareSolved(solver)));
    }
    json["families"].push_back(std::move(family));
  }
  for (int i = 0; i < campaign.solvers_size(); ++i) {
    const v1::SolverTally& tally = status.totals().solvers(i);
    json["solvers"].push_back({{"name", campaign.solvers(i).name()},
                               {"solved", ShareJson(ShareSolved(tally))},
                               {"times", TimesJson(tally.nanoseconds())}});
  }
  return JsonLine(json);
}

}  // namespace twobody
