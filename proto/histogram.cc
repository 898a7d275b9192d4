#include "proto/histogram.h"

#include <cmath>
#include <numeric>

namespace twobody {
namespace {

constexpr uint32_t kPastEveryBucket = UINT32_MAX;

bool RisesTo(const v1::Histogram& histogram, uint64_t last_bucket) {
  const auto& buckets = histogram.buckets();
  return buckets.size() == histogram.counts_size() &&
         std::ranges::adjacent_find(buckets, std::greater_equal()) == buckets.end() &&
         (buckets.empty() || *buckets.rbegin() == last_bucket);
}

}  // namespace

v1::Histogram HistogramRecorder::ToMessage() const {
  v1::Histogram message;
  for (uint32_t bucket = 0; bucket <= BucketOf(max_); ++bucket) {
    if (counts_[bucket] == 0) continue;
    message.add_buckets(bucket);
    message.add_counts(counts_[bucket]);
  }
  message.set_sum(sum_);
  message.set_max(max_);
  return message;
}

v1::Histogram ValueRecorder::ToMessage() const {
  v1::Histogram message;
  for (const auto& [value, count] : counts_) {
    message.add_buckets(value);
    message.add_counts(count);
    message.set_sum(message.sum() + value * count);
    message.set_max(value);
  }
  return message;
}

bool IsWellFormed(const v1::Histogram& histogram) {
  return RisesTo(histogram, BucketOf(histogram.max()));
}

bool IsWellFormedByValue(const v1::Histogram& histogram) {
  return histogram.max() < kPastEveryBucket && RisesTo(histogram, histogram.max());
}

void Merge(const v1::Histogram& part, v1::Histogram& whole) {
  v1::Histogram merged;
  const auto bucket_at = [](const v1::Histogram& histogram, int i) {
    return i < histogram.buckets_size() ? histogram.buckets(i) : kPastEveryBucket;
  };
  for (int i = 0, j = 0; i < part.buckets_size() || j < whole.buckets_size();) {
    const uint32_t bucket = std::min(bucket_at(part, i), bucket_at(whole, j));
    uint64_t count = 0;
    if (bucket_at(part, i) == bucket) count += part.counts(i++);
    if (bucket_at(whole, j) == bucket) count += whole.counts(j++);
    merged.add_buckets(bucket);
    merged.add_counts(count);
  }
  merged.set_sum(part.sum() + whole.sum());
  merged.set_max(std::max(part.max(), whole.max()));
  whole = std::move(merged);
}

uint64_t CountOf(const v1::Histogram& histogram) {
  return std::accumulate(histogram.counts().begin(), histogram.counts().end(), uint64_t{0});
}

uint64_t Quantile(const v1::Histogram& histogram, double share) {
  const double wanted = std::ceil(share * static_cast<double>(CountOf(histogram)));
  uint64_t seen = 0;
  for (int i = 0; i < histogram.buckets_size(); ++i) {
    seen += histogram.counts(i);
    if (static_cast<double>(seen) < wanted) continue;
    const uint64_t start = BucketStart(histogram.buckets(i));
    const uint64_t width = BucketStart(histogram.buckets(i) + 1) - start;
    return std::min(start + width / 2, histogram.max());
  }
  return histogram.max();
}

}  // namespace twobody
