// The family `files`: the user's own instances, each read when it is visited.
#include "matching/base/files.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <optional>
#include <utility>
#include <vector>

#include "matching/families/files/instance_stream.h"
#include "matching/families/generated_family.h"
#include "matching/families/settings.h"
#include "matching/families/table.h"
#include "matching/formats/format.h"
#include "matching/formats/suite.h"

namespace twobody {
namespace {

constexpr auto kFilesKeys = std::to_array<FamilyKey>({
    {"path", "", "A folder, a file with one instance or many, or - for standard input"},
});

// A pipe can be read only once, and nothing can be known of it beforehand.
bool IsPipedPath(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_fifo(path, ignored);
}

class FilesFamily : public Family {
 public:
  // `streamed` says of each entry whether it may hold several instances.
  FilesFamily(Suite suite, std::vector<bool> streamed)
      : suite_(std::move(suite)),
        streamed_(std::move(streamed)),
        has_streams_(std::ranges::count(streamed_, true) > 0) {}

  std::optional<uint64_t> positions() const override {
    return has_streams_ ? std::nullopt : std::optional<uint64_t>(suite_.entries.size());
  }
  bool ends() const override { return true; }
  std::span<const std::string> warnings() const override { return warnings_; }

  absl::Status Visit(uint64_t /*seed*/, IndexRange range, MemberVisitor visitor) override {
    const WholePositions whole(range);
    if (whole.begin < next_position_) TWOBODY_RETURN_IF_ERROR(Rewind());
    while (next_position_ < whole.end) {
      TWOBODY_ASSIGN_OR_RETURN(const bool found, Advance());
      if (!found) break;
      const uint64_t position = next_position_++;
      if (position < whole.begin) continue;
      TWOBODY_ASSIGN_OR_RETURN(const bool go_on, Show(position, visitor));
      if (!go_on) break;
    }
    return absl::OkStatus();
  }

 private:
  absl::Status Rewind() {
    if (const std::string& path = suite_.entries[0].path; IsPipedPath(path)) {
      return BadInput("{} can be read only once. Save it in a file.", PlaceOf(path));
    }
    next_entry_ = next_position_ = 0;
    stream_.reset();
    return absl::OkStatus();
  }

  // Moves to the next instance, without reading it. False after the last.
  absl::StatusOr<bool> Advance() {
    if (stream_.has_value()) {
      TWOBODY_ASSIGN_OR_RETURN(const bool found, stream_->Next());
      if (found) return true;
      stream_.reset();
    }
    if (next_entry_ == suite_.entries.size()) return false;
    const size_t entry = next_entry_++;
    if (!streamed_[entry]) return true;
    const std::string& path = suite_.entries[entry].path;
    TWOBODY_ASSIGN_OR_RETURN(stream_, InstanceStream::Open(path));
    TWOBODY_ASSIGN_OR_RETURN(const bool found, stream_->Next());
    if (!found) return BadInput("{} is empty, so it holds no instances.", PlaceOf(path));
    return true;
  }

  // Returns the visitor's answer.
  absl::StatusOr<bool> Show(uint64_t position, MemberVisitor visitor) {
    const SuiteEntry& entry = suite_.entries[next_entry_ - 1];
    TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed,
                             stream_.has_value() ? stream_->Parse() : ReadInstance(entry.path));
    warnings_ = std::exchange(suite_.warnings, {});
    warnings_.insert(warnings_.end(), parsed.warnings.begin(), parsed.warnings.end());
    const std::string source = stream_.has_value() ? stream_->source() : entry.path;
    const bool by_manifest = entry.promise != Promise::kNone || parsed.promise == Promise::kNone;
    return visitor({.index = {position, 0},
                    .instance = parsed.instance,
                    .promise = by_manifest ? entry.promise : parsed.promise,
                    .names = &parsed.names,
                    .source = source,
                    .promise_rule = by_manifest ? entry.rule : parsed.promise_rule});
  }

  Suite suite_;
  std::vector<bool> streamed_;
  bool has_streams_;
  size_t next_entry_ = 0;
  uint64_t next_position_ = 0;
  std::optional<InstanceStream> stream_;  // Of the entry at hand, if that is streamed.
  std::vector<std::string> warnings_;
};

absl::StatusOr<std::unique_ptr<Family>> MakeFiles(FamilySettings& settings) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string path, settings.Text("path"));
  if (settings.only_checking()) return nullptr;
  if (IsPipedPath(path)) return std::make_unique<FilesFamily>(Suite{{{path}}}, std::vector{true});
  TWOBODY_ASSIGN_OR_RETURN(Suite suite, ListSuite(path));
  // A folder may have very many files, so there only their names are looked at.
  std::vector<bool> streamed;
  streamed.reserve(suite.entries.size());
  for (const SuiteEntry& entry : suite.entries) streamed.push_back(IsNamedAsJsonLines(entry.path));
  if (suite.entries[0].path == path) {
    TWOBODY_ASSIGN_OR_RETURN(InstanceStream stream, InstanceStream::Open(path));
    TWOBODY_ASSIGN_OR_RETURN(streamed[0], std::move(stream).HasSeveral());
  }
  return std::make_unique<FilesFamily>(std::move(suite), std::move(streamed));
}

}  // namespace

FamilyInfo FilesFamilyInfo() {
  return {.name = "files",
          .summary = "Your own files, with a suite's verdicts as promises",
          .example = "files:path=suite",
          .version = 1,
          .origin = Origin::kFiles,
          .keys = kFilesKeys,
          .make = MakeFiles};
}

}  // namespace twobody
