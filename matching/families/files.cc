// The family `files`: the user's own instances, each read when it is visited.
#include <array>
#include <vector>

#include "matching/families/generated_family.h"
#include "matching/families/settings.h"
#include "matching/families/table.h"
#include "matching/formats/format.h"
#include "matching/formats/suite.h"

namespace twobody {
namespace {

constexpr auto kFilesKeys = std::to_array<FamilyKey>({
    {"path", "", "A file or a folder; a manifest.csv in the folder gives the order and promises"},
});

class FilesFamily : public Family {
 public:
  explicit FilesFamily(Suite suite) : suite_(std::move(suite)) {}

  std::optional<uint64_t> positions() const override { return suite_.entries.size(); }
  std::span<const std::string> warnings() const override { return warnings_; }

  absl::Status Visit(uint64_t /*seed*/, IndexRange range, MemberVisitor visitor) override {
    const WholePositions whole(range);
    for (uint64_t position = whole.begin; position < whole.end; ++position) {
      const SuiteEntry& entry = suite_.entries[position];
      TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed, ReadInstance(entry.path));
      warnings_ = std::move(parsed.warnings);
      if (position == whole.begin)
        warnings_.insert(warnings_.begin(), suite_.warnings.begin(), suite_.warnings.end());
      if (!visitor({{position, 0},
                    parsed.instance,
                    entry.promise,
                    &parsed.names,
                    entry.path,
                    entry.rule})) {
        break;
      }
    }
    return absl::OkStatus();
  }

 private:
  Suite suite_;
  std::vector<std::string> warnings_;
};

absl::StatusOr<std::unique_ptr<Family>> MakeFiles(FamilySettings& settings) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string path, settings.Text("path"));
  if (settings.only_checking()) return nullptr;
  TWOBODY_ASSIGN_OR_RETURN(Suite suite, ListSuite(path));
  return std::make_unique<FilesFamily>(std::move(suite));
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
