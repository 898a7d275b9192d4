// Suites: folders of instances, with their verdicts if there is a manifest.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/format.h"
#include "matching/terms.h"

namespace twobody {

inline constexpr const char* kManifestName = "manifest.csv";

struct SuiteEntry {
  std::string path;
  Promise promise = Promise::kNone;
  std::optional<Rule> rule;  // Under which the promise holds, if the manifest says.
};

struct Suite {
  std::vector<SuiteEntry> entries;
  std::vector<std::string> warnings;  // About the manifest.
};

// For a file, that file. For a folder with a manifest.csv, the files that it names, in its order.
// For any other folder, its files sorted by name, without hidden files, documents, pictures and
// matchings. Reads no instance, and fails if there is none.
absl::StatusOr<Suite> ListSuite(std::string_view path);

// The matching to put beside the instance when that is written in `format`: in the same format if
// it holds matchings, else as `text` with the names that a reader of the instance will see.
std::string MatchingBeside(const NamedInstance& named, const Matching& matching,
                           const FormatInfo& format);

}  // namespace twobody
