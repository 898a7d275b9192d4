#include "matching/measures/table.h"
#include "matching/solvers/enumeration.h"

namespace twobody {
namespace {

class MatchingsMeasure final : public Measure {
  static constexpr int64_t kMost = 1000;

  Measured OfSolvable(const Question& question, const Matching& /*stable*/) override {
    int64_t count = 0;
    const Outcome outcome = Enumerate(question, {}, [&](const Matching& matching, int32_t) {
      Confirm(question, matching);
      return ++count < kMost;
    });
    return outcome == Outcome::kStable ? Measured::Of(count) : Measured::Undecided();
  }

  Measured OfUnsolvable(const Question& /*question*/) override { return Measured::Of(0); }
};

}  // namespace

const MeasureInfo kMatchingsMeasure = {
    .name = "matchings",
    .summary = "The number of stable matchings, counted up to 1,000",
    .yes_or_no = false,
    .make = MakeMeasure<MatchingsMeasure>};

}  // namespace twobody
