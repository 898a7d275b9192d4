#include "proto/result_check.h"

#include "proto/codec.h"
#include "proto/terms.h"

namespace twobody {

bool ResultChecker::IsStable(const Instance& instance, Rule rule, const v1::Matching& message) {
  DecodeMatching(message, instance, matching_);
  return checker_.Check(instance, rule, matching_).stable();
}

absl::Status ResultChecker::Check(const v1::Campaign& campaign, const Instance& instance,
                                  const v1::Result& result) {
  if (!v1::Verdict_IsValid(result.verdict()) || !v1::Promise_IsValid(result.promise()) ||
      result.attempts_size() != campaign.solvers_size() ||
      result.measures_size() != campaign.measures_size() ||
      std::ranges::any_of(result.measures(), [](const v1::Measurement& measurement) {
        return measurement.has_value() && measurement.undecided();
      })) {
    return BadInput("a result is malformed.");
  }
  if (instance.has_ties() && !InvolvesTies(campaign)) {
    return BadInput("an instance has ties, and its campaign has none.");
  }
  if (result.has_names()) TWOBODY_RETURN_IF_ERROR(DecodeNames(result.names(), instance).status());
  const Rule rule = FromWire(campaign.rule());
  for (const v1::Attempt& attempt : result.attempts()) {
    const bool stable = attempt.outcome() == v1::OUTCOME_STABLE;
    if (!v1::Outcome_IsValid(attempt.outcome()) ||
        attempt.has_matching() != (stable || attempt.outcome() == v1::OUTCOME_UNSTABLE)) {
      return BadInput("a solver's attempt is malformed.");
    }
    if (attempt.has_matching() && IsStable(instance, rule, attempt.matching()) != stable) {
      return BadInput("a matching is called {}, and is not.", WordFor(FromWire(attempt.outcome())));
    }
  }
  if (result.has_witness() && !IsStable(instance, rule, result.witness())) {
    return BadInput("a matching is called stable, and is not.");
  }
  if ((result.verdict() == v1::VERDICT_SOLVABLE) != (StableMatchingOf(result) != nullptr)) {
    return BadInput("the verdict {} does not follow from the matchings.",
                    WordFor(FromWire(result.verdict())));
  }
  return absl::OkStatus();
}

}  // namespace twobody
