// The manual page, made from the commands' own flags when packaging.
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "cli/campaign/listed_commands.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/help.h"
#include "cli/frame/version.h"

namespace twobody {
namespace {

std::string Roff(std::string_view text) {
  return "\\&" +
         absl::StrReplaceAll(std::string(text),
                             {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}, {"\n", "\n\\&"}});
}

void PrintManualPage() {
  Print(R"(.TH TWOBODY 1 "" "twobody {}"
.SH NAME
twobody \- stable matching with couples, at scale
.SH SYNOPSIS
.B twobody
COMMAND [OPTION...]
.SH DESCRIPTION
Solves, checks and generates instances of the couples problem, and runs campaigns over families of
them, on one machine or many. Results go to standard output, and all else to standard error.
.SH COMMANDS
)",
        BuildName());
  ForEachListedCommand([](const CommandInfo& info, Flags& flags) {
    Print(".SS {}\n{}.\n", Roff(Usage(info, flags)), Roff(info.summary));
    for (const Flag& flag : flags.all()) {
      Print(".TP\n.B {}\n{}\n",
            Roff(flag.positional() ? flag.name : flag.name + " " + flag.value_name),
            Roff(FlagExplanation(flag)));
    }
    Print(".TP\n.I Example\n.EX\n{}\n.EE\n", Roff(info.example));
  });
  Print(R"(.SS twobody manual, twobody completion
Print this page, and completion for bash.
.SH EXIT STATUS
0 for yes; 1 for no; 2 for bad usage or input; 3 if a solver gave no answer; 4 if the environment
failed; 130 or 143 if interrupted, with the work so far saved.
.SH ENVIRONMENT
NO_COLOR turns colour off.
.SH SEE ALSO
The guides and examples in share/doc/twobody, under the prefix that it is installed in.
)");
}

const bool kManualRegistered = Register<PrintingCommand<PrintManualPage>>(
    {"manual", Topic::kHidden, 2, "Print the manual page", "twobody manual | man -l -"});

}  // namespace
}  // namespace twobody
