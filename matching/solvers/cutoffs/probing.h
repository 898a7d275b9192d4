// A complete search that closes in on the cutoffs. It supposes that a hospital's cutoff is the
// tightest or the loosest that is still open, and gives clause learning a few conflicts to refute
// that. Each success narrows a range for good, and makes the next one easier, so a market that is
// too crowded for the reductions comes apart step by step. When the successes grow rare, the
// probes get more conflicts.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/solvers/learning/learner.h"
#include "matching/solvers/sat/encoding.h"
#include "matching/solvers/sat/formula.h"
#include "matching/solvers/solver.h"

namespace twobody {

class ProbingSearch {
 public:
  // Searches among the stable matchings that fill the hospitals `to_fill` and place the couples
  // `to_place`. What `question` refers to outlives the search.
  explicit ProbingSearch(const Question& question, std::span<const HospitalId> to_fill = {},
                         std::span<const CoupleId> to_place = {});
  // For a proof: searches the formula of the format `dimacs`, and shows every clause that it adds.
  ProbingSearch(const Question& question, const learning::LemmaVisitor& visit_lemma);

  const Encoding& encoding() const { return encoding_; }
  // Learns that the literal is false, if propagation alone refutes it.
  void Probe(Literal literal) {
    if (learner_.IsOpen(literal)) learner_.Solve(/*most_conflicts=*/0, {&literal, 1});
  }
  // Says where a matching is likely to be. `demand` may break quotas.
  void Guide(const Matching& demand);
  // Says kStable, and only then writes `matching`; or kNone or kTimeout. Says kGaveUp once work()
  // has reached `work_limit`, and may then be run again.
  Outcome Run(int64_t work_limit, Matching& matching);
  // The literals that it has propagated.
  int64_t work() const { return learner_.work(); }
  // Whether the probes have stopped paying.
  bool stalled() const { return conflicts_per_probe_ >= kConflictsWhenStalled; }

 private:
  static constexpr int64_t kConflictsWhenStalled = 8;

  Literal FilledBefore(HospitalId hospital, int32_t rank) const;
  void BuildLadder(HospitalId hospital, bool loose);
  Outcome Step();
  Outcome EndRound();

  const Instance& instance_;
  Deadline& deadline_;
  Formula formula_;
  Encoding encoding_;
  learning::Learner learner_;
  int32_t most_rungs_ = 8;
  std::vector<Literal> ladder_;
  std::vector<int32_t> likely_cutoffs_;  // By hospital.
  int32_t next_ = 0;                     // Twice a hospital, and one more for its loose end.
  int64_t conflicts_per_probe_ = 0;
  int32_t open_before_round_ = 0;
};

}  // namespace twobody
