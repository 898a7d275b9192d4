// What `solve` prints without --json. Whatever is not the matching is a comment, so that `check`
// reads the whole.
#pragma once

#include <string>
#include <string_view>

#include "cli/frame/command.h"
#include "matching/commands/solve.h"
#include "matching/names.h"

namespace twobody {

Exit ExitForOutcome(Outcome outcome);

class SolveText {
 public:
  // `named` outlives this, and `format` holds matchings.
  SolveText(const NamedInstance& named, std::string_view format) : named_(named), format_(format) {}

  // Either this, once.
  void PrintResult(const SolveResult& result) const;
  // Or this for matchings 1, 2 and so on, and then the end.
  void PrintListed(const SolveResult& so_far) const;
  void PrintEndOfList(const SolveResult& result) const;

 private:
  static void SayDetail(const SolveResult& result);
  void Comment(const std::string& text) const;
  void NoteLottery(const SolveResult& result) const;
  void PrintWord(Outcome outcome) const;
  void PrintMatching(const SolveResult& result) const;

  const NamedInstance& named_;
  std::string format_;
};

}  // namespace twobody
