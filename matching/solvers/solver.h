#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "matching/base/deadline.h"
#include "matching/base/status.h"
#include "matching/checker.h"
#include "matching/instance.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

struct Question {
  const Instance& instance;
  Rule rule;
  Deadline& deadline;
  const Names* names = nullptr;  // Null for DefaultNames.
};

struct Answer {
  static constexpr int64_t kNoSteps = -1;

  // A solver that has a matching says kStable; only the checker turns that into kUnstable.
  Outcome outcome = Outcome::kError;
  Matching matching;  // Meaningful with kStable and kUnstable.
  int64_t steps = kNoSteps;
  std::string detail;  // Why it failed or does not apply, where there is more to say.
  // With kError: this machine failed (a full disk, no process to be had), and the solver is not to
  // blame. Such an answer is never scored.
  bool machine_failed = false;
};

// A built-in solver is a function of the instance and the rule alone. It keeps its buffers between
// calls, so each thread needs its own.
class Solver {
 public:
  virtual ~Solver() = default;
  // `answer` comes with no steps and no detail, and with any old matching.
  virtual void Solve(const Question& question, Answer& answer) = 0;
};

// Runs the solver and judges its matching. Returns the checker's findings, valid until its next
// use, or null if the solver gave no matching.
inline const Findings* SolveAndCheck(Solver& solver, const Question& question, Checker& checker,
                                     Answer& answer) {
  answer.steps = Answer::kNoSteps;
  answer.detail.clear();
  answer.machine_failed = false;
  solver.Solve(question, answer);
  if (answer.outcome != Outcome::kStable) return nullptr;
  const Findings& findings = checker.Check(question.instance, question.rule, answer.matching);
  if (!findings.stable()) answer.outcome = Outcome::kUnstable;
  return &findings;
}

struct SolverInfo {
  std::string_view name;
  std::string_view summary;
  // Raised when its outcomes change, so that a campaign never mixes two behaviours.
  int version;
  // Whether it always ends with a stable matching, a true `none` or a timeout.
  bool complete;
  std::unique_ptr<Solver> (*make)();
  // The version before this one, which is kept for the campaigns that began with it.
  const SolverInfo* earlier = nullptr;
};

// The built-in solvers.
std::span<const SolverInfo> Solvers();
absl::StatusOr<const SolverInfo*> FindSolver(std::string_view name);
// As a release had it. The summary of an earlier version says how it differs from the present one.
absl::StatusOr<const SolverInfo*> FindSolver(std::string_view name, int version);

}  // namespace twobody
