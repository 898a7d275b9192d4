#include "cli/report/chart_data.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/views/figures.h"
#include "cli/views/json_line.h"
#include "cli/views/sweep.h"
#include "cli/views/totals_tables.h"
#include "proto/histogram.h"
#include "proto/tally.h"

namespace twobody {
namespace {

Json ShareJson(const std::optional<Share>& share) {
  if (!share) return {};
  return {{"least", share->least},
          {"most", share->most},
          {"low", share->sampled ? share->low : share->least},
          {"high", share->sampled ? share->high : share->most},
          {"undecided", share->least != share->most}};
}

Json SolvedJson(const v1::Tally& tally, int solver, bool sampled) {
  Json json = ShareJson(Marked(ShareSolved(tally, solver), sampled));
  if (!json.is_null()) json["skipped"] = CountOf(tally.solvers(solver), Outcome::kSkipped) > 0;
  return json;
}

Json FigureJson(const Figure& figure) {
  if (figure.is_share || !figure.mean) return ShareJson(figure.share);
  const double mean = *figure.mean;
  return {{"least", mean},
          {"most", mean},
          {"low", std::max(mean - figure.margin, 0.0)},
          {"high", mean + figure.margin},
          {"undecided", figure.undecided > 0}};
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

// How often a measure has each value.
Json DistributionJson(const std::string& name, const v1::MeasureTally& measure) {
  Json json = {{"name", name}, {"undecided", measure.undecided()}, {"bars", Json::array()}};
  for (int i = 0; i < measure.values().buckets_size(); ++i) {
    json["bars"].push_back({{"x", measure.values().buckets(i)}, {"y", measure.values().counts(i)}});
  }
  return json;
}

// The key with the most values goes along the axis, and each setting of the others is a line.
// Families that are no sweep stand side by side.
Json LayoutJson(const v1::Campaign& campaign) {
  const Sweep sweep(campaign);
  const auto along = std::ranges::max_element(sweep.keys, {}, [&](const SweptKey& key) {
    return key.name == "family" ? 0 : std::set(key.values.begin(), key.values.end()).size();
  });
  Json lines = Json::object();
  for (int family = 0; family < campaign.families_size(); ++family) {
    std::vector<std::string> settings;
    for (const SweptKey& key : sweep.keys) {
      if (&key == &*along) continue;
      settings.push_back((key.name == "family" ? "" : key.name + "=") + key.values[family]);
    }
    lines[fmt::format("{}", fmt::join(settings, ", "))].push_back(
        {{"family", family}, {"x", along->values[family]}});
  }
  Json json = {{"key", along->name}, {"common", sweep.common}};
  for (const auto& [label, members] : lines.items())
    json["lines"].push_back({{"label", label}, {"members", members}});
  return json;
}

}  // namespace

std::string ChartJson(const v1::CampaignStatus& status) {
  const v1::Campaign& campaign = status.stored().campaign();
  Json json = {{"name", campaign.name()},
               {"compares", ComparesSolvers(campaign)},
               {"layout", LayoutJson(campaign)},
               {"distributions", Json::array()}};
  for (const Figure& figure : FiguresOf(campaign, status.totals())) {
    json["figures"].push_back(
        {{"name", figure.heading}, {"title", figure.meaning}, {"isShare", figure.is_share}});
  }
  for (int place = 0; place < campaign.families_size(); ++place) {
    const v1::Tally& tally = status.stored().families(place).tally();
    const bool sampled = IsSample(campaign.families(place));
    Json family;
    for (const Figure& figure : FiguresOf(campaign, tally, sampled))
      family["figures"].push_back(FigureJson(figure));
    for (int i = 0; i < campaign.solvers_size(); ++i)
      family["solved"].push_back(SolvedJson(tally, i, sampled));
    json["families"].push_back(std::move(family));
  }
  for (int i = 0; i < campaign.solvers_size(); ++i) {
    json["solvers"].push_back({{"name", campaign.solvers(i).name()},
                               {"label", SolverLabel(campaign.solvers(i))},
                               {"solved", SolvedJson(status.totals(), i, AreSamples(campaign))},
                               {"times", TimesJson(status.totals().solvers(i).nanoseconds())}});
  }
  for (int i = 0; i < campaign.measures_size(); ++i) {
    json["distributions"].push_back(
        DistributionJson(campaign.measures(i), status.totals().measures(i)));
  }
  return JsonLine(json);
}

}  // namespace twobody
