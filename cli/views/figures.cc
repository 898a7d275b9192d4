#include "cli/views/figures.h"

#include <algorithm>
#include <cmath>

#include "matching/measures/measure.h"
#include "proto/histogram.h"

namespace twobody {
namespace {

uint64_t CountWithValue(const v1::Histogram& values, uint32_t value) {
  const auto at = std::ranges::find(values.buckets(), value);
  return at == values.buckets().end()
             ? 0
             : values.counts(static_cast<int>(at - values.buckets().begin()));
}

// By the normal approximation.
double MarginOfMean(const v1::Histogram& values) {
  const auto count = static_cast<double>(CountOf(values));
  if (count < 2) return 0;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < values.buckets_size(); ++i) {
    const auto value = static_cast<double>(values.buckets(i));
    sum += static_cast<double>(values.counts(i)) * value;
    squares += static_cast<double>(values.counts(i)) * value * value;
  }
  return 1.96 * std::sqrt(std::max(squares - sum * sum / count, 0.0) / (count - 1) / count);
}

}  // namespace

std::string Figure::Text() const {
  if (is_share) return ShareText(share);
  return (capped > 0 ? "at least " : "") + MeanText(mean) +
         (undecided > 0 ? fmt::format(" ({} undecided)", Grouped(undecided)) : "");
}

std::string MeasureKey(const std::string& measure) {
  std::string key = "measure_" + measure;
  std::ranges::replace(key, '-', '_');
  return key;
}

std::vector<Figure> FiguresOf(const v1::Campaign& campaign, const v1::Tally& tally, bool sampled) {
  std::vector<Figure> figures = {{"solvable", "solvable", "Instances with a stable matching", true,
                                  Marked(ShareSolvable(tally), sampled)}};
  for (int i = 0; i < tally.measures_size(); ++i) {
    const std::string& name = campaign.measures(i);
    const v1::Histogram& values = tally.measures(i).values();
    const uint64_t undecided = tally.measures(i).undecided() + tally.retrying();
    const auto share_of_ones =
        Marked(ShareOf(CountWithValue(values, 1), CountOf(values) + undecided, undecided), sampled);
    // A later twobody may have measures that this one lacks.
    const auto info = FindMeasure(name);
    Figure& figure = figures.emplace_back(Figure{MeasureKey(name), name,
                                                 info.ok() ? std::string((*info)->summary) : name,
                                                 info.ok() && (*info)->yes_or_no});
    if (figure.is_share) {
      figure.share = share_of_ones;
    } else {
      figure.mean = MeanOf(values);
      figure.margin = sampled ? MarginOfMean(values) : 0;
      figure.undecided = undecided;
      if (info.ok() && (*info)->cap) figure.capped = CountWithValue(values, *(*info)->cap);
    }
    if (name == "matchings") {
      figures.push_back(
          {"unique", "unique", "Instances with exactly one stable matching", true, share_of_ones});
    }
  }
  return figures;
}

}  // namespace twobody
