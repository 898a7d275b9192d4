#include "matching/solvers/enumeration.h"

#include <optional>
#include <utility>
#include <vector>

#include "matching/solvers/components.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

class MatchingOdometer {
 public:
  MatchingOdometer(const Question& question, Components& components, int32_t max_blocking,
                   bool same_size, Matching first)
      : question_(question),
        components_(components),
        max_blocking_(max_blocking),
        same_size_(same_size),
        matching_(std::move(first)) {}

  const Matching& matching() const { return matching_; }

  // Says kStable if it has moved to a new matching, kNone if there is no other, or kTimeout.
  Outcome Turn() {
    if (question_.deadline.Poll(std::ssize(matching_))) return Outcome::kTimeout;
    for (size_t index = 0; index + 1 < wheels_.size(); ++index) {
      Wheel& wheel = wheels_[index];
      Show(wheel, (wheel.position + 1) % wheel.matchings.size());
      if (wheel.position != 0) return Outcome::kStable;
    }
    while (true) {
      const Outcome outcome = search_ ? TurnLastWheel() : Outcome::kNone;
      if (outcome != Outcome::kNone || next_component_ == components_.size()) return outcome;
      AddWheel();
    }
  }

 private:
  struct Wheel {
    Component part;
    std::vector<Matching> matchings;
    size_t position = 0;
  };

  void Show(Wheel& wheel, size_t position) {
    wheel.position = position;
    wheel.part.Lift(wheel.matchings[position], matching_);
  }

  // Goes back to the wheel's first matching if it has no new one.
  Outcome TurnLastWheel() {
    Wheel& wheel = wheels_.back();
    search_->Exclude(wheel.matchings.back());
    Matching found;
    const Outcome outcome = search_->Find(found, max_unmatched_);
    if (outcome == Outcome::kStable) wheel.matchings.push_back(std::move(found));
    Show(wheel, outcome == Outcome::kStable ? wheel.matchings.size() - 1 : 0);
    return outcome;
  }

  // A wheel is added when the one before has shown all that it has, so one search is open at most.
  void AddWheel() {
    search_.reset();
    // One that cannot turn need not be passed again and again.
    if (!wheels_.empty() && wheels_.back().matchings.size() == 1) wheels_.pop_back();
    Wheel& wheel = wheels_.emplace_back(Wheel{components_.Extract(next_component_++)});
    wheel.matchings.push_back(wheel.part.Restrict(matching_));
    max_unmatched_ = same_size_ ? CountUnmatched(wheel.part.instance, wheel.matchings[0])
                                : SatSearch::kAnyNumber;
    search_.emplace(Question{wheel.part.instance, question_.rule, question_.deadline},
                    max_blocking_);
  }

  const Question& question_;
  Components& components_;
  int32_t max_blocking_;
  bool same_size_;
  Matching matching_;
  std::vector<Wheel> wheels_;
  int32_t next_component_ = 0;
  std::optional<SatSearch> search_;  // Of the last wheel.
  int32_t max_unmatched_ = SatSearch::kAnyNumber;
};

}  // namespace

Outcome Enumerate(const Question& question, const Goal& goal, MatchingVisitor visit) {
  Optimum first = FindOptimum(question, goal);
  if (first.outcome != Outcome::kStable) return first.outcome;
  const int32_t max_blocking = goal.fewest_blocking ? first.max_blocking : goal.max_blocking;
  if (!visit(*first.matching, max_blocking)) return Outcome::kStable;

  Reductions reductions;
  if (!reductions.Run(question.instance, question.deadline, max_blocking)) return Outcome::kTimeout;
  Components components;
  components.Split(question.instance, reductions, /*as_one=*/max_blocking > 0);
  MatchingOdometer odometer(question, components, max_blocking, goal.largest,
                            *std::move(first.matching));
  while (true) {
    const Outcome outcome = odometer.Turn();
    if (outcome == Outcome::kTimeout) return outcome;
    if (outcome == Outcome::kNone || !visit(odometer.matching(), max_blocking)) {
      return Outcome::kStable;
    }
  }
}

}  // namespace twobody
