#pragma once

#include <memory>
#include <span>
#include <vector>

#include "external/stream_solver.h"
#include "matching/families/family.h"
#include "matching/measures/measure.h"
#include "matching/places.h"
#include "matching/solvers/solver.h"
#include "proto/keep_policy.h"
#include "proto/service.pb.h"
#include "worker/board.h"

namespace twobody {

struct Judgement {
  struct Attempt {
    Answer answer;
    bool invalid = false;  // These four are of its matching. See SolverTally.
    uint64_t blocking = 0;
    uint64_t unmatched = 0;
    PlaceTotals places;
    uint64_t nanoseconds = 0;  // To solve and to check, or of a program that stays running.

    bool has_matching() const {
      return answer.outcome == Outcome::kStable || answer.outcome == Outcome::kUnstable;
    }
  };

  std::vector<Attempt> attempts;
  Verdict verdict = Verdict::kUnknown;
  Promise promise = Promise::kNone;
  bool missed = false;
  const Matching* witness = nullptr;  // Set where the verdict's matching is from no attempt.
  Measurements measures;
  // If not OK, the fault is ours or the machine's, and the rest must not be counted.
  absl::Status failure;
  Deadline::Clock::time_point finished;
};

// Runs a shard's solvers on one instance after another, checks them, and gives the verdict.
// Allocates nothing for an instance. The task, the external solvers and the board outlive it.
class Judge {
 public:
  // `externals` is from ExternalPool::For.
  static absl::StatusOr<Judge> Make(const v1::EngineTask& task,
                                    std::span<ExternalSolver* const> externals, Board& board);

  // Valid until the next call. Worthless if the board says stop by the time it returns.
  const Judgement& Examine(const Member& member);
  // For an instance that could not be made.
  const Judgement& AllErrors();
  // From now on, neither the time limit nor a stop cuts a solver short.
  void NeverHurry();

  // The crash that the task records for that step, or null.
  const v1::EngineTask::Crash* CrashAt(Index index, int32_t stage) const;

 private:
  struct Contestant {
    Solver* solver;
    bool complete = false;
    std::unique_ptr<Solver> built_in;
    StreamSolver* stream = nullptr;
  };

  Judge(const v1::EngineTask& task, Board& board);
  void Attempt(const Member& member, int32_t stage, Solver& solver, Judgement::Attempt& attempt);
  Verdict Decide(const Member& member);
  void TakeMeasures(const Member& member);
  void LeaveMeasuresUndecided();

  const v1::EngineTask& task_;
  Board& board_;
  Rule rule_;
  Deadline::Clock::duration time_limit_;
  std::vector<Contestant> contestants_;
  std::unique_ptr<Solver> decider_;
  std::vector<std::unique_ptr<Measure>> measures_;
  Checker checker_;
  Deadline deadline_;
  Judgement judgement_;
  Judgement::Attempt decision_;
};

}  // namespace twobody
