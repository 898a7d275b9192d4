#include "matching/formats/format.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "matching/base/files.h"
#include "matching/base/words.h"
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
    {"csv", "csv", "A row for each list entry, for spreadsheets", true, true, &kCsvFormat},
    {"json", "json", "For scripts", true, true, &kJsonFormat, true},
    {"smpc", "smpc", "The Stable Matching Suite", true, true, &kSmpcFormat},
    {"dzn", "dzn", "The MiniZinc Challenge's model hrc", true, false, &kDznFormat},
    {"glasgow", "glasgow", "The Glasgow generator's files", true, false, &kGlasgowFormat},
    {"hrtc", "hrtc", "Counts, then singles, couples and hospitals", true, false, &kHrtcFormat},
    {"dimacs", "cnf", "Satisfiable if there is a stable matching", false, false, &kDimacsFormat,
     true},
    {"lp", "lp", "Feasible if there is a stable matching", false, false, &kLpFormat, true},
    {"dot", "dot", "The acceptability graph, for Graphviz", false, false, &kDotFormat, true},
    {"svg", "svg", "The acceptability graph, drawn", false, false, &kSvgFormat, true},
});

// The named format, if it has the ability. `deed` is like "be read".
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

absl::StatusOr<const FormatInfo*> FindMatchingFormat(std::string_view name) {
  return FindAbleFormat(name, &FormatInfo::holds_matchings, "hold a matching");
}

template <typename Recogniser, typename... Evidence>
std::string_view RecogniseFormat(Recogniser FormatHandlers::* recogniser,
                                 const Evidence&... evidence) {
  for (const FormatInfo& format : kFormatTable) {
    const Recogniser recognises = format.handlers->*recogniser;
    if (recognises != nullptr && recognises(evidence...)) return format.name;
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

absl::StatusOr<ParsedInstance> ParseInstance(std::string bytes, std::string_view place,
                                             std::string_view format) {
  std::vector<InputFile> files;
  files.push_back({std::string(place), std::move(bytes)});
  return ParseMarket(std::move(files), {.format = std::string(format)});
}

absl::StatusOr<ParsedInstance> ParseMarket(std::vector<InputFile> files,
                                           const ReadOptions& options) {
  if (files.size() != 1) return BadInput("give one file that holds the whole instance.");
  auto& [place, bytes] = files[0];
  std::string_view format = options.format;
  Draft draft(place, bytes.size());
  if (options.written_places) draft.KeepWrittenPlaces();
  {  // The text is freed before purging needs its memory.
    TWOBODY_ASSIGN_OR_RETURN(const DecodedText decoded, Decode(std::move(bytes), place));
    if (!decoded.warning.empty()) draft.warnings().push_back(decoded.warning);
    if (format.empty()) format = RecogniseFormat(&FormatHandlers::recognises, decoded.text);
    TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const info,
                             FindAbleFormat(format, &FormatInfo::readable, "be read"));
    TWOBODY_RETURN_IF_ERROR(info->handlers->read(decoded.text, draft));
    format = info->name;
  }
  absl::StatusOr<ParsedInstance> parsed = draft.Finish();
  if (parsed.ok()) parsed->format = format;
  return parsed;
}

absl::StatusOr<ParsedMatching> ParseMatching(std::string bytes, std::string_view place,
                                             const Instance& instance, const Names& names,
                                             std::string_view format) {
  MatchingDraft draft(place, instance, names);
  TWOBODY_ASSIGN_OR_RETURN(const DecodedText decoded, Decode(std::move(bytes), place));
  if (!decoded.warning.empty()) draft.warnings().push_back(decoded.warning);
  if (format.empty()) {
    format = RecogniseFormat(&FormatHandlers::recognises_matching, decoded.text, names);
  }
  TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const info, FindMatchingFormat(format));
  TWOBODY_RETURN_IF_ERROR(info->handlers->read_matching(decoded.text, draft));
  return draft.Finish();
}

absl::StatusOr<ParsedInstance> ReadInstance(std::string_view path, std::string_view format) {
  TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(path));
  return ParseInstance(std::move(bytes), PlaceOf(path), format);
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
