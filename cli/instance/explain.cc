#include <array>
#include <fstream>
#include <optional>
#include <string>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/instance/instance_input.h"
#include "cli/instance/solve_text.h"
#include "matching/base/files.h"
#include "matching/explain/report.h"

namespace twobody {
namespace {

// An earlier page may be replaced unasked, since it can be made again.
bool IsEarlierExplanation(const std::string& path) {
  std::string start(1024, '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return start.find(kExplanationMark) != std::string::npos;
}

class ExplainCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.Declare(flags);
    flags.Option("--matching", "FILE", matching_path_,
                 "The matching to explain (default: the stable one that is best for the students)");
    flags.Option("--student", "NAME", request_.student,
                 "Say why this student did not get each better choice");
    flags.Option("--rule", "RULE", request_.rule,
                 "When a hospital accepts both partners (default: mm)");
    flags.Option("--timeout", "SECONDS", timeout_,
                 "Stop after this long (default: 3 seconds after the verdict is known)");
    flags.Option("--to", "FORMAT", to_, "With csv, a row for each student (default: text)")
        .choices = {"text", "csv", "json"};
    flags.Option("--out", "PAGE.html", out_, "Write one web page, which needs no network");
    flags.Switch("--force", force_, "Let --out replace a file that is not an earlier such page");
    flags.Switch("--json", json_, "Print one JSON object");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_RETURN_IF_ERROR(CheckFlags());
    Deadline deadline;
    if (timeout_) deadline.set_seconds(*timeout_);
    input_.options.written_places = true;
    TWOBODY_ASSIGN_OR_RETURN(const ParsedInstance parsed, input_.Read());
    ParsedMatching given;
    if (matching_path_) {
      TWOBODY_ASSIGN_OR_RETURN(given, input_.ReadMatchingOf(parsed, *matching_path_));
      request_.matching = &given;
    }
    request_.interrupt = &CatchInterrupts();
    if (CanShowLiveLine()) {
      request_.on_stage = [](std::string_view stage) {
        ShowLiveLine(fmt::format("Explaining: {}", stage));
      };
    }
    TWOBODY_ASSIGN_OR_RETURN(const Explanation explanation, Explain(parsed, request_, deadline));
    if (CanShowLiveLine()) ShowLiveLine("");
    if (out_) TWOBODY_RETURN_IF_ERROR(WritePage(ExplanationPage(parsed, explanation)));
    PrintResult(parsed, explanation);
    return explanation.outcome == Outcome::kUnstable ? Exit::kNo
                                                     : ExitForOutcome(explanation.outcome);
  }

 private:
  absl::Status CheckFlags() const {
    constexpr std::array<std::string_view, 3> kFormats = {"text", "csv", "json"};
    TWOBODY_RETURN_IF_ERROR(At("--to", Choose("format", to_, kFormats).status()));
    if (to_ == "csv" && (json_ || request_.student)) {
      return BadInput("{} and --to csv ask for different output. Leave out one.",
                      json_ ? "--json" : "--student");
    }
    if (out_ == "-" && (json_ || to_ != "text")) {
      return BadInput("--out - prints the page, so nothing else can be printed. Name a file.");
    }
    if (out_ && to_ == "csv" && !out_->ends_with(".html") && !out_->ends_with(".htm")) {
      return BadInput("--out writes a web page. To save the table, write `--to csv > {}`.", *out_);
    }
    return absl::OkStatus();
  }

  absl::Status WritePage(const std::string& page) const {
    if (out_ == "-") {
      Write(page);
      return absl::OkStatus();
    }
    const bool replace = force_ || IsEarlierExplanation(*out_);
    TWOBODY_RETURN_IF_ERROR(WriteNewFile(*out_, page, replace ? Overwrite::kYes : Overwrite::kNo));
    Say(fmt::format("Wrote {}.", *out_));
    return absl::OkStatus();
  }

  void PrintResult(const ParsedInstance& parsed, const Explanation& explanation) const {
    constexpr size_t kRowsOnTerminal = 25;
    if (json_ || to_ == "json") {
      Write(ExplanationJson(parsed, explanation));
    } else if (to_ != "csv") {
      const size_t most_rows = OutputIsTerminal() ? kRowsOnTerminal : SIZE_MAX;
      if (out_) return;
      Write(ExplanationText(parsed, explanation, most_rows));
      if (OutputIsTerminal() && explanation.matching && !request_.student) {
        Say("\nTo see who goes where, add --to csv, or --out PAGE.html.");
      }
    } else if (!explanation.matching) {
      Print("{}\n", WordFor(explanation.outcome));
      Say("There is no matching to put in a table. Leave out --to csv to see why.");
    } else {
      Write(ExplanationCsv(parsed, explanation));
      if (!explanation.findings.stable()) {
        Warn("this matching is not stable. Leave out --to csv to see why.");
      } else if (!explanation.complete) {
        Warn(
            "this matching is stable, but time ran out before it was proven best for the "
            "students.");
      }
    }
  }

  InstanceInput input_;
  ExplainRequest request_;
  std::optional<std::string> matching_path_;
  std::optional<double> timeout_;
  std::string to_ = "text";
  std::optional<std::string> out_;
  bool force_ = false;
  bool json_ = false;
};

const bool kExplainRegistered = Register<ExplainCommand>({
    .name = "explain",
    .topic = Topic::kInstances,
    .place = 3,
    .summary = "Say in plain words who got what and why, or why no matching is stable",
    .example = "twobody explain students.csv hospitals.csv --out result.html\n"
               "twobody explain market.txt --student s2\n"
               "twobody explain market.txt --matching market.matching --to csv",
});

}  // namespace
}  // namespace twobody
