// The applicant-proposing algorithm of Roth and Peranson, "The Redesign of the Matching Market for
// American Physicians" (1999). The singles are matched first. Each couple then joins, and the
// instabilities that follow are resolved one at a time: displaced applicants propose again, and
// when none is left, a hospital that lost a student recalls the applicants who would now block with
// it. After a loop it starts again with the couples in another order.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/solvers/proposals/edition.h"
#include "matching/solvers/proposals/loop_detector.h"
#include "matching/solvers/proposals/seating.h"
#include "matching/solvers/proposals/work_list.h"
#include "matching/solvers/solver.h"

namespace twobody {

class RothPeransonSolver final : public Solver {
 public:
  static constexpr int kOrders = 10;

  // Tries the instance's order of couples, then shuffled ones, `orders` in all.
  explicit RothPeransonSolver(int orders = kOrders, Edition edition = Edition::kPublished)
      : orders_(orders), edition_(edition) {}

  void Solve(const Question& question, Answer& answer) override;

 private:
  Outcome TryOrder(const Question& question);
  Outcome Settle(const Question& question);
  void Propose(const Instance& instance, CoupleId couple);
  void Recall(const Instance& instance, HospitalId hospital);
  bool StateCameBack();

  int orders_;
  Edition edition_;
  std::vector<CoupleId> order_;
  std::vector<uint8_t> joined_;  // By couple.
  Seating seating_;
  WorkList applicants_;
  WorkList hospitals_;
  LoopDetector loops_;
};

}  // namespace twobody
