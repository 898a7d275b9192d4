// The algorithm of Bianco, Hartke and Larimer, "Stable Matchings in the Couples Problem". Couples
// join one at a time. Bumped couples wait on a stack C_b and propose again from the top of their
// lists; once none is left, the hospitals on a stack H_b offer their vacated posts. It may loop,
// and it may halt with a matching that is not stable. docs/reference/heuristics.md settles the
// orders that the paper leaves open.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/solvers/paper_trace.h"
#include "matching/solvers/proposals/loop_detector.h"
#include "matching/solvers/proposals/seating.h"
#include "matching/solvers/proposals/vacancy_stack.h"
#include "matching/solvers/solver.h"

namespace twobody {

class PaperSolver final : public Solver {
 public:
  // Each call of Solve overwrites `*trace`, if there is one.
  explicit PaperSolver(PaperTrace* trace = nullptr) : trace_(trace) {}

  void Solve(const Question& question, Answer& answer) override;

 private:
  Outcome RunIteration();
  PaperMove CoupleProposes();
  PaperMove HospitalProposes();
  PaperMove Offer(HospitalId hospital, int32_t end_rank);
  void Wait(CoupleId couple);
  void Move(CoupleId couple, OptionId id);
  bool StateCameBack();
  void Record(int step, const PaperMove& move);

  PaperTrace* trace_;
  const Instance* instance_ = nullptr;
  Deadline* deadline_ = nullptr;
  Seating seating_;
  CoupleId newest_ = 0;
  std::vector<CoupleId> couples_;  // C_b.
  std::vector<uint8_t> waiting_;   // By couple: on C_b, or not yet added.
  VacancyStack hospitals_;         // H_b.
  LoopDetector loops_;
};

}  // namespace twobody
