#pragma once

#include <utility>
#include <vector>

#include "matching/base/status.h"
#include "proto/condition.h"
#include "proto/terms.h"

namespace twobody {

using Measurements = google::protobuf::RepeatedPtrField<v1::Measurement>;

// Which instances a campaign stores. The worker follows it, and the coordinator holds it to that.
class KeepPolicy {
 public:
  // From a Campaign, or from a Shard.
  template <typename Settings>
  static absl::StatusOr<KeepPolicy> Of(const Settings& settings) {
    KeepPolicy policy;
    policy.keep_ = FromWire(settings.keep());
    policy.keeps_undecided_ =
        policy.keep_ == Keep::kAll ||
        (policy.keep_ == Keep::kCounterexamples && settings.format() >= kFormatKeepingUndecided);
    for (const std::string& text : settings.keep_if()) {
      TWOBODY_RETURN_IF_ERROR(policy.AddCondition(text, settings.measures()));
    }
    return policy;
  }

  Keep keep() const { return keep_; }
  bool keeps_undecided() const { return keeps_undecided_; }

  // Whether the measures, in the campaign's order, pass one of its `keep_if`.
  bool Seeks(const Measurements& measures) const;
  bool Keeps(Verdict verdict, Promise promise, bool missed, const Measurements& measures) const {
    return keep_ == Keep::kAll || IsBroken(promise, verdict) || (keep_ != Keep::kNone && missed) ||
           (keep_ == Keep::kCounterexamples && verdict == Verdict::kUnsolvable) ||
           (keeps_undecided_ && verdict == Verdict::kUnknown) ||
           (!measures.empty() && KeepsForMeasures(measures));
  }

 private:
  absl::Status AddCondition(const std::string& text,
                            const google::protobuf::RepeatedPtrField<std::string>& measures);
  bool KeepsForMeasures(const Measurements& measures) const;

  Keep keep_ = Keep::kCounterexamples;
  bool keeps_undecided_ = false;
  std::vector<std::pair<int, Condition>> conditions_;  // Each with its measure's place.
};

}  // namespace twobody
