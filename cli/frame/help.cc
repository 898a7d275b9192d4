#include "cli/frame/help.h"

#include <absl/strings/str_split.h>
#include <fmt/format.h>

#include <array>

#include "cli/frame/console.h"

namespace twobody {
namespace {

constexpr size_t kHelpIndent = 26;
constexpr size_t kHelpWidth = 100;

std::string_view Heading(Topic topic) {
  constexpr std::array<std::string_view, 4> kHeadings = {"One instance", "Campaigns",
                                                         "Machines and stores", "What there is"};
  return kHeadings[static_cast<int>(topic)];
}

void PrintHelpRow(std::string_view term, std::string_view text) {
  std::string line = fmt::format("  {} ", term);
  const auto flush = [&] {
    Print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
    line.clear();
  };
  if (line.size() >= kHelpIndent) flush();
  const std::vector<std::string> words = absl::StrSplit(std::string(text), ' ');
  for (const std::string& word : words) {
    if (line.size() + word.size() > kHelpWidth) flush();
    line.resize(std::max(line.size(), kHelpIndent), ' ');
    line += word + " ";
  }
  flush();
}

}  // namespace

std::string Usage(const CommandInfo& command, Flags& flags) {
  std::string usage = fmt::format("twobody {}", command.name);
  for (const Flag& flag : flags.all()) {
    if (flag.positional()) {
      const std::string name = flag.name + (flag.repeated ? "..." : "");
      usage += flag.required ? " " + name : fmt::format(" [{}]", name);
    } else if (flag.required) {
      usage += fmt::format(" {} {}", flag.name, flag.value_name);
    }
  }
  return usage + " [OPTION...]";
}

std::string FlagExplanation(const Flag& flag) {
  if (flag.choices.empty()) return flag.help;
  return fmt::format("{} [{}]", flag.help, fmt::join(flag.choices, ", "));
}

void PrintProgramHelp() {
  Print("twobody: stable matching with couples, at scale\n\nUsage: twobody COMMAND [OPTION...]\n");
  Topic topic = Topic::kHidden;
  for (const CommandInfo& command : Commands()) {
    if (command.topic == Topic::kHidden) continue;
    if (std::exchange(topic, command.topic) != command.topic) {
      WriteStyled(Style::kBold, fmt::format("\n{}\n", Heading(topic)));
    }
    PrintHelpRow(command.name, command.summary);
  }
  WriteStyled(Style::kBold, "\nExample\n");
  Print("  twobody run trees tree:nodes=12 --count 1e6 --solver paper\n\n");
  Print("`twobody COMMAND --help` explains a command, and `twobody --version` names this build.\n");
  Print("`twobody manual` prints the manual page, and `twobody completion` completion for bash.\n");
}

void PrintCommandHelp(const CommandInfo& command, Flags& flags) {
  Print("{}.\n\nUsage: {}\n\n", command.summary, Usage(command, flags));
  for (const Flag& flag : flags.all()) {
    PrintHelpRow(flag.positional() ? flag.name : flag.name + " " + flag.value_name,
                 FlagExplanation(flag));
  }
  WriteStyled(Style::kBold, "\nExample\n");
  const std::vector<std::string> lines = absl::StrSplit(std::string(command.example), '\n');
  for (const std::string& line : lines) Print("  {}\n", line);
}

}  // namespace twobody
