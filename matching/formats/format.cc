#include "matching/formats/format.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "matching/base/files.h"
#include "matching/base/words.h"
#include "matching/formats/format_table.h"
#include "matching/formats/handlers.h"
#include "matching/formats/output/dimacs.h"
#include "matching/formats/output/lp.h"
#include "matching/formats/reading/decode.h"

namespace twobody {
namespace {

template <auto Encode>
absl::StatusOr<std::string> WriteUnderRule(const Instance& instance, const Names& names,
                                           const WriteOptions& options) {
  return Encode(instance, names, options.rule);
}

constexpr FormatHandlers kDimacsFormat = {.write = WriteUnderRule<DimacsText>};
constexpr FormatHandlers kLpFormat = {.write = WriteUnderRule<LpText>};

// Content is offered to the formats in this order, and is `text` if none claims it.
constexpr auto kFormatTable = std::to_array<FormatInfo>({
    // Name, extension, summary, readable, holds matchings, handlers, holds ties.
    {"text", "txt", "A line for each list. Holds everything", true, true, &kTextFormat, true},
    {"csv", "csv", "Tables, for spreadsheets", true, true, &kCsvFormat, true},
    {"json", "json", "For scripts", true, true, &kJsonFormat, true},
    {"smpc", "smpc", "The Stable Matching Suite", true, true, &kSmpcFormat},
    {"dzn", "dzn", "The MiniZinc Challenge's model hrc", true, false, &kDznFormat},
    {"glasgow", "glasgow", "The Glasgow generator's files", true, false, &kGlasgowFormat},
    {"hrtc", "hrtc", "Counts, singles, couples, hospitals", true, false, &kHrtcFormat, true},
    {"hrt", "hrt", "Counts, then students and hospitals", true, false, &kHrtFormat, true},
    {"smti", "smti", "The same without quotas", true, false, &kSmtiFormat, true},
    {"dimacs", "cnf", "Satisfiable if there is a stable matching", false, false, &kDimacsFormat,
     true},
    {"lp", "lp", "Feasible if there is a stable matching", false, false, &kLpFormat, true},
    {"dot", "dot", "The acceptability graph, for Graphviz", false, false, &kDotFormat, true},
    {"svg", "svg", "The acceptability graph, drawn", false, false, &kSvgFormat, true},
});

absl::StatusOr<const FormatInfo*> FindMatchingFormat(std::string_view name) {
  return FindAbleFormat(name, &FormatInfo::holds_matchings, "hold a matching");
}

std::string_view RecogniseMatchingFormat(std::string_view text, const Names& names) {
  for (const FormatInfo& format : kFormatTable) {
    const auto recognises = format.handlers->recognises_matching;
    if (recognises != nullptr && recognises(text, names)) return format.name;
  }
  return "text";
}

}  // namespace

std::span<const FormatInfo> Formats() { return kFormatTable; }

absl::StatusOr<const FormatInfo*> FindFormat(std::string_view name) {
  std::array<std::string_view, kFormatTable.size()> known;
  std::ranges::transform(kFormatTable, known.begin(), &FormatInfo::name);
  TWOBODY_ASSIGN_OR_RETURN(const int row, Choose("format", name, known));
  return &kFormatTable[row];
}

absl::StatusOr<const FormatInfo*> FindAbleFormat(std::string_view name, bool FormatInfo::* ability,
                                                 std::string_view deed) {
  TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const format, FindFormat(name));
  if (format->*ability) return format;
  std::vector<std::string_view> able;
  for (const FormatInfo& other : kFormatTable) {
    if (other.*ability) able.push_back(other.name);
  }
  return BadInput("the format {} cannot {}. Choose from: {}.", name, deed, fmt::join(able, ", "));
}

std::vector<const FormatInfo*> RecogniseFormats(std::string_view text) {
  std::vector<const FormatInfo*> formats;
  for (const FormatInfo& format : kFormatTable) {
    const FormatHandlers& handlers = *format.handlers;
    if (handlers.recognises == nullptr || !handlers.recognises(text)) continue;
    formats.push_back(&format);
    if (!handlers.has_lookalikes) break;
  }
  if (formats.empty()) formats.push_back(kFormatTable.data());
  return formats;
}

absl::StatusOr<ParsedMatching> ParseMatching(std::string bytes, std::string_view place,
                                             const Instance& instance, const Names& names,
                                             std::string_view format) {
  MatchingDraft draft(place, instance, names);
  TWOBODY_ASSIGN_OR_RETURN(const DecodedText decoded, Decode(std::move(bytes), place));
  if (!decoded.warning.empty()) draft.warnings().push_back(decoded.warning);
  if (format.empty()) format = RecogniseMatchingFormat(decoded.text, names);
  TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const info, FindMatchingFormat(format));
  TWOBODY_RETURN_IF_ERROR(info->handlers->read_matching(decoded.text, draft));
  return draft.Finish();
}

absl::StatusOr<ParsedMatching> ReadMatching(std::string_view path, const Instance& instance,
                                            const Names& names, std::string_view format) {
  TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(path));
  return ParseMatching(std::move(bytes), PlaceOf(path), instance, names, format);
}

absl::StatusOr<std::string> WriteInstance(const Instance& instance, const Names& names,
                                          std::string_view format, const WriteOptions& options) {
  TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const info, FindFormat(format));
  if (instance.has_ties()) {
    TWOBODY_RETURN_IF_ERROR(
        FindAbleFormat(format, &FormatInfo::holds_ties, "hold this instance's ties").status());
  }
  if (!options.renumber) return info->handlers->write(instance, names, options);
  return info->handlers->write(instance, NamesAsWritten(instance, names, *info, options), options);
}

Names NamesAsWritten(const Instance& instance, const Names& names, const FormatInfo& format,
                     const WriteOptions& options) {
  const NumberScheme* const own = format.handlers->numbers;
  if (own == nullptr && !options.renumber) return names;
  NumberScheme scheme = own == nullptr ? NumberScheme() : *own;
  scheme.dense = scheme.dense || options.renumber;
  return Numbering(instance, names, scheme).AsNames();
}

bool WritesGaps(const Instance& instance, const Names& names, const FormatInfo& format,
                const WriteOptions& options) {
  return format.handlers->numbers != nullptr && !options.renumber &&
         NamesAsWritten(instance, names, format) !=
             NamesAsWritten(instance, names, format, {.renumber = true});
}

absl::StatusOr<std::string> WriteMatching(const Instance& instance, const Names& names,
                                          const Matching& matching, std::string_view format) {
  TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const info, FindMatchingFormat(format));
  return info->handlers->write_matching(instance, names, matching);
}

}  // namespace twobody
