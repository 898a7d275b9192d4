#include "matching/measures/table.h"
#include "matching/solvers/optima/remedy_search.h"

namespace twobody {
namespace {

class BlockingMeasure final : public Measure {
  Measured OfSolvable(const Question& /*question*/, const Matching& /*stable*/) override {
    return Measured::Of(0);
  }

  Measured OfUnsolvable(const Question& question) override {
    RemedySearch search(question, Quantity::kBlocking);
    if (search.Run() != Outcome::kStable) return Measured::Undecided();
    const Remedy best = search.Best();
    Confirm(question, best.matching, best.cost);
    return Measured::Of(best.cost);
  }
};

}  // namespace

const MeasureInfo kBlockingMeasure = {.name = "blocking",
                                      .summary = "The fewest blocking options in any matching",
                                      .yes_or_no = false,
                                      .make = MakeMeasure<BlockingMeasure>};

}  // namespace twobody
