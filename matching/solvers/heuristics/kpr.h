// The sequential deferred acceptance of Kojima, Pathak and Roth, "Matching with Couples: Stability
// and Incentives in Large Markets" (2013), in the form that Drummond, Perrault and Bacchus (2015)
// benchmark. The singles are matched first. Couples and displaced singles then take turns to go
// down their lists, each starting from the top. That leaves posts which partners have withdrawn
// from, so rounds follow in which everyone applies again from the top, until a round changes
// nothing.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "matching/solvers/proposals/edition.h"
#include "matching/solvers/proposals/loop_detector.h"
#include "matching/solvers/proposals/seating.h"
#include "matching/solvers/solver.h"

namespace twobody {

class KprSolver final : public Solver {
 public:
  explicit KprSolver(Edition edition = Edition::kPublished) : edition_(edition) {}

  void Solve(const Question& question, Answer& answer) override;

 private:
  // First in, first out.
  struct Queue {
    std::vector<CoupleId> items;
    size_t next = 0;
    bool empty() const { return next == items.size(); }
  };

  Outcome Run(const Question& question);
  Outcome EmptyQueues(const Question& question);
  void Enqueue(const Instance& instance, CoupleId couple);
  void Apply(const Instance& instance, CoupleId couple);
  bool StateCameBack(int turn);

  Edition edition_;
  Seating seating_;
  std::array<Queue, 2> queues_;   // Of couples, and of singles.
  std::vector<uint8_t> queued_;   // By couple.
  std::vector<OptionId> resume_;  // By couple: where it goes on in the first round.
  bool first_round_ = true;
  LoopDetector loops_;
};

}  // namespace twobody
