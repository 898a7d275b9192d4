// All else that people write: families, campaign files, manifests and solvers' commands.
#include <filesystem>
#include <fstream>

#include "cli/campaign/campaign_file.h"
#include "external/command_line.h"
#include "external/scratch_folder.h"
#include "matching/families/catalog.h"
#include "matching/formats/suite.h"
#include "tests/fuzz/harness.h"

namespace twobody {
namespace {

void FuzzFamily(std::string_view text) {
  ParseIndex(text).IgnoreError();
  const auto sweep = ExpandSweep(text.substr(0, 200));
  const auto spec = ParseFamilySpec(sweep.ok() ? sweep->back() : text);
  if (!spec.ok()) return;
  // A census sets itself up when it is checked, which may take a second.
  if (spec->name == "census") return;
  const auto normal = NormalizeFamilySpec(*spec);
  if (!normal.ok()) return;
  Require(NormalizeFamilySpec(ParseFamilySpec(*normal).value()).value() == *normal,
          "a normal form is its own");
}

void FuzzCampaignFile(std::string_view bytes) {
  std::optional<std::string> name;
  std::vector<std::string> lists;
  uint64_t count = 0;
  double seconds = 0;
  Rule rule = Rule::kMm;
  bool json = false;
  Flags flags;
  flags.Argument("NAME", name, "");
  flags.Argument("FAMILY", lists, "");
  flags.Option("--external", "X", lists, "");
  flags.Option("--count", "N", count, "");
  flags.Option("--timeout", "S", seconds, "");
  flags.Option("--rule", "R", rule, "");
  flags.Switch("--json", json, "");
  Source source("in");
  const absl::Status status = ApplyCampaignFile(std::string(bytes), source, flags);
  Require(status.ok() || (absl::IsInvalidArgument(status) && MessageOf(status).starts_with("in:")),
          "a refusal is a BadInput that starts with the file");
}

void FuzzManifest(std::string_view bytes) {
  static ScratchFolder folder;
  if (folder.path().empty())
    Require(folder.Create().ok() && folder.Write("a", "").ok(), "there is a folder");
  std::ofstream(std::filesystem::path(folder.path()) / kManifestName, std::ios::binary) << bytes;
  const auto suite = ListSuite(folder.path());
  Require(suite.ok() || absl::IsInvalidArgument(suite.status()), "a refusal is a BadInput");
  if (!suite.ok()) return;
  for (const SuiteEntry& entry : suite->entries) {
    Require(std::filesystem::weakly_canonical(entry.path).parent_path() ==
                std::filesystem::canonical(folder.path()),
            "a suite stays within its folder");
  }
}

void FuzzCommand(std::string_view command) {
  const auto words = SplitCommand(command);
  if (!words.ok()) return;
  std::string again;
  for (const std::string& word : *words) {
    again += " " + ShellQuoted(word);
    FindPlaceholders(word).IgnoreError();
  }
  Require(SplitCommand(again).value() == *words, "quoted words split into themselves");
}

const bool kSettingsHarnessesAdded =
    AddHarness("family", FuzzFamily) && AddHarness("campaign-file", FuzzCampaignFile) &&
    AddHarness("manifest", FuzzManifest) && AddHarness("command", FuzzCommand);

}  // namespace
}  // namespace twobody
