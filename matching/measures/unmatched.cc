#include "matching/measures/table.h"
#include "matching/solvers/optima/largest.h"

namespace twobody {
namespace {

class UnmatchedMeasure final : public Measure {
  Measured OfSolvable(const Question& question, const Matching& stable) override {
    matching_ = stable;
    if (search_.Run(question, matching_) != Outcome::kStable) return Measured::Undecided();
    return Measured::Of(Confirm(question, matching_).unmatched);
  }

  Measured OfUnsolvable(const Question& /*question*/) override { return Measured::HasNone(); }

  LargestSearch search_;
  Matching matching_;
};

}  // namespace

const MeasureInfo kUnmatchedMeasure = {
    .name = "unmatched",
    .summary = "The fewest unmatched students in a stable matching, for solvable instances",
    .yes_or_no = false,
    .make = MakeMeasure<UnmatchedMeasure>};

}  // namespace twobody
