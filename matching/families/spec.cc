// The syntax of families and indexes. A value with a comma, a brace or a quote goes in double
// quotes, with "" for a quote.
#include <algorithm>
#include <charconv>

#include "matching/base/words.h"
#include "matching/families/catalog.h"
#include "matching/families/sequence.h"

namespace twobody {
namespace {

constexpr size_t kMostFamiliesInSweep = 10'000;

size_t FindOutsideQuotes(std::string_view text, std::string_view wanted) {
  bool quoted = false;
  for (size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"') quoted = !quoted;
    if (!quoted && wanted.find(text[at]) != std::string_view::npos) return at;
  }
  return std::string_view::npos;
}

std::string_view WithoutOuterSpaces(std::string_view text) {
  while (text.starts_with(' ')) text.remove_prefix(1);
  while (text.ends_with(' ')) text.remove_suffix(1);
  return text;
}

std::vector<std::string_view> SplitAtBareCommas(std::string_view text) {
  std::vector<std::string_view> pieces;
  while (true) {
    const size_t comma = FindOutsideQuotes(text, ",");
    pieces.push_back(WithoutOuterSpaces(text.substr(0, comma)));
    if (comma == std::string_view::npos) return pieces;
    text.remove_prefix(comma + 1);
  }
}

std::string QuotedSetting(std::string_view value) {
  if (value.find_first_of(",{}\"") == std::string_view::npos &&
      value == WithoutOuterSpaces(value)) {
    return std::string(value);
  }
  std::string quoted;
  AppendQuoted(quoted, value);
  return quoted;
}

absl::StatusOr<std::string> UnquotedSetting(std::string_view written) {
  if (written.find('"') == std::string_view::npos) return std::string(written);
  std::string value;
  for (size_t at = 1; written[0] == '"' && at < written.size(); ++at) {
    if (written[at] == '"') {
      if (++at == written.size()) return value;
      if (written[at] != '"') break;
    }
    value += written[at];
  }
  return BadInput(
      R"(the quotes in {} do not pair up. Quote the whole value, and write "" for a quote in it.)",
      written);
}

absl::StatusOr<FamilySpec::Setting> ParseOneSetting(std::string_view piece) {
  const size_t equals = piece.find('=');
  if (equals == std::string_view::npos || equals == 0) {
    return BadInput("'{}' is not of the form key=value. Write a family like tree:nodes=12,list=4.",
                    piece);
  }
  const std::string_view key = WithoutOuterSpaces(piece.substr(0, equals));
  TWOBODY_ASSIGN_OR_RETURN(std::string value,
                           UnquotedSetting(WithoutOuterSpaces(piece.substr(equals + 1))));
  if (value.empty()) return BadInput("'{}' has no value. Give it one, or leave it out.", key);
  return FamilySpec::Setting{std::string(key), std::move(value)};
}

// What stands between a sweep's braces.
absl::StatusOr<std::vector<std::string>> SweptValues(std::string_view inside) {
  const std::vector<std::string_view> listed = SplitAtBareCommas(inside);
  if (listed.size() == 1 && IsSequence(listed[0])) {
    return ExpandSequence(listed[0], kMostFamiliesInSweep + 1);
  }
  return std::vector<std::string>(listed.begin(), listed.end());
}

bool ParseIndexPart(std::string_view text, uint64_t& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::string FamilySpec::ToString() const {
  std::string text = name;
  char separator = ':';
  for (const Setting& setting : settings) {
    text += fmt::format("{}{}={}", std::exchange(separator, ','), setting.key,
                        QuotedSetting(setting.value));
  }
  return text;
}

absl::StatusOr<FamilySpec> ParseFamilySpec(std::string_view text) {
  const size_t colon = std::min(text.find(':'), text.size());
  FamilySpec spec = {.name = std::string(WithoutOuterSpaces(text.substr(0, colon)))};
  if (spec.name.empty() || spec.name.find_first_of("=,") != std::string::npos) {
    return BadInput("'{}' does not start with a family's name. Write a family like tree:nodes=12.",
                    text);
  }
  if (FindOutsideQuotes(text, "{}") != std::string_view::npos) {
    return BadInput(
        "{}: braces make a sweep, and one family is needed here. Give each key one "
        "value, in double quotes if it has a brace.",
        text);
  }
  for (const std::string_view piece :
       SplitAtBareCommas(text.substr(std::min(colon + 1, text.size())))) {
    if (piece.empty()) continue;
    absl::StatusOr<FamilySpec::Setting> setting = ParseOneSetting(piece);
    if (!setting.ok()) return At(text, setting.status());
    spec.settings.push_back(*std::move(setting));
  }
  return spec;
}

absl::StatusOr<std::vector<std::string>> ExpandSweep(std::string_view text) {
  std::vector<std::string> families = {""};
  for (std::string_view rest = text;;) {
    const size_t open = FindOutsideQuotes(rest, "{}");
    for (std::string& family : families) family += rest.substr(0, open);
    if (open == std::string_view::npos) return families;
    const std::string_view inside = rest.substr(open + 1);
    const size_t close = FindOutsideQuotes(inside, "{}");
    if (rest[open] != '{' || close == std::string_view::npos || inside[close] != '}') {
      return BadInput("{}: the braces do not pair up. Write a sweep like couples={{50,100,200}}.",
                      text);
    }
    const absl::StatusOr<std::vector<std::string>> swept = SweptValues(inside.substr(0, close));
    if (!swept.ok()) return At(text, swept.status());
    const std::vector<std::string>& values = *swept;
    if (families.size() * values.size() > kMostFamiliesInSweep) {
      return BadInput("{}: the sweep has more than {} families. Split it.", text,
                      Grouped(kMostFamiliesInSweep));
    }
    std::vector<std::string> longer;
    for (const std::string& family : families) {
      for (const std::string& value : values) longer.push_back(family + value);
    }
    families = std::move(longer);
    rest = inside.substr(close + 1);
  }
}

std::string FormatIndex(Index index, bool has_offsets) {
  return has_offsets ? fmt::format("{}.{}", index.position, index.offset)
                     : fmt::format("{}", index.position);
}

absl::StatusOr<Index> ParseIndex(std::string_view text) {
  Index index;
  const size_t dot = text.find('.');
  if (dot == std::string_view::npos) {
    if (const absl::StatusOr<uint64_t> position = ParseCount(text); position.ok()) {
      return Index{*position, 0};
    }
  } else if (ParseIndexPart(text.substr(0, dot), index.position) &&
             ParseIndexPart(text.substr(dot + 1), index.offset)) {
    return index;
  }
  return BadInput("'{}' is not an index. Write it like 7, or like 7.12 in a census.", text);
}

}  // namespace twobody
