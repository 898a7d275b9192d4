// Completion for bash, made from the commands' own flags.
#include <fmt/format.h>

#include <algorithm>

#include "cli/campaign/listed_commands.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"

namespace twobody {
namespace {

// The body of a `case` that sets what to offer for the flag's value.
std::string OfferFor(const Flag& flag) {
  if (flag.names_campaign) return "words=$(_twobody_campaigns) files=";
  const std::vector<std::string>& words = flag.choices.empty() ? flag.suggestions : flag.choices;
  if (!words.empty()) return fmt::format("words='{}' files=", fmt::join(words, " "));
  for (const char* const path : {"FILE", "DIR", "MATCHING"}) {
    if (flag.value_name == path) return ":";
  }
  return "files=";
}

// Patterns are matched against the words so far, a colon, and the last of them.
std::string CasesFor(const CommandInfo& info, Flags& flags) {
  std::string cases;
  std::string names = "--help";
  std::vector<const Flag*> arguments;
  for (const Flag& flag : flags.all()) {
    if (flag.positional()) {
      arguments.push_back(&flag);
      continue;
    }
    names += " " + flag.name;
    if (flag.value_name.empty()) continue;
    cases += fmt::format("    '{0} '*':{1}') {2} ;;\n", info.name, flag.name, OfferFor(flag));
  }
  const auto add = [&](std::string_view rest, const Flag* argument) {
    cases +=
        fmt::format("    '{}'{}) if [[ $typed == -* ]]; then words='{}'; else {}; fi ;;\n",
                    info.name, rest, names, argument == nullptr ? "files=" : OfferFor(*argument));
  };
  if (arguments.size() > 1) add(":*", arguments[0]);
  add("[\\ :]*", arguments.empty() ? nullptr : arguments.back());
  return cases;
}

void PrintBashCompletion() {
  std::vector<std::string> first_words;
  std::string cases;
  ForEachListedCommand([&](const CommandInfo& info, Flags& flags) {
    const size_t space = info.name.find(' ');
    const std::string first(info.name.substr(0, space));
    if (std::ranges::count(first_words, first) == 0) first_words.push_back(first);
    if (space != std::string_view::npos) {
      cases += fmt::format("    '{0}:{0}') words+=' {1}' files= ;;&\n", first,
                           info.name.substr(space + 1));
    }
    cases += CasesFor(info, flags);
  });
  Print(R"sh(# shellcheck shell=bash
_twobody_campaigns() {{
  local i store={}
  for ((i = 1; i < COMP_CWORD; i++)); do
    [[ ${{COMP_WORDS[i]}} != --store ]] || store=${{COMP_WORDS[i + 1]}}
    [[ $store != = ]] || store=${{COMP_WORDS[i + 2]}}
  done
  store=${{store/#\~/$HOME}}
  # Plain names only, since compgen expands what it is given.
  "${{COMP_WORDS[0]}}" status --json --store "${{store//\\/}}" 2>/dev/null |
    sed -n 's/^{{"name":"\([[:alnum:]_.+-]*\)".*/\1/p'
}}

_twobody() {{
  local typed=${{COMP_WORDS[COMP_CWORD]}} last=$((COMP_CWORD - 1)) words='' files=yes
  # Bash makes three words of --rule=mm.
  if [[ $typed == = ]]; then typed='' && last=$COMP_CWORD; fi
  if [[ ${{COMP_WORDS[last]}} == = ]]; then
    last=$((last - 1))
    # A family's key, as in files:path=, is left to the completion of files.
    [[ ${{COMP_WORDS[last]}} == --* ]] || return 0
  fi
  [[ ${{COMP_WORDS[last]}} != *[\<\>] ]] || return 0
  case "${{COMP_WORDS[*]:1:last}}:${{COMP_WORDS[last]}}" in
    :* | help:help) words='{} --help --version' files= ;;
{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$typed")
  [[ $files ]] || compopt +o default 2>/dev/null
  [[ ${{COMPREPLY[0]:-}} != *: ]] || compopt -o nospace 2>/dev/null
  return 0
}}
complete -o default -F _twobody twobody
)sh",
        StoreFlags::kDefaultStore, fmt::join(first_words, " "), cases);
}

const bool kCompletionRegistered = Register<PrintingCommand<PrintBashCompletion>>(
    {"completion", Topic::kHidden, 3, "Print completion for bash", "source <(twobody completion)"});

}  // namespace
}  // namespace twobody
