#include <absl/strings/str_split.h>

#include <vector>

#include "cli/frame/console.h"
#include "cli/instance/solve_output.h"
#include "matching/base/words.h"
#include "matching/formats/format.h"
#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

class TextSolveOutput final : public SolveOutput {
 public:
  TextSolveOutput(const NamedInstance& named, std::string_view format)
      : named_(named), format_(format) {}

  void PrintResult(const SolveResult& result) override {
    if (result.trace != nullptr) Comment(TraceTable(*result.trace, named_.instance, named_.names));
    if (!result.found) {
      PrintWord(result.outcome);
    } else {
      if (result.outcome == Outcome::kTimeout) {
        Comment("timeout: incomplete, this is the best matching found so far");
      } else if (result.outcome != Outcome::kStable) {
        Comment(std::string(WordFor(result.outcome)));
      }
      PrintMatching(*result.found);
    }
    if (result.detail.empty()) return;
    FlushOutput();
    Say(result.detail);
  }

  void PrintListed(uint64_t number, const CheckedMatching& found) override {
    Print("# matching {}\n", number);
    PrintMatching(found);
  }

  void PrintEndOfList(Outcome outcome, uint64_t count, bool complete) override {
    if (count == 0) {
      PrintWord(outcome);
    } else if (!complete) {
      Comment(fmt::format("{}: incomplete, stopped after {}",
                          outcome == Outcome::kTimeout ? "timeout" : "limit reached",
                          Counted(count, "matching")));
    }
  }

 private:
  // A table has no comments, so they go to standard error.
  void Comment(const std::string& text) const {
    const std::vector<std::string> lines = absl::StrSplit(text, '\n', absl::SkipEmpty());
    for (const std::string& line : lines) {
      if (format_ == "csv") {
        Say(line);
      } else {
        Print("# {}\n", line);
      }
    }
  }

  void PrintWord(Outcome outcome) const {
    if (format_ == "smpc") {
      Print("# {}\nm 0\n", WordFor(outcome));
    } else {
      Print("{}\n", WordFor(outcome));
    }
  }

  void PrintMatching(const CheckedMatching& found) const {
    const auto& [instance, names] = named_;
    if (!found.findings.stable()) {
      for (const std::string& fault :
           DescribeFindings(instance, names, found.matching, found.findings)) {
        Comment(fault);
      }
    }
    Write(WriteMatching(instance, names, ListedPart(instance, found.matching), format_).value());
  }

  const NamedInstance& named_;
  std::string format_;
};

}  // namespace

std::unique_ptr<SolveOutput> MakeTextOutput(const NamedInstance& named, std::string_view format) {
  return std::make_unique<TextSolveOutput>(named, format);
}

}  // namespace twobody
