#include "matching/solvers/optimum.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "matching/solvers/auto.h"
#include "matching/solvers/optima/excuse_search.h"
#include "matching/solvers/optima/for_students.h"
#include "matching/solvers/optima/largest.h"
#include "matching/solvers/optima/remedy_search.h"
#include "matching/solvers/optima/restless_walk.h"
#include "matching/solvers/optima/variation.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

// Each stage leaves kStable in `best_` if the next one is to go on.
class OptimumSearch {
 public:
  OptimumSearch(const Question& question, const Goal& goal, const ProgressListener& listener)
      : question_(question), goal_(goal), listener_(listener) {}

  Optimum Run() && {
    const bool remedies = goal_.max_blocking > 0 || goal_.fewest_extra_posts;
    if (remedies) {
      DecideWithFallback();
    } else {
      Decide(question_.deadline);
    }
    if (remedies && best_.outcome == Outcome::kNone) FindCheapestRemedy();
    if (goal_.fewest_extra_posts) best_.extra_posts = PostsLacking(instance(), *best_.matching);
    if (goal_.largest && best_.outcome == Outcome::kStable) Enlarge();
    if (goal_.for_students && best_.outcome == Outcome::kStable) ChooseForStudents();
    if (best_.outcome != Outcome::kTimeout) {
      best_.progress.reset();
    } else if (goal_.largest && !best_.progress) {
      best_.progress = {Quantity::kUnmatched};
    }
    return std::move(best_);
  }

 private:
  const Instance& instance() const { return question_.instance; }
  Quantity kind() const {
    return goal_.fewest_extra_posts ? Quantity::kExtraPosts : Quantity::kBlocking;
  }

  void Report(const Progress& progress) {
    best_.progress = progress;
    if (listener_) listener_(progress);
  }

  void Keep(Remedy remedy, int32_t bound) {
    best_.matching = std::move(remedy.matching);
    if (kind() == Quantity::kBlocking) best_.max_blocking = remedy.cost;
    Report({kind(), remedy.cost, bound});
  }

  void Decide(Deadline& deadline) {
    Answer answer;
    AutoSolver().Solve({instance(), question_.rule, deadline}, answer);
    best_.outcome = answer.outcome;
    if (answer.outcome != Outcome::kStable) return;
    best_.matching = std::move(answer.matching);
    best_.max_blocking = 0;
  }

  void DecideWithin(Deadline::Clock::duration time) {
    Deadline share = question_.deadline;
    share.set_end(std::min(share.end(), Deadline::Clock::now() + time));
    Decide(share);
  }

