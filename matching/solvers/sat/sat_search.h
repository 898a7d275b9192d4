// Questions about one instance, put to CaDiCaL through the formula of encoding.h. What it learns
// from one question serves the next.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/solvers/sat/encoding.h"
#include "matching/solvers/sat/engine.h"
#include "matching/solvers/sat/formula.h"
#include "matching/solvers/solver.h"

namespace twobody {

int32_t CountUnmatched(const Instance& instance, const Matching& matching);

class SatSearch {
 public:
  static constexpr int32_t kAnyNumber = -1;

  // Searches among the matchings with at most `max_blocking` blocking options. What `question`
  // refers to outlives the search.
  explicit SatSearch(const Question& question, int32_t max_blocking = 0,
                     EncodingSettings settings = {});

  // Says kStable, and only then writes `matching`; or kNone, or kTimeout.
  Outcome Find(Matching& matching, int32_t max_unmatched = kAnyNumber);
  // The same, among the models in which these literals hold. Says kGaveUp after `most_conflicts`.
  Outcome FindAssuming(Matching& matching, std::span<const Literal> assumptions,
                       int64_t most_conflicts = SatEngine::kNoLimit);
  // After Find has found a matching: no more options than may block, and among them all that do.
  std::vector<OptionId> Excused();
  // No later search finds this matching.
  void Exclude(const Matching& matching);

  // For further clauses and gates, which the next search takes in.
  Formula& formula() { return formula_; }
  const Encoding& encoding() const { return encoding_; }
  Literal AtMostUnmatched(int32_t count);

 private:
  Question question_;
  Formula formula_;
  Encoding encoding_;
  std::vector<Literal> unmatched_count_;
  std::vector<Literal> vacant_count_;
  SatEngine engine_;
};

}  // namespace twobody
