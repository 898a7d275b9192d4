#include "matching/formats/suite.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "matching/base/files.h"
#include "matching/formats/handlers.h"
#include "matching/formats/reading/decode.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/csv_table.h"

namespace twobody {
namespace {

using SuitePath = std::filesystem::path;

enum ManifestColumn { kFileColumn, kVerdictColumn, kRuleColumn };
constexpr std::array<CsvColumn, 3> kManifestColumns = {{{"file"}, {"verdict"}, {"rule", false}}};

bool MayHoldInstance(const SuitePath& file) {
  const std::string name = absl::AsciiStrToLower(file.filename().string());
  if (name.starts_with('.') || name.ends_with('~')) return false;
  for (const char* const start : {"readme", "license", "licence", "thumbs.db", "desktop.ini"}) {
    if (name.starts_with(start)) return false;
  }
  for (const char* const end : {".matching", ".md", ".html", ".pdf", ".png"}) {
    if (name.ends_with(end)) return false;
  }
  return name.find(".matching.") == std::string::npos &&
         std::ranges::none_of(Formats(), [&name](const FormatInfo& format) {
           return !format.readable && name.ends_with(fmt::format(".{}", format.extension));
         });
}

absl::StatusOr<Suite> ListFolder(const SuitePath& folder) {
  std::vector<SuiteEntry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator it(folder, error); !error && it != end(it);
       it.increment(error)) {
    std::error_code ignored;
    if (it->is_regular_file(ignored) && MayHoldInstance(it->path())) {
      entries.push_back({it->path()});
    }
  }
  if (error) return BadInput("cannot list {}: {}.", folder.string(), error.message());
  std::ranges::sort(entries, {}, &SuiteEntry::path);
  return Suite{std::move(entries)};
}

// Follows links, so that neither `..` nor a link leads out of the folder.
absl::Status CheckFileWithin(const SuitePath& real_folder, std::string_view file) {
  std::error_code error;
  const SuitePath real = std::filesystem::weakly_canonical(real_folder / file, error);
  if (!error && std::ranges::mismatch(real_folder, real).in1 != real_folder.end()) {
    return BadInput("{} lies outside the suite's folder. Copy it in.", Cited(file));
  }
  if (error || !is_regular_file(real, error)) {
    return BadInput("the folder has no file {}. Put it back, or remove this row.", Cited(file));
  }
  return absl::OkStatus();
}

absl::Status ReadPromise(CsvRow row, SuiteEntry& entry) {
  const auto word = [&row](ManifestColumn column) {
    return absl::AsciiStrToLower(std::string(Trimmed(row[column])));
  };
  if (!word(kVerdictColumn).empty()) {
    TWOBODY_ASSIGN_OR_RETURN(const Verdict verdict, ParseWord<Verdict>(word(kVerdictColumn)));
    if (verdict == Verdict::kSolvable) entry.promise = Promise::kSolvable;
    if (verdict == Verdict::kUnsolvable) entry.promise = Promise::kUnsolvable;
  }
  if (!word(kRuleColumn).empty()) {
    TWOBODY_ASSIGN_OR_RETURN(entry.rule, ParseWord<Rule>(word(kRuleColumn)));
  }
  return absl::OkStatus();
}

absl::StatusOr<Suite> ReadManifest(const SuitePath& folder, const std::string& manifest) {
  TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(manifest));
  TWOBODY_ASSIGN_OR_RETURN(const DecodedText decoded, Decode(std::move(bytes), manifest));
  std::error_code error;
  const SuitePath real_folder = std::filesystem::canonical(folder, error);
  if (error) return BadInput("cannot list {}: {}.", folder.string(), error.message());
  Source source(manifest);
  if (!decoded.warning.empty()) source.warnings().push_back(decoded.warning);
  TWOBODY_ASSIGN_OR_RETURN(const CsvHeader header,
                           CsvHeader::Find(decoded.text, kManifestColumns, source));
  if (!header.has(kRuleColumn) && !header.Hint(kRuleColumn).empty()) {
    source.WarnAt(header.line(),
                  "there is no column rule, so the verdicts hold under every rule.{}",
                  header.Hint(kRuleColumn));
  }

  Suite suite;
  const auto likeness = [&](CsvRow row) {
    const std::string verdict = absl::AsciiStrToLower(std::string(row[kVerdictColumn]));
    return LikenessBy(CheckFileWithin(real_folder, row[kFileColumn]).ok(),
                      ParseWord<Verdict>(verdict).ok());
  };
  const auto add = [&](CsvRow row) {
    const std::string place = fmt::format("{}:{}", manifest, source.line());
    TWOBODY_RETURN_IF_ERROR(At(place, CheckFileWithin(real_folder, row[kFileColumn])));
    suite.entries.push_back({folder / row[kFileColumn]});
    return At(place, ReadPromise(row, suite.entries.back()));
  };
  TWOBODY_RETURN_IF_ERROR(ForEachCsvRow(decoded.text, header, source, {likeness, add}));
  suite.warnings = std::move(source.warnings());
  return suite;
}

// Windows and macOS do not mind the case of a file's name, so their users need not.
absl::StatusOr<Suite> ListFolderOrManifest(const SuitePath& folder) {
  if (std::error_code ignored; exists(folder / kManifestName, ignored))
    return ReadManifest(folder, folder / kManifestName);
  TWOBODY_ASSIGN_OR_RETURN(Suite files, ListFolder(folder));
  for (const SuiteEntry& file : files.entries) {
    if (IsKeyword(SuitePath(file.path).filename().string(), kManifestName) &&
        !ReadInstance(file.path).ok()) {
      return ReadManifest(folder, file.path);
    }
  }
  return files;
}

}  // namespace

absl::StatusOr<Suite> ListSuite(std::string_view path) {
  const SuitePath given(path);
  std::error_code error;
  if (is_regular_file(given, error)) return Suite{{{given}}};
  if (!is_directory(given, error)) {
    return BadInput("there is no file or folder '{}'. Check the path.", path);
  }
  absl::StatusOr<Suite> suite = ListFolderOrManifest(given);
  if (suite.ok() && suite->entries.empty()) {
    return BadInput("{} holds no instances. Name the folder that they are in.", path);
  }
  return suite;
}

std::string MatchingBeside(const NamedInstance& named, const Matching& matching,
                           const FormatInfo& format) {
  const auto& [instance, names] = named;
  const FormatHandlers& handlers = *format.handlers;
  if (format.holds_matchings) return handlers.write_matching(instance, names, matching);
  if (handlers.numbers == nullptr) return MatchingText(instance, names, matching);
  return Numbering(instance, names, *handlers.numbers).MatchingText(matching);
}

}  // namespace twobody
