#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

std::map<std::string, std::string> FilesIn(const std::string& folder) {
  std::map<std::string, std::string> files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    files[entry.path().filename()] = ContentOf(entry);
  }
  return files;
}

TEST(Suite, ReadsBackInEveryFormatWithItsVerdictsAndMatchings) {
  const Site site;
  site.folder().Write("in/a.txt",
                      "single z: k h\nhospital k: q z\ncouple p q: (h,k)\nhospital h: z p\nsingle "
                      "y: m\nhospital m: y\n");
  const auto first =
      site.Json({"run", "c", "files:path=in", "cycle:couples=3,outside=yes", "--keep", "all"});
  for (const std::string format : {"text", "json", "csv", "smpc", "dzn", "glasgow", "hrtc"}) {
    SCOPED_TRACE(format);
    site.Output({"export", format, "--campaign", "c", "--to", format});
    const auto again = site.Json({"run", format, "files:path=" + format, "--keep", "all"});
    EXPECT_EQ(again["instances"], first["kept"]);
    int checked = 0;
    for (const auto& [name, content] : FilesIn(site.folder() / format)) {
      const std::string matching = fmt::format("{}/{}.matching", format, name.substr(0, 32));
      if (name.ends_with(".matching") || !std::filesystem::exists(site.folder() / matching)) {
        continue;
      }
      site.Output({"check", fmt::format("{}/{}", format, name), matching});
      ++checked;
    }
    EXPECT_EQ(again["solvable"], checked);
  }
  EXPECT_EQ(std::stoi(site.Output({"query", "--count"})), first["kept"]);
}

TEST(Suite, InstancesBeyondWhatIsHeldInMemoryAllArriveAndResume) {
  const Site site;
  const std::string family = "market:students=300,couples=0";
  site.folder().Write("in.jsonl", site.Output({"generate", family, "--count", "150", "--json"}));
  const Words run = {"run", "c", "files:path=in.jsonl", family, "--measure", "unmatched"};
  site.Output(run + Words{"--count", "1"});
  site.Output(run + Words{"--count", "150", "--dry-run"});
  const auto families = site.Json(run + Words{"--count", "150"})["families"];
  EXPECT_EQ(families[0]["instances"], 150);
  EXPECT_EQ(families[0]["measures"], families[1]["measures"]);
}

TEST(Suite, ConvertAndExportWarnOfGapsAndCloseThemOnRequest) {
  const Site site;
  site.folder().Write("gaps.smpc", "r 5 10 20\nr 7 20\np 10 1 5\np 20 1 7 5\n");
  site.Output({"run", "c", "files:path=gaps.smpc", "--keep", "all", "--workers", "1"});
  for (const Words& command : {Words{"convert", "gaps.smpc", "--to", "smpc"},
                               Words{"export", "out", "--to", "smpc", "--force"}}) {
    EXPECT_THAT(site.Run(command).err, testing::HasSubstr("Add --renumber")) << command[0];
    const Finished dense = site.Run(command + Words{"--renumber"});
    EXPECT_THAT(dense.err, testing::Not(testing::HasSubstr("warning"))) << command[0];
    const std::string id = site.Output({"query"}).substr(0, 32);
    EXPECT_THAT(
        command[0] == "convert" ? dense.out : ContentOf(site.folder() / ("out/" + id + ".smpc")),
        testing::HasSubstr("r 0 0 1\nr 1 1\np 0 1 0\np 1 1 1 0\n"));
  }
}

TEST(Suite, IsTheSameEachTimeAndOverwritesOnlyWhenAsked) {
  const Site site;
  site.Output({"run", "c", "cycle:couples=4", "--keep", "all"});
  site.Output({"export", "one"});
  site.Output({"export", "two"});
  const auto files = FilesIn(site.folder() / "one");
  EXPECT_EQ(files, FilesIn(site.folder() / "two"));
  EXPECT_THAT(files.at("manifest.csv"), testing::StartsWith("file,id,verdict,"));

  site.folder().Write("three/" + files.begin()->first, "mine");
  EXPECT_EQ(site.Run({"export", "three"}).status, 2);
  EXPECT_THAT(FilesIn(site.folder() / "three"),
              testing::ElementsAre(testing::Pair(testing::_, "mine")));
  site.Output({"export", "three", "--force"});
  EXPECT_EQ(files, FilesIn(site.folder() / "three"));
}

TEST(Suite, WhatReadingItsFilesWarnsOfIsShownOrCounted) {
  const Site site;
  site.folder().Write("s/a.csv", "type,name,rank,choice\nhospital,h\n");
  for (int i = 0; i < 12; ++i) site.folder().Write(fmt::format("s/empty-{}.txt", i), "");
  for (const Words& command :
       {Words{"run", "c", "files:path=s"}, Words{"generate", "files:path=s", "--json"}}) {
    EXPECT_THAT(site.Run(command).err,
                testing::AllOf(testing::HasSubstr("s/a.csv:1: there is no column quota"),
                               testing::HasSubstr("empty-0.txt: this instance is empty"),
                               testing::HasSubstr("and 3 more warnings")));
  }
}

TEST(Suite, AWrongVerdictIsABrokenPromiseUnderItsOwnRuleAlone) {
  const Site site;
  site.folder().Write("s/a.txt", ContentOf(SourcePath("tests/cases/three-students.txt")));
  site.folder().Write("s/manifest.csv", "file,id,verdict,rule\na.txt,,solvable,mm\n");
  const Finished broken = site.Run({"run", "c", "files:path=s", "--keep", "none", "--json"});
  EXPECT_EQ(broken.status, 1);
  EXPECT_EQ(nlohmann::json::parse(broken.out)["broken_promises"], 1);
  EXPECT_EQ(nlohmann::json::parse(broken.out)["kept"], 1);
  EXPECT_EQ(site.Json({"run", "other", "files:path=s", "--rule", "kpr"})["broken_promises"], 0);
}

}  // namespace
}  // namespace twobody
