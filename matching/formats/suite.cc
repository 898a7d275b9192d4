#include "matching/formats/suite.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "matching/base/files.h"
#include "matching/formats/csv_table.h"
#include "matching/formats/decode.h"
#include "matching/formats/handlers.h"
#include "matching/formats/lexical.h"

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

absl::StatusOr<std::vector<SuiteEntry>> ListFolder(const SuitePath& folder) {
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
  return entries;
}

// Follows links, so that neither `..` nor a link leads out of the folder.
absl::Status CheckFileWithin(const SuitePath& real_folder, const std::string& file) {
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

absl::Status ReadPromise(const CsvRow& row, SuiteEntry& entry) {
  const auto word = [&row](ManifestColumn column) {
    return absl::AsciiStrToLower(std::string(Trimmed(row.cells[column])));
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

absl::StatusOr<std::vector<SuiteEntry>> ReadManifest(const SuitePath& folder,
                                                     const std::string& manifest) {
  TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(manifest));
  TWOBODY_ASSIGN_OR_RETURN(const DecodedText decoded, Decode(std::move(bytes), manifest));
  std::error_code error;
  const SuitePath real_folder = std::filesystem::canonical(folder, error);
  if (error) return BadInput("cannot list {}: {}.", folder.string(), error.message());
  std::vector<SuiteEntry> entries;
  TWOBODY_RETURN_IF_ERROR(
      ForEachCsvRow(decoded.text, manifest, kManifestColumns, [&](const CsvRow& row) {
        const std::string place = fmt::format("{}:{}", manifest, row.line);
        TWOBODY_RETURN_IF_ERROR(At(place, CheckFileWithin(real_folder, row.cells[kFileColumn])));
        entries.push_back({folder / row.cells[kFileColumn]});
        return At(place, ReadPromise(row, entries.back()));
      }));
  return entries;
}

}  // namespace

absl::StatusOr<std::vector<SuiteEntry>> ListSuite(std::string_view path) {
  const SuitePath given(path);
  std::error_code error;
  if (is_regular_file(given, error)) return std::vector<SuiteEntry>{{given}};
  if (!is_directory(given, error)) {
    return BadInput("there is no file or folder '{}'. Check the path.", path);
  }
  const SuitePath manifest = given / kManifestName;
  auto entries = exists(manifest, error) ? ReadManifest(given, manifest) : ListFolder(given);
  if (entries.ok() && entries->empty()) {
    return BadInput("{} holds no instances. Name the folder that they are in.", path);
  }
  return entries;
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
