#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/views/entry.h"
#include "matching/base/files.h"
#include "matching/formats/format.h"

namespace twobody {

// Writes a suite: instances, a stable matching for each solvable one, and manifest.csv. Files are
// gathered out of sight first, so a failure leaves the folder as it was.
class SuiteWriter {
 public:
  SuiteWriter(std::filesystem::path folder, const FormatInfo& format, bool renumber,
              Overwrite overwrite);
  SuiteWriter(const SuiteWriter&) = delete;
  ~SuiteWriter();

  absl::Status Begin();
  absl::Status Add(const StoredEntry& stored);
  absl::Status Finish();
  // Whether some file has numbers with gaps, which renumbering would close.
  bool wrote_gaps() const { return wrote_gaps_; }

 private:
  absl::Status CheckFree(const std::string& name) const;
  absl::Status Put(const std::string& name, const std::string& content);

  const std::filesystem::path folder_;
  const std::filesystem::path draft_;
  const FormatInfo& format_;
  const bool renumber_;
  const Overwrite overwrite_;
  bool wrote_gaps_ = false;
  bool made_folder_ = false;
  std::string manifest_;
  std::vector<std::string> names_;
};

}  // namespace twobody
