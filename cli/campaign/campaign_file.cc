#include "cli/campaign/campaign_file.h"

#include <absl/strings/ascii.h>
#include <toml++/toml.h>

#include <cmath>
#include <set>

#include "matching/formats/reading/decode.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

constexpr size_t kLargestCampaignFile = 1 << 20;

std::string KeyFor(const Flag& flag) {
  return absl::AsciiStrToLower(flag.name.substr(flag.name.find_first_not_of('-')));
}

std::string Plural(const std::string& key) {
  return key.ends_with('y') ? key.substr(0, key.size() - 1) + "ies" : key + "s";
}

absl::StatusOr<Flag*> FlagFor(std::string_view written, Flags& flags) {
  std::string key = absl::AsciiStrToLower(std::string(written));
  std::ranges::replace(key, '_', '-');
  NearestName nearest(key);
  for (Flag& flag : flags.all()) {
    if (flag.name == "--config") continue;
    if (key == KeyFor(flag) || (flag.repeated && key == Plural(KeyFor(flag)))) return &flag;
    nearest.Offer(KeyFor(flag));
  }
  return BadInput("there is no setting '{}'.{} The keys are those of `twobody run --help`.",
                  written, nearest.Hint());
}

std::string_view LineAt(std::string_view text, int64_t number) {
  while (--number > 0) TakeLine(text);
  return TakeLine(text);
}

// How a number was written. Columns count characters, from 1.
std::string_view WrittenNumber(const toml::node& node, std::string_view text) {
  std::string_view line = LineAt(text, node.source().begin.line);
  for (uint32_t column = 1; column < node.source().begin.column && !line.empty();) {
    line.remove_prefix(1);
    if (line.empty() || (line[0] & 0xc0) != 0x80) ++column;
  }
  return line.substr(0, line.find_first_not_of("0123456789.eE_+-"));
}

// The value as it would be typed on the command line. `file` is the text that it stands in.
absl::StatusOr<std::string> WordOf(const toml::node& node, const Flag& flag,
                                   std::string_view file) {
  if (flag.value_name.empty() != node.is_boolean()) {
    return BadInput("{}", node.is_boolean() ? "it takes a value, not true or false."
                                            : "it takes true or false.");
  }
  if (const auto* truth = node.as_boolean()) return truth->get() ? "true" : "false";
  if (const auto* text = node.as_string()) {
    for (const std::string& choice : flag.choices) {
      if (IsKeyword(text->get(), choice)) return choice;
    }
    return text->get();
  }
  if (const auto* whole = node.as_integer()) return std::to_string(whole->get());
  if (const auto* real = node.as_floating_point()) {
    const std::string_view written = flag.repeated ? "" : WrittenNumber(node, file);
    if (MayHaveThousands(written)) return std::string(written);
    const bool exact = std::abs(real->get()) <= 0x1p53 && real->get() == std::floor(real->get());
    return exact ? fmt::format("{:.0f}", real->get()) : fmt::format("{}", real->get());
  }
  return BadInput("it takes a string or a number.");
}

absl::Status ApplyValue(const toml::node& node, std::string_view text, Flag& flag) {
  const auto set = [&](const toml::node& one, const std::string& prefix) {
    TWOBODY_ASSIGN_OR_RETURN(const std::string word, WordOf(one, flag, text));
    return flag.set(prefix + word);
  };
  if (const auto* list = node.as_array(); list != nullptr && flag.repeated) {
    for (const toml::node& item : *list) TWOBODY_RETURN_IF_ERROR(set(item, ""));
  } else if (const auto* table = node.as_table(); table != nullptr && flag.name == "--external") {
    for (const auto& [name, item] : *table) {
      TWOBODY_RETURN_IF_ERROR(set(item, std::string(name) + "="));
    }
  } else {
    return set(node, "");
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status ApplyCampaignFile(std::string bytes, Source& source, Flags& flags) {
  const std::string_view place = source.place();
  if (bytes.size() > kLargestCampaignFile)
    return source.FileError("a campaign file has at most 1 MiB.");
  TWOBODY_ASSIGN_OR_RETURN(const DecodedText decoded, Decode(std::move(bytes), place));
  if (!decoded.warning.empty()) source.warnings().push_back(decoded.warning);
  toml::table settings;
  try {
    settings = toml::parse(decoded.text);
  } catch (const toml::parse_error& error) {
    const int64_t line = error.source().begin.line;
    return source.ErrorAt(line,
                          R"({}.{} A campaign file is TOML: write name = "a" and count = 1_000.)",
                          error.description(), CurlyQuoteHint(LineAt(decoded.text, line)));
  }

  std::set<const Flag*> seen;
  for (const auto& [key, node] : settings) {
    const std::string line = fmt::format("{}:{}", place, key.source().begin.line);
    const auto flag = FlagFor(key.str(), flags);
    if (!flag.ok()) return At(line, flag.status());
    if (!seen.insert(*flag).second) return BadInput("{}: '{}' is set twice.", line, key.str());
    if ((*flag)->given) continue;
    TWOBODY_RETURN_IF_ERROR(At(line, At(key.str(), ApplyValue(node, decoded.text, **flag))));
    (*flag)->origin = line;
  }
  return absl::OkStatus();
}

}  // namespace twobody
