#include "cli/frame/parser.h"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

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
  for (size_t i = 0; i < options.size(); ++i) {
    Flag& flag = flags.all()[i];
    const std::vector<std::string>& values = options[i]->results();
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
