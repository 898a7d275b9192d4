#pragma once

#include <string>

#include "cli/frame/command.h"

namespace twobody {

// "twobody solve FILE [OPTION...]".
std::string Usage(const CommandInfo& command, Flags& flags);
// The flag's help, with its choices.
std::string FlagExplanation(const Flag& flag);

void PrintProgramHelp();
void PrintCommandHelp(const CommandInfo& command, Flags& flags);

}  // namespace twobody
