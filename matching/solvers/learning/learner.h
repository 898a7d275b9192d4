// A clause-learning solver for formulas with PrefixCounts. It is far simpler than CaDiCaL, and on
// markets far faster, because it counts without clauses and a call to it costs next to nothing.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <span>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/solvers/learning/activity.h"
#include "matching/solvers/learning/clauses.h"
#include "matching/solvers/learning/conflict_analysis.h"
#include "matching/solvers/learning/counters.h"
#include "matching/solvers/learning/trail.h"
#include "matching/solvers/sat/formula.h"
#include "matching/terms.h"

namespace twobody::learning {

// Is shown each clause that is learned. Unit propagation derives it from the formula and from those
// shown before, if the formula has no PrefixCounts and no ladder has more than one rung.
using LemmaVisitor = std::function<void(std::span<const Literal>)>;

// A function of the formula and of the calls made to it.
class Learner {
 public:
  // Takes the formula's clauses, and no later ones. `deadline` outlives the learner.
  Learner(Formula& formula, Deadline& deadline, LemmaVisitor visit_lemma = nullptr);
  Learner(const Learner&) = delete;

  // Looks for a model in which all of `ladder` holds. Each of its rungs must imply the one before,
  // in every model. A rung that is refuted is dropped with those after it, and the search goes on
  // from where it is, with its budget renewed. Says kStable if it finds a model, kNone if the
  // formula has none at all, or kTimeout. Says kGaveUp once the first rung is refuted, or once what
  // is left has been propagated and `most_conflicts` are spent.
  Outcome Solve(int64_t most_conflicts, std::span<const Literal> ladder = {});
  // After kStable, these read the model. After kGaveUp, they read what holds in every model.
  bool Holds(Literal literal) const { return trail_.IsTrue(LitOf(literal)); }
  bool IsOpen(Literal literal) const { return trail_.IsOpen(LitOf(literal)); }
  // The next guess at this literal's variable makes the literal true.
  void Prefer(Literal literal) { negates_[std::abs(literal)] = literal < 0 ? 1 : 0; }

  // The literals that it has propagated.
  int64_t work() const { return work_; }
  // The variables whose value is not yet proven.
  int32_t num_open() const { return variables_ - 1 - trail_.SizeAt(0); }

 private:
  void TakeClauses(Formula& formula);
  bool Propagate();
  void Learn();
  Outcome GiveUp(Literal refuted);
  void Backtrack(int32_t level);
  bool IsDueToRestart() const;
  bool Restart();
  Lit NextGuess();

  Deadline& deadline_;
  LemmaVisitor visit_lemma_;
  int32_t variables_;  // With the unused variable 0.
  Trail trail_;
  Clauses clauses_;
  Counters counters_;
  Activity activity_;
  ConflictAnalysis analysis_;
  std::vector<uint16_t> negates_;  // By variable: whether a guess makes it false.
  bool repeats_guesses_ = false;   // A guess gives a variable the value that it last had.
  std::vector<Lit> conflict_;
  int32_t propagated_ = 0;  // A place on the trail.
  bool refuted_ = false;
  int64_t work_ = 0;
  int64_t conflicts_ = 0;
  int64_t conflicts_at_restart_ = 0;
  int64_t next_forgetting_;
  int64_t forgettings_ = 0;
  int32_t open_when_tidied_;
  // Moving averages of the learned clauses' glue.
  double recent_glue_ = 0;
  double usual_glue_ = 0;
};

}  // namespace twobody::learning
