#include <numeric>
#include <vector>

#include "matching/measures/table.h"
#include "matching/solvers/optima/remedy_search.h"
#include "matching/solvers/optima/variation.h"

namespace twobody {
namespace {

class ExtraPostsMeasure final : public Measure {
  Measured OfSolvable(const Question& /*question*/, const Matching& /*stable*/) override {
    return Measured::Of(0);
  }

  Measured OfUnsolvable(const Question& question) override {
    RemedySearch search(question, Quantity::kExtraPosts);
    if (search.Run() != Outcome::kStable) return Measured::Undecided();
    const Remedy best = search.Best();
    const std::vector<int32_t> extra = PostsLacking(question.instance, best.matching);
    const Instance enlarged = Varied(question.instance, {.extra_posts = extra});
    Confirm({enlarged, question.rule, question.deadline}, best.matching);
    return Measured::Of(std::reduce(extra.begin(), extra.end()));
  }
};

}  // namespace

const MeasureInfo kExtraPostsMeasure = {
    .name = "extra-posts",
    .summary = "The fewest posts to add so that there is a stable matching",
    .yes_or_no = false,
    .make = MakeMeasure<ExtraPostsMeasure>};

}  // namespace twobody
