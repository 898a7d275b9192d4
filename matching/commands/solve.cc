#include "matching/commands/solve.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "matching/commands/proof_file.h"
#include "matching/solvers/enumeration.h"
#include "matching/solvers/optima/variation.h"
#include "matching/solvers/paper.h"
#include "matching/solvers/proof.h"

namespace twobody {
namespace {

absl::StatusOr<Goal> GoalOfRequest(const SolveRequest& request) {
  Goal goal = {.largest = request.largest,
               .fewest_extra_posts = request.extra_posts.has_value(),
               .for_students = request.for_students};
  if (request.extra_posts && *request.extra_posts != "min") {
    return BadInput(
        "--extra-posts: '{}' is not min. `solve` finds the fewest posts, and `check` takes a list "
        "of them.",
        *request.extra_posts);
  }
  if (!request.max_blocking) return goal;
  goal.fewest_blocking = *request.max_blocking == "min";
  const absl::StatusOr<uint64_t> count =
      goal.fewest_blocking ? Goal::kNoLimit : ParseCount(*request.max_blocking);
  if (!count.ok()) {
    return BadInput("--max-blocking: '{}' is neither a whole number nor min.",
                    *request.max_blocking);
  }
  goal.max_blocking = static_cast<int32_t>(std::min<uint64_t>(*count, Goal::kNoLimit));
  return goal;
}

// The first flag that asks for a search by sizes and counts, or nothing.
std::string_view CountingFlag(const SolveRequest& request) {
  if (request.all) return "--all";
  if (request.largest) return "--largest";
  return request.max_blocking ? "--max-blocking" : "";
}

std::string_view ChoosingFlag(const SolveRequest& request) {
  if (request.for_students) return "--for-students";
  return request.extra_posts ? "--extra-posts" : "";
}

Outcome OutcomeWithin(const Findings& findings, int32_t max_blocking) {
  if (!findings.valid() || std::ssize(findings.blocking) > max_blocking) return Outcome::kUnstable;
  return findings.stable() ? Outcome::kStable : Outcome::kAlmostStable;
}

absl::Status ValidateProof(const SolveRequest& request, const Goal& goal) {
  if (!request.proof) {
    return request.force ? BadInput("--force lets --proof replace a file. Add --proof FILE.")
                         : absl::OkStatus();
  }
  if (request.proof->empty() || *request.proof == "-") {
    return BadInput("--proof: name a file. Standard output is for the answer.");
  }
  if (goal.max_blocking > 0 || goal.fewest_extra_posts) {
    return BadInput(
        "--proof shows that no matching is stable, and proves nothing about {}. Leave out one.",
        goal.fewest_extra_posts ? "--extra-posts" : "--max-blocking");
  }
  return absl::OkStatus();
}

// `none` stands only with its proof, so that a script may rely on the file.
absl::Status ProveNone(const Question& question, const ProofFile& file, SolveResult& result) {
  std::string drat;
  const Outcome outcome = Refute(question, drat);
  if (outcome == Outcome::kNone) {
    result.proof = file.path;
    return file.Write(drat);
  }
  if (outcome == Outcome::kTimeout) {
    result.outcome = outcome;
    result.detail = "No matching is stable, but the search stopped before it had written a proof.";
  } else {
    result.outcome = Outcome::kError;
    result.detail =
        "The solver found no stable matching, but the search for a proof found one. This is a bug "
        "in twobody.";
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status SolveRequest::Validate() const {
  TWOBODY_ASSIGN_OR_RETURN(const Goal goal, GoalOfRequest(*this));
  TWOBODY_RETURN_IF_ERROR(ValidateProof(*this, goal));
  const std::string_view counting = CountingFlag(*this);
  const std::string_view choosing = ChoosingFlag(*this);
  std::string_view search = counting.empty() ? choosing : counting;
  if (search.empty() && proof) search = "--proof";
  if (!counting.empty() && !choosing.empty()) {
    return BadInput("{} and {} ask for different matchings. Leave out one.", counting, choosing);
  }
  if (!search.empty() && !solver_name.empty() && solver_name != "auto" && solver_name != "exact") {
    return BadInput(
        "the solver {} finds one matching and proves nothing. For {}, use --solver exact.",
        solver_name, search);
  }
  if (trace && (!search.empty() || (!solver_name.empty() && solver_name != "paper"))) {
    return BadInput("--trace shows one run of the solver paper. Use it with --solver paper{}{}.",
                    search.empty() ? "" : ", and without ", search);
  }
  if (limit && !all) return BadInput("--limit counts the matchings of --all. Add --all.");
  if (limit == 0U) return BadInput("--limit: 0 would print nothing. Give 1 or more.");
  return lottery.Validate();
}

absl::StatusOr<SolveResult> SolveRunner::Run(const Instance& instance, const Names* names,
                                             const SolveRequest& request, Deadline& deadline) {
  TWOBODY_RETURN_IF_ERROR(request.Validate());
  const Goal goal = GoalOfRequest(request).value();
  const ProofFile proof = {request.proof.value_or(""), request.force};
  if (request.proof) TWOBODY_RETURN_IF_ERROR(proof.CheckPlace());
  SolveResult result;
  result.rule = request.rule;
  result.lottery = request.lottery;
  if (request.lottery.lottery) result.changed = request.lottery.Draw(instance);
  const Question question = {result.market(instance), request.rule, deadline, names};
  if (request.all) {
    ListAll(question, goal, request, result);
  } else if (goal.largest || goal.max_blocking > 0 || !ChoosingFlag(request).empty()) {
    Optimize(question, goal, request, result);
  } else {
    TWOBODY_RETURN_IF_ERROR(RunSolver(question, request, result));
  }
  if (request.proof && result.outcome == Outcome::kNone) {
    TWOBODY_RETURN_IF_ERROR(ProveNone(question, proof, result));
  }
  if (result.outcome == Outcome::kTimeout) result.complete = false;
  return result;
}

absl::Status SolveRunner::RunSolver(const Question& question, const SolveRequest& request,
                                    SolveResult& result) {
  std::unique_ptr<Solver> made;
  if (request.trace) {
    made = std::make_unique<PaperSolver>(&result.trace.emplace());
  } else if (request.solver == nullptr && !request.solver_name.empty()) {
    TWOBODY_ASSIGN_OR_RETURN(const SolverInfo* const info, FindSolver(request.solver_name));
    made = info->make();
  }
  Solver* solver = made ? made.get() : request.solver;
  if (solver == nullptr) solver = &default_solver_;
  Answer answer;
  const Findings* const findings = SolveAndCheck(*solver, question, checker_, answer);
  if (answer.machine_failed) return EnvironmentFailure("{}", answer.detail);
  result.outcome = answer.outcome;
  result.steps = answer.steps;
  result.detail = std::move(answer.detail);
  if (findings != nullptr) {
    result.matching = std::move(answer.matching);
    result.findings = *findings;
  }
  return absl::OkStatus();
}

void SolveRunner::Optimize(const Question& question, const Goal& goal, const SolveRequest& request,
                           SolveResult& result) {
  Optimum best = FindOptimum(question, goal, request.on_progress);
  result.outcome = best.outcome;
  result.progress = best.progress;
  result.student_optimal = best.student_optimal;
  if (!best.matching) return;
  if (goal.fewest_extra_posts) {
    result.changed = Varied(question.instance, {.extra_posts = best.extra_posts});
    result.extra_posts = std::move(best.extra_posts);
  }
  result.matching = std::move(best.matching);
  result.findings =
      checker_.Check(result.market(question.instance), question.rule, *result.matching);
  const Outcome judged = OutcomeWithin(result.findings, best.max_blocking);
  if (best.outcome != Outcome::kTimeout || judged == Outcome::kUnstable) result.outcome = judged;
}

// The outcome is that of the worst matching, unless the search itself says more.
void SolveRunner::ListAll(const Question& question, const Goal& goal, const SolveRequest& request,
                          SolveResult& result) {
  result.outcome = Outcome::kStable;
  const Outcome ending =
      Enumerate(question, goal, [&](const Matching& matching, int32_t max_blocking) {
        result.matching = matching;
        result.findings = checker_.Check(question.instance, question.rule, matching);
        result.outcome = std::max(result.outcome, OutcomeWithin(result.findings, max_blocking));
        result.complete = ++result.count != request.limit;
        if (request.on_matching) request.on_matching(result);
        return result.complete;
      });
  if (ending != Outcome::kStable) result.outcome = ending;
  result.matching.reset();
  result.findings = {};
}

}  // namespace twobody
