// The stable matchings are all combinations of those of the components that the reductions leave,
// so the counts multiply. Each component's matchings are checked within the whole instance.
#include <absl/container/flat_hash_set.h>
#include <absl/functional/function_ref.h>

#include <algorithm>
#include <optional>

#include "matching/measures/table.h"
#include "matching/solvers/components.h"
#include "matching/solvers/direct_search.h"
#include "matching/solvers/optima/tie_walk.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

constexpr int64_t kMostMatchings = 1000;

class MatchingsMeasure final : public Measure {
  using Check = absl::FunctionRef<void(const Matching&)>;

  Measured OfSolvable(const Question& question, const Matching& stable) override {
    const auto check = [&](const Matching& matching) { Confirm(question, matching); };
    if (const auto count = CountDirectly(question, kMostMatchings, check))
      return Measured::Of(*count);
    if (!reductions_.Run(question.instance, question.deadline)) return Measured::Undecided();
    components_.Split(question.instance, reductions_);
    whole_ = stable;
    int64_t product = 1;
    for (int32_t index = 0; index < components_.size() && product < kMostMatchings; ++index) {
      const Component& part = components_.Extract(index);
      const Question about_part = {part.instance, question.rule, question.deadline};
      const auto check_in_whole = [&](const Matching& matching) {
        part.Lift(matching, whole_);
        check(whole_);
      };
      const int64_t enough = (kMostMatchings + product - 1) / product;
      std::optional<int64_t> count = CountDirectly(about_part, enough, check_in_whole);
      if (!count) count = CountBySearch(about_part, part.Restrict(stable), enough, check_in_whole);
      if (!count) return Measured::Undecided();
      product *= *count;
    }
    return Measured::Of(std::min(product, kMostMatchings));
  }

  Measured OfUnsolvable(const Question& /*question*/) override { return Measured::Of(0); }

  std::optional<int64_t> CountDirectly(const Question& question, int64_t enough, Check check) {
    constexpr int64_t kChoices = 20'000;
    if (!DirectSearch::Fits(question.instance)) return std::nullopt;
    int64_t count = 0;
    const Outcome outcome = direct_.ForEach(question, kChoices, [&](const Matching& matching) {
      check(matching);
      return ++count < enough;
    });
    return outcome == Outcome::kStable ? std::optional(count) : std::nullopt;
  }

  // Ties usually give very many, which a walk shows far sooner than CaDiCaL.
  static std::optional<int64_t> CountBySearch(const Question& question, const Matching& stable,
                                              int64_t enough, Check check) {
    constexpr int64_t kStepsPerLook = 16;
    absl::flat_hash_set<Matching> seen = {stable};
    if (question.instance.has_ties()) {
      TieWalk walk(question.instance, stable, /*seed=*/0);
      for (int64_t looks = 0; looks < 8 * enough && std::ssize(seen) < enough; ++looks) {
        walk.Run(kStepsPerLook, /*enough=*/-1, question.deadline);
        if (question.deadline.Poll(std::ssize(stable))) return std::nullopt;
        if (seen.insert(walk.matching()).second) check(walk.matching());
      }
      if (std::ssize(seen) >= enough) return enough;
    }
    SatSearch search(question);
    for (const Matching& matching : seen) search.Exclude(matching);
    Matching found;
    for (int64_t count = std::ssize(seen); count < enough; ++count) {
      const Outcome outcome = search.Find(found);
      if (outcome == Outcome::kNone) return count;
      if (outcome == Outcome::kTimeout) return std::nullopt;
      check(found);
      search.Exclude(found);
    }
    return enough;
  }

  Reductions reductions_;
  Components components_;
  DirectSearch direct_;
  Matching whole_;
};

}  // namespace

const MeasureInfo kMatchingsMeasure = {
    .name = "matchings",
    .summary = "The number of stable matchings, counted up to 1,000",
    .yes_or_no = false,
    .make = MakeMeasure<MatchingsMeasure>,
    .cap = kMostMatchings};

}  // namespace twobody
