#include "matching/measures/table.h"
#include "matching/solvers/optimum.h"

namespace twobody {
namespace {

class BlockingMeasure final : public Measure {
  Measured OfSolvable(const Question& /*question*/, const Matching& /*stable*/) override {
    return Measured::Of(0);
  }

  Measured OfUnsolvable(const Question& question) override {
    const Optimum best =
        FindOptimum(question, {.max_blocking = Goal::kNoLimit, .fewest_blocking = true});
    if (best.outcome != Outcome::kStable) return Measured::Undecided();
    Confirm(question, *best.matching, best.max_blocking);
    return Measured::Of(best.max_blocking);
  }
};

}  // namespace

const MeasureInfo kBlockingMeasure = {.name = "blocking",
                                      .summary = "The fewest blocking options in any matching",
                                      .yes_or_no = false,
                                      .make = MakeMeasure<BlockingMeasure>};

}  // namespace twobody
