#include "matching/solvers/learning/learner.h"

#include <algorithm>
#include <utility>

namespace twobody::learning {
namespace {

constexpr int64_t kConflictsBetweenForgettings = 2000;
constexpr int64_t kMoreConflictsEachForgetting = 300;

}  // namespace

Learner::Learner(Formula& formula, Deadline& deadline, LemmaVisitor visit_lemma)
    : deadline_(deadline),
      visit_lemma_(std::move(visit_lemma)),
      variables_(formula.num_variables() + 1),
      trail_(variables_),
      clauses_(variables_),
      counters_(formula.prefix_counts(), variables_),
      activity_(variables_),
      analysis_(variables_, trail_, clauses_, counters_, activity_),
      negates_(variables_, 1),
      next_forgetting_(kConflictsBetweenForgettings),
      open_when_tidied_(variables_) {
  TakeClauses(formula);
  if (deadline_.Passed()) return;
  for (int32_t variable = 1; variable < variables_; ++variable) activity_.Push(variable);
  refuted_ = !clauses_.Tidy(trail_) || !Propagate();
}

// Watching needs each clause's literals to differ.
void Learner::TakeClauses(Formula& formula) {
  std::vector<Lit> clause;
  std::vector<bool> in_clause(2 * static_cast<size_t>(variables_));
  clauses_.Reserve(formula.clauses().size(), std::ranges::count(formula.clauses(), 0));
  for (const Literal literal : formula.TakeClauses()) {
    if (literal == 0) {
      if (deadline_.Poll()) return;
      clauses_.AddGiven(clause);
      for (const Lit lit : clause) in_clause[lit] = false;
      clause.clear();
    } else if (!in_clause[LitOf(literal)]) {
      in_clause[LitOf(literal)] = true;
      clause.push_back(LitOf(literal));
    }
  }
}

Outcome Learner::Solve(int64_t most_conflicts, std::span<const Literal> ladder) {
  if (deadline_.Poll()) return Outcome::kTimeout;
  int64_t first_conflict = conflicts_;
  Literal refuted_rung = Formula::kFalse;
  refuted_ = refuted_ || !Restart();
  // What follows from an assumption says little about where the models are.
  repeats_guesses_ = ladder.empty();
  for (int64_t polled = work_; !refuted_;) {
    if (!Propagate()) {
      refuted_ = trail_.level() == 0;
      if (!refuted_) Learn();
      continue;
    }
    if (deadline_.Poll(1 + work_ - std::exchange(polled, work_))) return Outcome::kTimeout;
    const auto rung = std::ranges::find_if(ladder, [&](Literal next) { return !Holds(next); });
    if (rung != ladder.end() && IsOpen(*rung)) {
      trail_.Guess(LitOf(*rung));
    } else if (rung != ladder.end()) {
      refuted_rung = *rung;
      ladder = ladder.first(rung - ladder.begin());
      if (ladder.empty()) return GiveUp(refuted_rung);
      first_conflict = conflicts_;
    } else if (conflicts_ - first_conflict >= most_conflicts) {
      return GiveUp(refuted_rung);
    } else if (IsDueToRestart()) {
      refuted_ = !Restart();
    } else if (const Lit guess = NextGuess(); guess != kNoLit) {
      trail_.Guess(guess);
    } else {
      return Outcome::kStable;
    }
  }
  return Outcome::kNone;
}

// Other guesses wait until every rung holds. So `refuted` was false with no guess but earlier
// rungs, which it implies, and it is false in every model.
Outcome Learner::GiveUp(Literal refuted) {
  Backtrack(0);
  if (IsOpen(refuted)) {
    trail_.Assign(LitOf(-refuted), {});
    refuted_ = !Propagate();
  }
  return refuted_ ? Outcome::kNone : Outcome::kGaveUp;
}

// False if there is a conflict. Counters wait for the clauses, which keep their outputs in order.
bool Learner::Propagate() {
  while (true) {
    while (propagated_ < trail_.size()) {
      const Lit lit = trail_[propagated_++];
      ++work_;
      counters_.Note(lit);
      if (!clauses_.Propagate(lit, trail_, conflict_)) return false;
    }
    if (!counters_.waiting()) return true;
    if (!counters_.Propagate(trail_, conflict_)) return false;
  }
}

void Learner::Learn() {
  constexpr double kFadingOfActivity = 0.85;
  constexpr double kRecentConflicts = 32;
  constexpr int64_t kUsualConflicts = 4096;
  ++conflicts_;
  const std::span<const Lit> clause = analysis_.Run(conflict_);
  if (visit_lemma_) {
    std::vector<Literal> lemma(clause.size());
    std::ranges::transform(clause, lemma.begin(), LiteralOf);
    visit_lemma_(lemma);
  }
  const int32_t glue = analysis_.glue();
  recent_glue_ += (glue - recent_glue_) / kRecentConflicts;
  usual_glue_ += (glue - usual_glue_) / static_cast<double>(std::min(conflicts_, kUsualConflicts));
  activity_.Fade(kFadingOfActivity);
  const bool unit = clause.size() == 1;
  Backtrack(unit ? 0 : trail_.step(clause[1]).level);
  trail_.Assign(clause[0], unit ? Cause{} : clauses_.AddLearned(clause, glue));
}

void Learner::Backtrack(int32_t level) {
  if (level >= trail_.level()) return;
  trail_.Backtrack(level, [&](Lit lit) {
    counters_.Forget(lit);
    if (repeats_guesses_) negates_[VariableOf(lit)] = IsNegated(lit) ? 1 : 0;
    activity_.Push(VariableOf(lit));
  });
  counters_.StopWaiting();
  propagated_ = trail_.size();
}

// As in Glucose (Audemard and Simon, 2012): when the latest clauses are worse than usual.
bool Learner::IsDueToRestart() const {
  constexpr int64_t kFewestConflicts = 50;
  constexpr double kMargin = 1.1;
  return conflicts_ >= next_forgetting_ ||
         (conflicts_ >= conflicts_at_restart_ + kFewestConflicts &&
          recent_glue_ > kMargin * usual_glue_);
}

// False if the formula turns out to have no model.
bool Learner::Restart() {
  Backtrack(0);
  conflicts_at_restart_ = conflicts_;
  if (conflicts_ >= next_forgetting_) {
    clauses_.ForgetHalf();
    next_forgetting_ =
        conflicts_ + kConflictsBetweenForgettings + kMoreConflictsEachForgetting * ++forgettings_;
  } else if (num_open() >= open_when_tidied_ - open_when_tidied_ / 5) {
    return true;
  }
  open_when_tidied_ = num_open();
  return clauses_.Tidy(trail_) && Propagate();
}

Lit Learner::NextGuess() {
  for (; !activity_.empty(); activity_.Pop()) {
    const Lit lit = Positive(activity_.top());
    if (trail_.IsOpen(lit)) return lit ^ negates_[activity_.top()];
  }
  return kNoLit;
}

}  // namespace twobody::learning
