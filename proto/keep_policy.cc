#include "proto/keep_policy.h"

#include <algorithm>

namespace twobody {

absl::Status KeepPolicy::AddCondition(
    const std::string& text, const google::protobuf::RepeatedPtrField<std::string>& measures) {
  TWOBODY_ASSIGN_OR_RETURN(Condition condition, Condition::Parse(text));
  const auto measure = std::ranges::find(measures, condition.measure());
  if (measure == measures.end()) {
    return BadInput("the campaign has no measure '{}'.", condition.measure());
  }
  conditions_.emplace_back(measure - measures.begin(), std::move(condition));
  return absl::OkStatus();
}

bool KeepPolicy::Seeks(const Measurements& measures) const {
  return std::ranges::any_of(conditions_, [&](const auto& placed) {
    return placed.second.Passes(measures[placed.first]);
  });
}

bool KeepPolicy::KeepsForMeasures(const Measurements& measures) const {
  return Seeks(measures) ||
         (keeps_undecided_ && std::ranges::any_of(measures, &v1::Measurement::undecided));
}

}  // namespace twobody
