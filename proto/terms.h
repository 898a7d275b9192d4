// The terms of matching/terms.h as messages hold them, and what follows from a result.
#pragma once

#include <algorithm>

#include "matching/families/family.h"
#include "matching/terms.h"
#include "proto/campaign.pb.h"

namespace twobody {

enum class Keep : uint8_t { kCounterexamples, kAll, kMisses, kNone };

template <>
struct Vocabulary<Keep> {
  static constexpr std::string_view kWhat = "choice of what to keep";
  static constexpr std::array<std::string_view, 4> kWords = {"counterexamples", "all", "misses",
                                                             "none"};
};

// The first values of Campaign.format with which a campaign does these things.
inline constexpr uint32_t kFormatKeepingUndecided = 2;
inline constexpr uint32_t kFormatWithPlaces = 2;
inline constexpr uint32_t kFormatCountingInvalid = 2;

inline constexpr int kNumOutcomes = Vocabulary<Outcome>::kWords.size();

// The numbers agree. An enum that came over the network must pass its _IsValid first.
inline Rule FromWire(v1::Rule rule) { return static_cast<Rule>(rule); }
inline Outcome FromWire(v1::Outcome outcome) { return static_cast<Outcome>(outcome); }
inline Verdict FromWire(v1::Verdict verdict) { return static_cast<Verdict>(verdict); }
inline Promise FromWire(v1::Promise promise) { return static_cast<Promise>(promise); }
inline Shape FromWire(v1::Shape shape) { return static_cast<Shape>(shape); }
inline Keep FromWire(v1::Keep keep) { return static_cast<Keep>(keep); }
inline v1::Rule ToWire(Rule rule) { return static_cast<v1::Rule>(rule); }
inline v1::Outcome ToWire(Outcome outcome) { return static_cast<v1::Outcome>(outcome); }
inline v1::Verdict ToWire(Verdict verdict) { return static_cast<v1::Verdict>(verdict); }
inline v1::Promise ToWire(Promise promise) { return static_cast<v1::Promise>(promise); }
inline v1::Shape ToWire(Shape shape) { return static_cast<v1::Shape>(shape); }
inline v1::Keep ToWire(Keep keep) { return static_cast<v1::Keep>(keep); }

inline Index FromWire(const v1::Index& index) { return {index.position(), index.offset()}; }
inline IndexRange FromWire(const v1::Range& range) {
  return {FromWire(range.begin()), FromWire(range.end())};
}
inline v1::Index ToWire(Index index) {
  v1::Index message;
  message.set_position(index.position);
  message.set_offset(index.offset);
  return message;
}
inline v1::Range ToWire(IndexRange range) {
  v1::Range message;
  *message.mutable_begin() = ToWire(range.begin);
  *message.mutable_end() = ToWire(range.end);
  return message;
}

inline bool IsMissed(const v1::Result& result) {
  return std::ranges::any_of(result.attempts(), [&](const v1::Attempt& attempt) {
    return IsMiss(FromWire(result.verdict()), FromWire(attempt.outcome()));
  });
}

// What `--stop-after` counts.
inline bool IsCounterexample(const v1::Result& result) {
  return result.verdict() == v1::VERDICT_UNSOLVABLE || IsMissed(result) || result.sought();
}

// Null unless the verdict is solvable.
inline const v1::Matching* StableMatchingOf(const v1::Result& result) {
  for (const v1::Attempt& attempt : result.attempts()) {
    if (attempt.outcome() == v1::OUTCOME_STABLE) return &attempt.matching();
  }
  return result.has_witness() ? &result.witness() : nullptr;
}

// The indexes that the campaign runs of one of its families.
inline IndexRange WholeRange(const v1::Campaign& campaign, int family) {
  const v1::FamilyPlan& plan = campaign.families(family);
  uint64_t positions = plan.has_positions() ? plan.positions() : UINT64_MAX;
  if (campaign.has_count() && !plan.has_offsets()) {
    positions = std::min(positions, campaign.count());
  }
  return {{}, {positions, 0}};
}

// A fingerprint may have a second part after a plus sign, which a campaign of format 1 lacks.
inline bool FingerprintMatches(std::string_view recorded, std::string_view present) {
  return present == recorded || present.substr(0, present.find('+')) == recorded;
}

// Whether a client that does not know ties could misread it.
inline bool InvolvesTies(const v1::Campaign& campaign) {
  return campaign.rule() == v1::RULE_KPR_PLUS ||
         std::ranges::any_of(campaign.families(), &v1::FamilyPlan::ties);
}

inline absl::Status CheckClientCanRead(const v1::Campaign& campaign, bool reads_ties) {
  if (reads_ties || !InvolvesTies(campaign)) return absl::OkStatus();
  return BadInput(
      "the campaign '{}' has ties or the rule kpr+, which this client would misread. Use a newer "
      "twobody, or name another campaign. A client of your own that knows ties sets `reads_ties`.",
      campaign.name());
}

// No message on the wire is larger.
inline constexpr int kMaxMessageBytes = 256 << 20;

}  // namespace twobody
