#include "cli/frame/dispatch.h"

#include <algorithm>
#include <new>
#include <system_error>

#include "cli/frame/console.h"
#include "cli/frame/help.h"
#include "cli/frame/interrupt.h"
#include "cli/frame/parser.h"
#include "cli/frame/version.h"
#include "matching/base/system.h"

namespace twobody {
namespace {

bool AsksForHelp(std::string_view word) { return word == "--help" || word == "-h"; }

// As `store` is, of `store verify`.
bool IsGroup(const std::string& word) {
  return std::ranges::any_of(
      Commands(), [&](const CommandInfo& command) { return command.name.starts_with(word + " "); });
}

absl::Status NoSuchCommand(std::span<const std::string> words) {
  const std::string group = words[0] + " ";
  const bool in_group = IsGroup(words[0]);
  const std::string typed = in_group && words.size() > 1 ? group + words[1] : words[0];
  std::vector<std::string_view> names;
  for (const CommandInfo& command : Commands()) {
    if (command.name.ends_with(" " + typed)) {
      return BadInput("there is no command '{}'. Did you mean '{}'?", typed, command.name);
    }
    if (command.topic != Topic::kHidden && (!in_group || command.name.starts_with(group))) {
      names.push_back(command.name);
    }
  }
  if (typed.starts_with('-') || typed == "version") names = {"--help", "--version"};
  return Choose("command", typed, names).status();
}

absl::StatusOr<Exit> RunCommand(const RegisteredCommand& info, std::span<const std::string> words,
                                bool help) {
  const std::unique_ptr<Command> command = info.make();
  Flags flags;
  command->Declare(flags);
  if (help) {
    PrintCommandHelp(info, flags);
    return Exit::kYes;
  }
  const auto rest = words.subspan(1 + std::ranges::count(info.name, ' '));
  if (const absl::Status parsed = ParseFlags(rest, flags); !parsed.ok()) {
    return BadInput("{}\nUsage: {}\nSee `twobody {} --help`.", MessageOf(parsed),
                    Usage(info, flags), info.name);
  }
  try {
    return command->Run();
  } catch (const std::bad_alloc&) {
    return EnvironmentFailure("out of memory.");
  } catch (const std::system_error& error) {
    if (error.code() != std::errc::resource_unavailable_try_again) throw;
    return EnvironmentFailure("cannot start a thread. {}", kThreadLimitAdvice);
  }
}

absl::StatusOr<Exit> RunWords(std::span<const std::string> words) {
  if (words.empty()) {
    PrintProgramHelp();
    return Exit::kBadInput;
  }
  if (words[0] == "--version") {
    Print("twobody {}\n", BuildName());
    return Exit::kYes;
  }
  const bool help = words[0] == "help" || std::ranges::any_of(words, AsksForHelp);
  if (words[0] == "help") words = words.subspan(1);
  if (const RegisteredCommand* command = FindCommand(words)) {
    return RunCommand(*command, words, help);
  }
  const bool about_all =
      words.empty() || words[0].starts_with('-') || words[0] == "help" || IsGroup(words[0]);
  if (!help || !about_all) return NoSuchCommand(words);
  PrintProgramHelp();
  return Exit::kYes;
}

}  // namespace

const RegisteredCommand* FindCommand(std::span<const std::string> words) {
  if (words.empty()) return nullptr;
  for (const RegisteredCommand& command : Commands()) {
    const bool two_words = command.name.find(' ') != std::string_view::npos;
    if (two_words ? words.size() > 1 && command.name == words[0] + " " + words[1]
                  : command.name == words[0]) {
      return &command;
    }
  }
  return nullptr;
}

int Dispatch(std::span<const std::string> words) {
  ResetInheritedSignals();
  const absl::StatusOr<Exit> exit = RunWords(words);
  FlushOutput();
  if (!exit.ok()) Complain(MessageOf(exit.status()));
  if (CaughtInterrupt() != 0) return 128 + CaughtInterrupt();
  if (exit.ok()) return static_cast<int>(*exit);
  return static_cast<int>(absl::IsInvalidArgument(exit.status()) ? Exit::kBadInput
                                                                 : Exit::kEnvironment);
}

}  // namespace twobody
