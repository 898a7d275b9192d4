#include "matching/commands/solve.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/instance/instance_input.h"
#include "cli/instance/lottery_flags.h"
#include "cli/instance/solve_text.h"
#include "cli/instance/solver_choice.h"
#include "matching/commands/solve_report.h"

namespace twobody {
namespace {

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
    flags.Switch("--trace", request_.trace, "Run the solver paper, and show each of its turns");
    flags.Switch("--all", request_.all, "Print every such matching, not just one");
    flags.Option("--limit", "N", request_.limit, "With --all, stop after N matchings");
    flags.Switch("--largest", request_.largest, "Leave the fewest students unmatched");
    flags.Option("--max-blocking", "K|min", request_.max_blocking,
                 "Allow up to K blocking options, or the fewest possible");
    flags.Option("--for-students", "AIM", request_.for_students,
                 "Choose a stable matching that is best, or worst, for the students");
    flags
        .Option("--extra-posts", "min", request_.extra_posts,
                "Add the fewest posts with which there is a stable matching")
        .suggestions = {"min"};
    flags.Option("--proof", "FILE", request_.proof,
                 "If the answer is none, write a DRAT proof of it for `convert --to dimacs`");
    flags.Switch("--force", request_.force, "Let --proof replace a file that is not a proof");
    DeclareLottery(flags, request_.lottery);
    flags.Option("--to", "FORMAT", to_, "The format of the matching (default: text)").choices =
        MatchingFormatNames();
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const std::unique_ptr<Solver> solver, choice_.Make());
    request_.rule = choice_.rule;
    request_.solver_name = choice_.name;
    request_.solver = solver.get();
    TWOBODY_RETURN_IF_ERROR(request_.Validate());
    TWOBODY_RETURN_IF_ERROR(CheckOutputFlags());
    Deadline deadline;
    if (timeout_) deadline.set_seconds(*timeout_);
    TWOBODY_ASSIGN_OR_RETURN(const ParsedInstance parsed, input_.Read());
    deadline.set_interrupt(&CatchInterrupts());

    const bool json = json_ || to_ == "json";
    const SolveText text(parsed, to_);
    if (CanShowLiveLine()) request_.on_progress = [&](const Progress& now) { Show(now); };
    request_.on_matching = [&](const SolveResult& so_far) {
      json ? Write(ListedJson(parsed, so_far)) : text.PrintListed(so_far);
      FlushOutput();
    };
    TWOBODY_ASSIGN_OR_RETURN(const SolveResult result,
                             SolveRunner().Run(parsed.instance, &parsed.names, request_, deadline));
    if (!shown_.empty()) ShowLiveLine("");
    if (request_.all) {
      json ? Write(EndOfListJson(result)) : text.PrintEndOfList(result);
    } else {
      json ? Write(SolveJson(parsed, result)) : text.PrintResult(result);
    }
    if (request_.proof) SayWhereTheProofIs(result);
    if (result.outcome == Outcome::kNone && OutputIsTerminal() && !result.changed) {
      FlushOutput();
      Say("To see who causes this, and what would help, run `twobody explain` on the same input.");
    }
    return ExitForOutcome(result.outcome);
  }

 private:
  absl::Status CheckOutputFlags() const {
    if (json_ && to_ != "text" && to_ != "json") {
      return BadInput("--json and --to {} ask for different output. Leave out one.", to_);
    }
    const std::vector<std::string> formats = MatchingFormatNames();
    return At("--to", Choose("matching format", to_,
                             std::vector<std::string_view>(formats.begin(), formats.end()))
                          .status());
  }

  void SayWhereTheProofIs(const SolveResult& result) const {
    FlushOutput();
    if (!result.proof) {
      Say(fmt::format("No proof was written to {}, since the answer is not none.",
                      *request_.proof));
      return;
    }
    std::string flags = fmt::format("--rule {}", WordFor(result.rule));
    if (result.lottery.lottery) {
      flags += fmt::format(" --break-ties {} --seed {}", WordFor(*result.lottery.lottery),
                           result.lottery.seed.value_or(0));
    }
    Say(fmt::format("Wrote {}. It refutes the formula of `twobody convert --to dimacs {}`.",
                    *result.proof, flags));
  }

  void Show(const Progress& progress) {
    std::string line = "Searching: " + DescribeProgress(progress) + ". Ctrl-C stops.";
    line.resize(std::min<size_t>(line.size(), TerminalWidth() - 1));
    if (std::exchange(shown_, line) != line) ShowLiveLine(line);
  }

  InstanceInput input_;
  SolverChoice choice_;
  SolveRequest request_;
  std::optional<double> timeout_;
  std::string to_ = "text";
  bool json_ = false;
  std::string shown_;  // The line of progress.
};

const bool kSolveRegistered = Register<SolveCommand>({
    .name = "solve",
    .topic = Topic::kInstances,
    .place = 1,
    .summary = "Find a stable matching, or prove that there is none",
    .example = "twobody solve market.txt\n"
               "twobody solve market.txt --largest --max-blocking min\n"
               "twobody solve market.txt --for-students best --extra-posts min\n"
               "twobody solve market.txt --proof none.drat\n"
               "twobody solve market.txt --solver paper --trace\n"
               "twobody solve market.txt --external mine='./solver {smpc}'",
});

}  // namespace
}  // namespace twobody
