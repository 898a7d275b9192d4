// The definitions, written out as plainly as possible, to compare everything else with.
#pragma once

#include <functional>
#include <stdexcept>
#include <vector>

#include "matching/base/random.h"
#include "matching/base/status.h"
#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

struct RandomSizes {
  int couples = 4;  // Each is an upper bound.
  int hospitals = 4;
  int list = 4;
  int quota = 3;
  double ties = 0;  // The chance that an entry or option is tied with the one before it.
};

// With singles, half-unmatched options, options (h, h), empty lists and, now and then, a quota of
// 0.
Instance RandomInstance(Random& random, const RandomSizes& sizes = {});

// Every matching within the quotas.
void ForEachMatching(const Instance& instance, const std::function<void(const Matching&)>& visit);
std::vector<OptionId> BlockingByDefinition(const Instance& instance, Rule rule,
                                           const Matching& matching);
// Sorted.
std::vector<Matching> StableByEnumeration(const Instance& instance, Rule rule);

// The value, or a failed test.
template <typename T>
T Must(absl::StatusOr<T> value) {
  if (!value.ok()) throw std::runtime_error(MessageOf(value.status()));
  return *std::move(value);
}
inline void Must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(MessageOf(status));
}

}  // namespace twobody
