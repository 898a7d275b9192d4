// Histograms that merge exactly, and cost the same for a billion values as for ten.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <map>

#include "proto/campaign.pb.h"

namespace twobody {

inline constexpr uint32_t kNumBuckets = 60 * 32;

constexpr uint32_t BucketOf(uint64_t value) {
  const int shift = std::max(static_cast<int>(std::bit_width(value)) - 6, 0);
  return 32 * shift + static_cast<uint32_t>(value >> shift);
}

// The least value in the bucket.
constexpr uint64_t BucketStart(uint32_t bucket) {
  return bucket < 64 ? bucket : uint64_t{32 + bucket % 32} << (bucket / 32 - 1);
}

// For the hot loop, which never touches a message.
class HistogramRecorder {
 public:
  void Record(uint64_t value) {
    ++counts_[BucketOf(value)];
    sum_ += value;
    max_ = std::max(max_, value);
  }
  v1::Histogram ToMessage() const;

 private:
  std::array<uint64_t, kNumBuckets> counts_{};
  uint64_t sum_ = 0;
  uint64_t max_ = 0;
};

// For the values of a measure, which are few. Each is its own bucket.
class ValueRecorder {
 public:
  void Record(uint32_t value) { ++counts_[value]; }
  v1::Histogram ToMessage() const;

 private:
  std::map<uint32_t, uint64_t> counts_;
};

// Everything below requires one of these, and Quantile the first.
bool IsWellFormed(const v1::Histogram& histogram);
bool IsWellFormedByValue(const v1::Histogram& histogram);

void Merge(const v1::Histogram& part, v1::Histogram& whole);
uint64_t CountOf(const v1::Histogram& histogram);
// Exact below 64, and otherwise within 2%. Requires a value.
uint64_t Quantile(const v1::Histogram& histogram, double share);

}  // namespace twobody