  // Where the verdict takes long, a walk provides a matching to show meanwhile, and it gets the
  // last tenth of the time. A search that ends in time does not depend on it.
  void DecideWithFallback() {
    using std::chrono::microseconds;
    DecideWithin(microseconds(250'000 + instance().num_options()));
    if (best_.outcome != Outcome::kTimeout) return;
    fallback_ = AnyRemedy(question_, kind());
    Keep(*fallback_, 0);
    DecideWithin((question_.deadline.end() - Deadline::Clock::now()) / 10 * 9);
    if (best_.outcome != Outcome::kTimeout) return;
    RestlessWalk walk(instance(), kind());
    if (fallback_->cost > 0) walk.Run(INT64_MAX, 0, question_.deadline);
    if (OfferRemedy(question_, kind(), walk.best(), fallback_)) Keep(*fallback_, 0);
    if (fallback_->cost == 0) best_.outcome = Outcome::kStable;
  }

  void FindCheapestRemedy() {
    RemedySearch search(question_, kind(), [&](Progress progress) {
      if (fallback_) progress.best = std::min(progress.best.value_or(INT32_MAX), fallback_->cost);
      Report(progress);
    });
    const bool fewest = goal_.fewest_blocking || goal_.fewest_extra_posts;
    const Outcome outcome = search.Run(fewest ? 0 : goal_.max_blocking,
                                       goal_.fewest_extra_posts ? INT32_MAX : goal_.max_blocking);
    best_ = {outcome};
    if (outcome == Outcome::kNone) return;
    Remedy remedy = search.Best();
    if (outcome == Outcome::kTimeout && fallback_ && fallback_->cost < remedy.cost) {
      remedy = *fallback_;
    }
    if (remedy.cost <= (fewest ? search.bound() : goal_.max_blocking)) {
      best_.outcome = Outcome::kStable;
    }
    fewest_blocking_ = search.bound();
    Keep(std::move(remedy), search.bound());
    if (goal_.largest && goal_.fewest_blocking && outcome == Outcome::kStable) {
      parts_ = search.parts();
    }
  }

  void Enlarge() {
    if (parts_.empty()) {
      if (!goal_.fewest_blocking) best_.max_blocking = goal_.max_blocking;
      const Remedy start = {*best_.matching, best_.max_blocking};
      parts_.push_back({Whole(instance()), start, fewest_blocking_});
    }
    Progress total = {Quantity::kUnmatched, CountUnmatched(instance(), *best_.matching)};
    std::vector<int32_t> bounds;
    total.bound = *total.best;
    for (const RemedySearch::Part& part : parts_) {
      bounds.push_back(BoundOnUnmatched(part));
      total.bound -= CountUnmatched(part.component.instance, part.best->matching) - bounds.back();
    }
    for (size_t i = 0; i < parts_.size() && best_.outcome == Outcome::kStable; ++i) {
      Report(total);
      best_.outcome = EnlargePart(parts_[i], bounds[i]);
      total = *best_.progress;
    }
  }

  int32_t BoundOnUnmatched(const RemedySearch::Part& part) {
    const Instance& whole = part.component.instance;
    Reductions reductions;
    if (part.best->cost == 0 || !reductions.Run(whole, question_.deadline, part.best->cost))
      return 0;
    std::vector<OptionId> dropped;
    for (OptionId id = 0; id < whole.num_options(); ++id) {
      if (!reductions.keeps_option(id)) dropped.push_back(id);
    }
    return SizeBound().FewestUnmatched(Varied(whole, {.deleted = dropped}), question_.deadline);
  }

  // The part may have from `part.bound` to `part.best->cost` blocking options.
  Outcome EnlargePart(const RemedySearch::Part& part, int32_t bound) {
    const Question question = {part.component.instance, question_.rule, question_.deadline};
    const int32_t most = part.best->cost;
    Incumbent best = {part.best->matching, CountUnmatched(question.instance, part.best->matching)};
    const int32_t elsewhere = *best_.progress->best - best.unmatched;
    const int32_t bound_elsewhere = best_.progress->bound - bound;
    const auto report = [&] {
      Report({Quantity::kUnmatched, elsewhere + best.unmatched, bound_elsewhere + bound});
    };
    Outcome outcome = Outcome::kStable;
    if (part.bound == 0) {
      const auto note = [&](const Progress& progress) {
        best.unmatched = *progress.best;
        if (most == 0) bound = progress.bound;
        report();
      };
      LargestSearch search;
      outcome = search.Run(question, *best.matching, note);
      note({Quantity::kUnmatched, CountUnmatched(question.instance, *best.matching),
            search.bound()});
    }
    for (int32_t count = std::max(part.bound, 1); count <= most && outcome == Outcome::kStable;
         ++count) {
      const bool last = count > Excuses::kMostForHalving;
      outcome = EnlargeExcused(question, {last ? most : count}, bound, best, report);
      if (last) break;
    }
    if (outcome == Outcome::kStable) bound = best.unmatched;
    report();
    part.component.Lift(*best.matching, *best_.matching);
    return outcome;
  }

  void ChooseForStudents() {
    best_.progress.reset();
    const Component market = Whole(instance(), {.extra_posts = best_.extra_posts});
    StudentsSearch search;
    best_.outcome = search.Run({market.instance, question_.rule, question_.deadline},
                               *goal_.for_students, /*compare=*/true, *best_.matching);
    best_.student_optimal = search.student_optimal();
  }

  const Question& question_;
  const Goal& goal_;
  const ProgressListener& listener_;
  Optimum best_;
  std::optional<Remedy> fallback_;
  int32_t fewest_blocking_ = 0;  // A proven bound.
  std::vector<RemedySearch::Part> parts_;
};

}  // namespace

Optimum FindOptimum(const Question& question, const Goal& goal) {
  return FindOptimum(question, goal, {});
}

Optimum FindOptimum(const Question& question, const Goal& goal, const ProgressListener& listener) {
  return OptimumSearch(question, goal, listener).Run();
}

}  // namespace twobody
