// From files to an instance: decodes them, chooses the format, and hands them to its reader.
#include <fmt/format.h>

#include <algorithm>

#include "matching/base/files.h"
#include "matching/formats/format.h"
#include "matching/formats/format_table.h"
#include "matching/formats/handlers.h"
#include "matching/formats/reading/decode.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/many_instances.h"
#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/grids/workbook.h"
#include "matching/formats/tables/layouts/dictionaries.h"
#include "matching/formats/tables/table_reader.h"

namespace twobody {
namespace {

// One format's try at reading a file.
struct FormatTrial {
  const FormatInfo* format;
  absl::StatusOr<ParsedInstance> parsed;
  int64_t lines_read;

  bool is_clean() const {
    const auto& [options, entries, repeated_options, repeated_entries] = parsed->purged;
    return options.count + entries.count + repeated_options.count + repeated_entries.count == 0;
  }
};

enum class TextAfterwards { kKept, kFreed };

FormatTrial ReadAs(const FormatInfo& format, std::span<InputFile> files, const ReadOptions& options,
                   TextAfterwards afterwards) {
  const std::string places = PlacesOf(files);
  Draft draft(places, files[0].bytes.size(), options);
  for (InputFile& file : files) {
    draft.set_place(file.place);
    if (const absl::Status status = format.handlers->read(file.bytes, draft); !status.ok()) {
      return {&format, status, draft.line()};
    }
    // Purging needs the memory.
    if (afterwards == TextAfterwards::kFreed) std::string().swap(file.bytes);
  }
  draft.set_place(places);
  FormatTrial trial = {&format, draft.Finish(), INT64_MAX};
  if (trial.parsed.ok()) trial.parsed->format = format.name;
  return trial;
}

// Nothing shows which format was meant, so each one's complaint is given, the likeliest first.
absl::Status RefusalOfEach(std::vector<FormatTrial>& trials) {
  const auto furthest = std::ranges::max_element(trials, {}, &FormatTrial::lines_read);
  std::rotate(trials.begin(), furthest, furthest + 1);
  std::string message = MessageOf(trials[0].parsed.status());
  std::string others;
  for (const FormatTrial& trial : trials) {
    const std::string complaint = MessageOf(trial.parsed.status());
    if (complaint == message || others.ends_with(complaint)) continue;
    others += fmt::format("\nIf it is {}: {}", trial.format->name, complaint);
  }
  if (others.empty()) return trials[0].parsed.status();
  return BadInput("{}\nThat holds if the file is {}.{}", message, trials[0].format->name, others);
}

absl::StatusOr<ParsedInstance> ReadAsOneOf(std::span<const FormatInfo* const> formats,
                                           std::span<InputFile> file, const ReadOptions& options) {
  std::vector<FormatTrial> trials;
  for (const FormatInfo* const format : formats) {
    trials.push_back(ReadAs(*format, file, options, TextAfterwards::kKept));
  }
  const auto failed = [](const FormatTrial& trial) { return !trial.parsed.ok(); };
  if (std::ranges::all_of(trials, failed)) return RefusalOfEach(trials);
  std::erase_if(trials, failed);
  if (std::ranges::any_of(trials, &FormatTrial::is_clean)) {
    std::erase_if(trials, [](const FormatTrial& trial) { return !trial.is_clean(); });
  }
  for (const FormatTrial& rival : trials) {
    if (*rival.parsed == *trials[0].parsed) continue;
    return BadInput(
        "{0}: this can be read as {1} or as {2}, which gives different instances. Say which it "
        "is, with --from {1} or --from {2}.",
        file[0].place, trials[0].format->name, rival.format->name);
  }
  return std::move(trials[0].parsed);
}

// Most of the first lines are like `hospital h: a b`, whatever mistakes they have.
bool LooksLikeFormatText(std::string_view text) {
  int balance = 0;
  int seen = 0;
  for (Lines lines(text); seen < 20 && lines.Next(); ++seen) {
    const std::string_view line = lines.text();
    const std::string_view keyword = line.substr(0, line.find_first_of(" \t"));
    const bool known = IsKeyword(keyword, "hospital") || IsKeyword(keyword, "single") ||
                       IsKeyword(keyword, "couple");
    balance += known && line.find(':') != line.npos ? 1 : -1;
  }
  return seen > 0 && balance >= 0;
}

// Anything with cells is a table, unless another format claims it. Among several files, so is
// anything in a format that cannot be spread over files.
bool IsTable(const InputFile& file, const FormatInfo& format, bool several, bool guessed) {
  const std::string_view text = file.bytes;
  if (format.handlers == &kCsvFormat) return true;
  if (format.handlers == &kJsonFormat) return HoldsDictionaries(text, several);
  if (!guessed) return false;
  if (format.handlers == &kSmpcFormat) return several && text.find_first_of(",;") != text.npos;
  if (format.handlers != &kTextFormat) return several;
  if (LooksLikeFormatText(text)) return false;
  Lines lines(text);
  while (!several && lines.Next() && lines.number() <= kRowsSearched) {
    if (lines.text().substr(0, lines.text().find('(')).find_first_of(",;\t|") != text.npos)
      return true;
  }
  return several;
}

absl::StatusOr<std::vector<const FormatInfo*>> FormatsOf(const InputFile& file,
                                                         const ReadOptions& options) {
  if (MayBeWorkbook(file.bytes)) return std::vector{*FindFormat("csv")};
  if (options.format.empty()) return RecogniseFormats(file.bytes);
  TWOBODY_ASSIGN_OR_RETURN(const FormatInfo* const format,
                           FindAbleFormat(options.format, &FormatInfo::readable, "be read"));
  return std::vector{format};
}

absl::StatusOr<ParsedInstance> ReadDecoded(std::span<InputFile> files, const ReadOptions& options) {
  TWOBODY_ASSIGN_OR_RETURN(const auto formats, FormatsOf(files[0], options));
  const bool several = files.size() > 1;
  const bool tables = IsTable(files[0], *formats[0], several, options.format.empty());
  for (const InputFile& other : files.subspan(1)) {
    TWOBODY_ASSIGN_OR_RETURN(const auto others, FormatsOf(other, options));
    if (IsTable(other, *others[0], several, options.format.empty()) ? tables
                                                                    : !tables && others == formats)
      continue;
    return BadInput(
        "{}: this is in another format than {}. The files of one market must all be tables, or "
        "all have one format.",
        other.place, files[0].place);
  }
  if (tables) return ReadTables(files, options);
  if (formats.size() > 1) return ReadAsOneOf(formats, files, options);
  return ReadAs(*formats[0], files, options, TextAfterwards::kFreed).parsed;
}

}  // namespace

absl::StatusOr<ParsedInstance> ParseMarket(std::vector<InputFile> files,
                                           const ReadOptions& options) {
  if (files.empty()) return BadInput("there is no file to read. Name one.");
  std::vector<std::string> warnings;
  for (InputFile& file : files) {
    if (MayBeWorkbook(file.bytes)) continue;
    TWOBODY_ASSIGN_OR_RETURN(DecodedText decoded, Decode(std::move(file.bytes), file.place));
    file.bytes = std::move(decoded.text);
    if (!decoded.warning.empty()) warnings.push_back(std::move(decoded.warning));
  }
  absl::StatusOr<ParsedInstance> parsed = ReadDecoded(files, options);
  if (parsed.ok()) {
    parsed->warnings.insert(parsed->warnings.begin(), warnings.begin(), warnings.end());
  } else if (const std::optional<int64_t> line = FindSecondInstance(files[0].bytes)) {
    return BadInput(
        "{}:{}: a second instance starts here, but only one is expected. To solve them all, run a "
        "campaign on the family files:path=FILE.",
        files[0].place, *line);
  }
  return parsed;
}

absl::StatusOr<ParsedInstance> ParseInstance(std::string bytes, std::string_view place,
                                             std::string_view format) {
  std::vector<InputFile> files;
  files.push_back({std::string(place), std::move(bytes)});
  return ParseMarket(std::move(files), {.format = std::string(format)});
}

absl::StatusOr<ParsedInstance> ReadInstance(std::string_view path, std::string_view format) {
  TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(path));
  return ParseInstance(std::move(bytes), PlaceOf(path), format);
}

absl::StatusOr<ParsedInstance> ReadMarket(std::span<const InputPath> paths,
                                          const ReadOptions& options) {
  std::vector<InputFile> files;
  for (const InputPath& given : paths) {
    const auto same = std::ranges::find(paths, given.path, &InputPath::path);
    if (&*same == &given) {
      TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(given.path));
      files.push_back({std::string(PlaceOf(given.path)), std::move(bytes), given.side});
      continue;
    }
    // A file may be named once among the others, and once more to give its side.
    InputFile& file = *std::ranges::find(files, PlaceOf(given.path), &InputFile::place);
    if (file.side.has_value() == given.side.has_value()) {
      return BadInput("{}: this file is given twice. Name it once.", file.place);
    }
    if (given.side) file.side = given.side;
  }
  return ParseMarket(std::move(files), options);
}

}  // namespace twobody
