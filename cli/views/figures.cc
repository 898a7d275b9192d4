#include "cli/views/figures.h"

#include <algorithm>
#include <cmath>

#include "matching/measures/measure.h"
#include "proto/histogram.h"

namespace twobody {
namespace {

std::optional<Share> ShareWithValueOne(const v1::MeasureTally& tally) {
  const v1::Histogram& values = tally.values();
  const auto one = std::ranges::find(values.buckets(), BucketOf(1));
  const uint64_t ones = one == values.buckets().end()
                            ? 0
                            : values.counts(static_cast<int>(one - values.buckets().begin()));
  return ShareOf(ones, CountOf(values) + tally.undecided(), tally.undecided());
}

// By the normal approximation.
double MarginOfMean(const v1::Histogram& values) {
  const auto count = static_cast<double>(CountOf(values));
  if (count < 2) return 0;
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < values.buckets_size(); ++i) {
    const auto value = static_cast<double>(BucketStart(values.buckets(i)));
    sum += static_cast<double>(values.counts(i)) * value;
    squares += static_cast<double>(values.counts(i)) * value * value;
  }
  return 1.96 * std::sqrt(std::max(squares - sum * sum / count, 0.0) / (count - 1) / count);
}

}  // namespace

std::string Figure::Text() const {
  if (is_share) return ShareText(share);
  return MeanText(mean) + (undecided > 0 ? fmt::format(" ({} undecided)", Grouped(undecided)) : "");
}

std::string MeasureKey(const std::string& measure) {
  std::string key = "measure_" + measure;
  std::ranges::replace(key, '-', '_');
  return key;
}

std::vector<Figure> FiguresOf(const v1::Campaign& campaign, const v1::Tally& tally) {
  std::vector<Figure> figures = {
      {"solvable", "solvable", "Instances with a stable matching", true, ShareSolvable(tally)}};
  for (int i = 0; i < tally.measures_size(); ++i) {
    const std::string& name = campaign.measures(i);
    const v1::MeasureTally& measure = tally.measures(i);
    // A later twobody may have measures that this one lacks.
    const auto info = FindMeasure(name);
    Figure& figure = figures.emplace_back(Figure{MeasureKey(name), name,
                                                 info.ok() ? std::string((*info)->summary) : name,
                                                 info.ok() && (*info)->yes_or_no});
    if (figure.is_share) {
      figure.share = ShareWithValueOne(measure);
    } else {
      figure.mean = MeanOf(measure.values());
      figure.margin = MarginOfMean(measure.values());
      figure.undecided = measure.undecided();
    }
    if (name == "matchings") {
      figures.push_back({"unique", "unique", "Instances with exactly one stable matching", true,
                         ShareWithValueOne(measure)});
    }
  }
  return figures;
}

}  // namespace twobody
