#include "cli/frame/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <utility>

namespace twobody {
namespace {

CLI::Option* AddToParser(const Flag& flag, CLI::App& parser) {
  if (flag.value_name.empty()) return parser.add_flag(flag.name);
  CLI::Option* const option = parser.add_option(flag.name)->take_all();
  if (flag.positional() && flag.repeated) option->expected(0, -1)->allow_extra_args();
  return option;
}

absl::Status Unexpected(const std::string& word, Flags& flags) {
  if (word.size() < 2 || !word.starts_with('-')) {
    const bool family = word.find(':') < word.find('=') && word.find('=') != word.npos;
    return BadInput("'{}' is one word too many.{}", word,
                    family ? " Put a sweep in quotes, or the shell expands its braces." : "");
  }
  const std::string name = word.substr(0, word.find('='));
  NearestName nearest(name);
  for (const Flag& flag : flags.all()) nearest.Offer(flag.name);
  return BadInput("there is no option '{}'.{}", name, nearest.Hint());
}

// As FILE does in `check FILE... MATCHING`.
bool LeavesLastWord(Flags& flags, size_t place) {
  const Flag& flag = flags.all()[place];
  return flag.positional() && flag.repeated &&
         std::any_of(flags.all().begin() + place + 1, flags.all().end(),
                     [](const Flag& later) { return later.positional() && later.required; });
}

}  // namespace

absl::Status ParseFlags(std::span<const std::string> words, Flags& flags) {
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  std::vector<CLI::Option*> options;
  for (const Flag& flag : flags.all()) options.push_back(AddToParser(flag, parser));
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    return BadInput("{}.", error.what());
  }
  for (const std::string& word : parser.remaining()) {
    if (word != "--") return Unexpected(word, flags);
  }
  std::vector<std::string> left_over;
  for (size_t i = 0; i < options.size(); ++i) {
    Flag& flag = flags.all()[i];
    std::vector<std::string> values = options[i]->results();
    if (flag.positional() && !left_over.empty()) values = std::exchange(left_over, {});
    if (LeavesLastWord(flags, i) && values.size() > (flag.required ? 1 : 0)) {
      left_over = {values.back()};
      values.pop_back();
    }
    if (flag.required && values.empty()) return BadInput("{} is missing.", flag.name);
    if (!flag.repeated && !flag.value_name.empty() && values.size() > 1) {
      return BadInput("{} is given {} times, and takes one value.", flag.name, values.size());
    }
    flag.given = !values.empty();
    for (const std::string& value : values) TWOBODY_RETURN_IF_ERROR(At(flag.name, flag.set(value)));
  }
  return absl::OkStatus();
}

}  // namespace twobody
