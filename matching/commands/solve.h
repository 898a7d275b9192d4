// All that the command `solve` does between reading an instance and printing. The command line and
// Python both call this, so the messages name the flags.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/checker.h"
#include "matching/lottery.h"
#include "matching/names.h"
#include "matching/solvers/auto.h"
#include "matching/solvers/optimum.h"
#include "matching/solvers/paper_trace.h"

namespace twobody {

struct SolveResult {
  // The instance that `matching` and `findings` are about.
  const Instance& market(const Instance& given) const { return changed ? *changed : given; }

  Rule rule = Rule::kMm;
  Outcome outcome = Outcome::kError;
  // After a timeout, the best so far. With `all`, the latest one, and none in the end.
  std::optional<Matching> matching;
  Findings findings;  // The checker's, of `matching`.
  // The instance after a lottery or with extra posts. A lottery renumbers options.
  std::optional<Instance> changed;
  LotteryChoice lottery;

  bool complete = true;              // False if a deadline or `limit` cut the search short.
  std::optional<Progress> progress;  // Of a minimum that was cut short.
  std::optional<std::vector<int32_t>> extra_posts;  // By hospital, if they were asked for.
  std::optional<bool> student_optimal;
  uint64_t count = 0;                // With `all`: the matchings so far.
  std::optional<std::string> proof;  // The file to which a proof of `none` was written.

  int64_t steps = Answer::kNoSteps;
  std::string detail;
  std::optional<PaperTrace> trace;
};

// The members are the command's flags.
struct SolveRequest {
  // Refuses values and combinations that mean nothing.
  absl::Status Validate() const;

  Rule rule = Rule::kMm;
  std::string solver_name;   // Empty for the default.
  Solver* solver = nullptr;  // The caller's own, or one to reuse. If null, the name is looked up.
  bool trace = false;
  bool all = false;
  std::optional<uint64_t> limit;
  bool largest = false;
  std::optional<std::string> max_blocking;  // A count, or "min".
  std::optional<std::string> extra_posts;   // "min".
  std::optional<ForStudents> for_students;
  LotteryChoice lottery;
  std::optional<std::string> proof;  // A path.
  bool force = false;

  ProgressListener on_progress;
  std::function<void(const SolveResult&)> on_matching;  // With `all`, gets each as it is found.
};

// Keeps its buffers between calls, so each thread needs its own.
class SolveRunner {
 public:
  // Fails if the request is not valid, if the proof cannot be written, or if the machine failed
  // under an external solver. `names` are for such a solver, and may be null.
  absl::StatusOr<SolveResult> Run(const Instance& instance, const Names* names,
                                  const SolveRequest& request, Deadline& deadline);

 private:
  absl::Status RunSolver(const Question& question, const SolveRequest& request,
                         SolveResult& result);
  void Optimize(const Question& question, const Goal& goal, const SolveRequest& request,
                SolveResult& result);
  void ListAll(const Question& question, const Goal& goal, const SolveRequest& request,
               SolveResult& result);

  AutoSolver default_solver_;
  Checker checker_;
};

}  // namespace twobody
