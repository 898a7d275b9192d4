// Turns a conflict into a clause to learn. It resolves until one literal of the last level is left
// (Marques-Silva and Sakallah, 1999), and then drops the literals that the others imply (Sörensson
// and Biere, 2009).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/solvers/learning/activity.h"
#include "matching/solvers/learning/clauses.h"
#include "matching/solvers/learning/counters.h"
#include "matching/solvers/learning/trail.h"

namespace twobody::learning {

class ConflictAnalysis {
 public:
  // The arguments outlive the analysis.
  ConflictAnalysis(int32_t variables, const Trail& trail, Clauses& clauses,
                   const Counters& counters, Activity& activity)
      : trail_(trail),
        clauses_(clauses),
        counters_(counters),
        activity_(activity),
        marks_(variables) {}

  // `conflict` is false, and has a literal of the present level, which is above 0. Returns a clause
  // whose first literal alone is of that level, and whose second is of the next highest. It is
  // valid until the next call.
  std::span<const Lit> Run(std::span<const Lit> conflict);
  // How many levels that clause spans.
  int32_t glue() const { return glue_; }

 private:
  enum Mark : uint16_t { kUnseen, kSeen, kImplied, kNotImplied };

  void AppendCause(Lit lit);
  void SetMark(Lit lit, Mark mark);
  void ResolveLastLevel();
  void DropImplied();
  bool CauseIsImplied(Lit lit, int32_t depth);

  const Trail& trail_;
  Clauses& clauses_;
  const Counters& counters_;
  Activity& activity_;
  std::vector<Mark> marks_;  // By variable.
  std::vector<Variable> marked_;
  std::vector<int32_t> earliest_;  // By level: the time of the clause's first literal on it.
  std::vector<Lit> causes_;        // A stack of false literals.
  std::vector<Lit> learned_;
  int32_t glue_ = 0;
};

}  // namespace twobody::learning
