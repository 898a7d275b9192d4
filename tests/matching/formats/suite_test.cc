#include "matching/formats/suite.h"

#include <gmock/gmock.h>

#include <filesystem>

#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

using testing::HasSubstr;

TEST(Suite, WithoutAManifestIsTheInstanceFilesInOrder) {
  const TempFolder folder;
  for (const char* const name :
       {"b.smpc", "a.txt", "c", ".hidden", "README.txt", "a.matching", "a.svg", "a.txt~"}) {
    folder.Write(name, "");
  }
  std::filesystem::create_directory(folder / "inner");
  std::vector<std::string> paths;
  const Suite suite = Must(ListSuite(folder / ""));
  paths.reserve(suite.entries.size());
  for (const SuiteEntry& entry : suite.entries) paths.push_back(entry.path);
  EXPECT_THAT(paths, testing::ElementsAre(folder / "a.txt", folder / "b.smpc", folder / "c"));
  EXPECT_EQ(Must(ListSuite(folder / "c")).entries.at(0).path, folder / "c");
  EXPECT_THAT(MessageOf(ListSuite(folder / "inner").status()), HasSubstr("holds no instances"));
}

TEST(Suite, AManifestGivesTheFilesAndTheirPromises) {
  const TempFolder folder;
  for (const char* const name : {"a", "b", "c", "unlisted"}) folder.Write(name, "");
  folder.Write("manifest.csv",
               "file,id,verdict,rule\nb,1,unsolvable,kpr\na,2,solvable,mm\nc,3,unknown,\n");
  using testing::FieldsAre;
  EXPECT_THAT(Must(ListSuite(folder / "")).entries,
              testing::ElementsAre(FieldsAre(folder / "b", Promise::kUnsolvable, Rule::kKpr),
                                   FieldsAre(folder / "a", Promise::kSolvable, Rule::kMm),
                                   FieldsAre(folder / "c", Promise::kNone, std::nullopt)));
}

TEST(Suite, AManifestNamesOnlyFilesThatAreInItsFolder) {
  const TempFolder folder;
  const std::string outside = folder.Write("suite-mate", "");
  std::filesystem::create_directory(folder / "suite");
  std::filesystem::create_symlink(outside, folder / "suite/link");
  const auto refusal = [&folder](const std::string& row) {
    folder.Write("suite/manifest.csv", "file,id,verdict\n" + row);
    return MessageOf(ListSuite(folder / "suite").status());
  };
  for (const std::string& file : {outside, std::string("../suite-mate"), std::string("link")}) {
    EXPECT_THAT(refusal(file), testing::AllOf(HasSubstr("manifest.csv:2: "), HasSubstr("outside")));
  }
  EXPECT_THAT(refusal("absent"), HasSubstr("has no file 'absent'"));
  EXPECT_THAT(refusal("manifest.csv,1,solveable"), HasSubstr("Did you mean 'solvable'?"));
}

TEST(Suite, ASortedManifestLosesNoFileWhateverTheCaseOfItsName) {
  const TempFolder folder;
  for (const char* const name : {"a", "z", "unlisted"}) folder.Write(name, "");
  folder.Write("Manifest.CSV", "My suite\na,unknown\nfile,verdict\nz,solvable\n");
  EXPECT_EQ(Must(ListSuite(folder / "")).entries.size(), 2);
}

TEST(Suite, AManifestsMisnamedColumnIsPointedOut) {
  const TempFolder folder;
  folder.Write("a", "");
  folder.Write("manifest.csv", "file,verdict,rules\na,solvable,kpr\n");
  EXPECT_THAT(Must(ListSuite(folder / "")).warnings,
              testing::ElementsAre(HasSubstr("Is 'rules' meant?")));
  folder.Write("manifest.csv", "file,verdicts\na,solvable\n");
  EXPECT_THAT(MessageOf(ListSuite(folder / "").status()),
              HasSubstr("no column 'verdict'. Is 'verdicts' meant?"));
}

}  // namespace
}  // namespace twobody
