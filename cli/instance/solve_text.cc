#include "cli/instance/solve_text.h"

#include <absl/strings/str_split.h>

#include <vector>

#include "cli/frame/console.h"
#include "matching/base/words.h"
#include "matching/commands/solve_report.h"
#include "matching/formats/format.h"
#include "matching/formats/output/describe.h"

namespace twobody {

Exit ExitForOutcome(Outcome outcome) {
  if (outcome == Outcome::kStable || outcome == Outcome::kAlmostStable) return Exit::kYes;
  return outcome == Outcome::kNone ? Exit::kNo : Exit::kNoAnswer;
}

void SolveText::PrintResult(const SolveResult& result) const {
  NoteLottery(result);
  if (result.trace) {
    Comment(TraceTable(*result.trace, result.market(named_.instance), named_.names));
  }
  for (const std::string& remark : SolveRemarks(named_, result)) Comment(remark);
  if (result.matching) {
    PrintMatching(result);
  } else {
    PrintWord(result.outcome);
  }
  SayDetail(result);
}

void SolveText::PrintListed(const SolveResult& so_far) const {
  if (so_far.count == 1) NoteLottery(so_far);
  Print("# matching {}\n", so_far.count);
  PrintMatching(so_far);
}

void SolveText::PrintEndOfList(const SolveResult& result) const {
  if (result.count == 0) {
    NoteLottery(result);
    PrintWord(result.outcome);
  } else if (!result.complete) {
    Comment(fmt::format("{}: incomplete, stopped after {}",
                        result.outcome == Outcome::kTimeout ? "timeout" : "limit reached",
                        Counted(result.count, "matching")));
  }
  SayDetail(result);
}

void SolveText::SayDetail(const SolveResult& result) {
  if (result.detail.empty()) return;
  FlushOutput();
  Say(result.detail);
}

// A table has no comments, so they go to standard error.
void SolveText::Comment(const std::string& text) const {
  const std::vector<std::string> lines = absl::StrSplit(text, '\n', absl::SkipEmpty());
  for (const std::string& line : lines) {
    if (format_ == "csv") {
      Say(line);
    } else {
      Print("# {}\n", line);
    }
  }
}

void SolveText::NoteLottery(const SolveResult& result) const {
  if (!result.lottery.lottery) return;
  Comment(result.lottery.Describe() + "; the outcome is about the lists as drawn");
}

void SolveText::PrintWord(Outcome outcome) const {
  if (format_ == "smpc") {
    Print("# {}\nm 0\n", WordFor(outcome));
  } else {
    Print("{}\n", WordFor(outcome));
  }
}

void SolveText::PrintMatching(const SolveResult& result) const {
  const Instance& market = result.market(named_.instance);
  for (const std::string& fault :
       DescribeFindings(market, named_.names, *result.matching, result.findings, {}, result.rule)) {
    Comment(fault);
  }
  Write(WriteMatching(market, named_.names, ListedPart(market, *result.matching), format_).value());
}

}  // namespace twobody
