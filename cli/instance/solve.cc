#include <algorithm>
#include <optional>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/instance/instance_input.h"
#include "cli/instance/solve_output.h"
#include "cli/instance/solver_choice.h"
#include "matching/solvers/auto.h"
#include "matching/solvers/enumeration.h"
#include "matching/solvers/optimum.h"
#include "matching/solvers/paper.h"

namespace twobody {
namespace {

Exit ExitForOutcome(Outcome outcome) {
  if (outcome == Outcome::kStable || outcome == Outcome::kAlmostStable) return Exit::kYes;
  return outcome == Outcome::kNone ? Exit::kNo : Exit::kNoAnswer;
}

Outcome OutcomeWithin(const Findings& findings, int32_t max_blocking) {
  if (!findings.valid() || std::ssize(findings.blocking) > max_blocking) return Outcome::kUnstable;
  return findings.stable() ? Outcome::kStable : Outcome::kAlmostStable;
}

std::vector<std::string> MatchingFormatNames() {
  std::vector<std::string> names;
  for (const FormatInfo& format : Formats()) {
    if (format.holds_matchings) names.emplace_back(format.name);
  }
  return names;
}

class SolveCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    choice_.Declare(flags, "The solver (default: auto)");
    flags.Option("--timeout", "SECONDS", timeout_,
                 "Stop after this long (default: never, or 60 for an external solver)");
    flags.Switch("--trace", trace_, "Run the solver paper, and show each of its turns");
    flags.Switch("--all", all_, "Print every such matching, not just one");
    flags.Option("--limit", "N", limit_, "With --all, stop after N matchings");
    flags.Switch("--largest", goal_.largest, "Leave the fewest students unmatched");
    flags.Option("--max-blocking", "K|min", max_blocking_,
                 "Allow up to K blocking pairs, or the fewest possible");
    flags.Option("--to", "FORMAT", to_, "The format of the matching (default: text)").choices =
        MatchingFormatNames();
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const std::unique_ptr<Solver> solver, choice_.Make());
    TWOBODY_RETURN_IF_ERROR(ReadGoal());
    TWOBODY_RETURN_IF_ERROR(CheckFlags());
    Deadline deadline;
    if (timeout_) deadline.set_seconds(*timeout_);
    TWOBODY_ASSIGN_OR_RETURN(const ParsedInstance parsed, input_.Read());
    deadline.set_interrupt(&CatchInterrupts());
    const Question question = {parsed.instance, choice_.rule, deadline, &parsed.names};
    output_ = json_ || to_ == "json" ? MakeJsonOutput(parsed) : MakeTextOutput(parsed, to_);

    if (all_) return ExitForOutcome(ListAll(question));
    if (goal_.largest || goal_.max_blocking > 0) return ExitForOutcome(Optimize(question));
    if (trace_) {
      PaperTrace trace;
      PaperSolver paper(&trace);
      return ExitForOutcome(SolveWith(paper, question, &trace));
    }
    AutoSolver fallback;
    return ExitForOutcome(SolveWith(solver ? *solver : fallback, question, nullptr));
  }

 private:
  absl::Status ReadGoal() {
    if (!max_blocking_) return absl::OkStatus();
    goal_.fewest_blocking = *max_blocking_ == "min";
    const absl::StatusOr<uint64_t> count =
        goal_.fewest_blocking ? Goal::kNoLimit : ParseCount(*max_blocking_);
    if (!count.ok()) {
      return BadInput("--max-blocking: '{}' is neither a whole number nor min.", *max_blocking_);
    }
    goal_.max_blocking = static_cast<int32_t>(std::min<uint64_t>(*count, Goal::kNoLimit));
    return absl::OkStatus();
  }

  absl::Status CheckFlags() const {
    const std::string& name = choice_.name;
    const bool searches = all_ || goal_.largest || max_blocking_;
    if (searches && !name.empty() && name != "auto" && name != "exact") {
      return BadInput(
          "the solver {} finds one matching and proves nothing. For --all, --largest and "
          "--max-blocking, use --solver exact.",
          name);
    }
    if (trace_ && (searches || (!name.empty() && name != "paper"))) {
      return BadInput(
          "--trace shows one run of the solver paper. Use it with --solver paper, and without "
          "--all, --largest and --max-blocking.");
    }
    if (limit_ && !all_) return BadInput("--limit counts the matchings of --all. Add --all.");
    if (limit_ == 0U) return BadInput("--limit: 0 would print nothing. Give 1 or more.");
    if (json_ && to_ != "text" && to_ != "json") {
      return BadInput("--json and --to {} ask for different output. Leave out one.", to_);
    }
    const std::vector<std::string> formats = MatchingFormatNames();
    return At("--to", Choose("matching format", to_,
                             std::vector<std::string_view>(formats.begin(), formats.end()))
                          .status());
  }

  Outcome SolveWith(Solver& solver, const Question& question, const PaperTrace* trace) {
    Answer answer;
    const Findings* const findings = SolveAndCheck(solver, question, checker_, answer);
    SolveResult result = {answer.outcome, std::nullopt, answer.steps, answer.detail, trace};
    if (findings != nullptr) result.found.emplace(CheckedMatching{answer.matching, *findings});
    output_->PrintResult(result);
    return answer.outcome;
  }

  Outcome Optimize(const Question& question) {
    const Optimum best = FindOptimum(question, goal_);
    SolveResult result = {best.outcome};
    if (best.matching) {
      const Findings& findings = checker_.Check(question.instance, question.rule, *best.matching);
      result.found.emplace(CheckedMatching{*best.matching, findings});
      if (best.outcome != Outcome::kTimeout) {
        result.outcome = OutcomeWithin(findings, best.max_blocking);
      }
    }
    output_->PrintResult(result);
    return result.outcome;
  }

  // The outcome is that of the worst matching, unless the search itself says more.
  Outcome ListAll(const Question& question) {
    uint64_t count = 0;
    bool stopped = false;
    Outcome worst = Outcome::kStable;
    const Outcome ending =
        Enumerate(question, goal_, [&](const Matching& matching, int32_t max_blocking) {
          const Findings& findings = checker_.Check(question.instance, question.rule, matching);
          worst = std::max(worst, OutcomeWithin(findings, max_blocking));
          output_->PrintListed(++count, {matching, findings});
          FlushOutput();
          stopped = count == limit_;
          return !stopped;
        });
    const Outcome outcome = ending == Outcome::kStable ? worst : ending;
    output_->PrintEndOfList(outcome, count, !stopped && ending != Outcome::kTimeout);
    return outcome;
  }

  InstanceInput input_;
  SolverChoice choice_;
  std::optional<double> timeout_;
  bool trace_ = false;
  bool all_ = false;
  std::optional<uint64_t> limit_;
  std::optional<std::string> max_blocking_;
  std::string to_ = "text";
  bool json_ = false;

  Goal goal_;
  Checker checker_;
  std::unique_ptr<SolveOutput> output_;
};

const bool kSolveRegistered = Register<SolveCommand>({
    .name = "solve",
    .topic = Topic::kInstances,
    .place = 1,
    .summary = "Find a stable matching, or prove that there is none",
    .example = "twobody solve market.txt\n"
               "twobody solve market.txt --largest --max-blocking min\n"
               "twobody solve market.txt --solver paper --trace\n"
               "twobody solve market.txt --external mine='./solver {smpc}'",
});

}  // namespace
}  // namespace twobody
