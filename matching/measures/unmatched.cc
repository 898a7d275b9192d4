#include "matching/measures/table.h"
#include "matching/solvers/optimum.h"

namespace twobody {
namespace {

class UnmatchedMeasure final : public Measure {
  Measured OfSolvable(const Question& question, const Matching& /*stable*/) override {
    const Optimum best = FindOptimum(question, {.largest = true});
    if (best.outcome != Outcome::kStable) return Measured::Undecided();
    return Measured::Of(Confirm(question, *best.matching).unmatched);
  }

  Measured OfUnsolvable(const Question& /*question*/) override { return Measured::HasNone(); }
};

}  // namespace

const MeasureInfo kUnmatchedMeasure = {
    .name = "unmatched",
    .summary = "The fewest unmatched students in a stable matching",
    .yes_or_no = false,
    .make = MakeMeasure<UnmatchedMeasure>};

}  // namespace twobody
