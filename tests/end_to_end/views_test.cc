// What `status` and `report` say of shares, measures and versions, and how they fit a window.
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>

#include <regex>

#include "tests/pipeline_support/cluster.h"
#include "tests/support/csv_rows.h"

namespace twobody {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

// One family of two solvable instances, which `tree` solves, and six that nothing solves in a
// nanosecond.
void RunTwoOfEight(const Site& site) {
  site.folder().Write(
      "all.jsonl",
      site.Output({"generate", "tree:nodes=4", "--count", "2", "--json"}) +
          site.Output({"generate", "market:students=3000,couples=30", "--count", "6", "--json"}));
  site.Output({"run", "c", "files:path=all.jsonl", "--solver", "kpr", "--solver", "tree",
               "--timeout", "1e-9"});
}

TEST(Views, EveryShareHasTheRangeThatTheUndecidedAllow) {
  const Site site;
  RunTwoOfEight(site);
  EXPECT_THAT(
      site.Output({"status", "c", "--scores"}),
      AllOf(HasSubstr("6 instances are undecided"), HasSubstr("25.0% to 100% (7.1% to 100%)"),
            HasSubstr("twobody query --campaign c --verdict unknown"),
            HasSubstr("twobody run c --timeout 0.1\n")));
  const auto json = site.Json({"status", "c", "--scores"});
  EXPECT_EQ(json["solvable_least"], 0.25);
  EXPECT_EQ(json["solvable_most"], 1);
  EXPECT_EQ(json["solvers"]["kpr"]["solved_least"], 0.25);
  // `tree` skipped the undecided, so they cannot become misses.
  const std::vector<CsvColumn> columns = {
      {"solver"}, {"solvable_least"}, {"solvable_most"}, {"solved_least"}, {"solved_most"}};
  EXPECT_THAT(
      CsvRowsOf(site.Output({"status", "--csv"}), columns),
      ElementsAre(Words{"kpr", "0.25", "1", "0.25", "1"}, Words{"tree", "0.25", "1", "1", "1"}));
  EXPECT_THAT(site.Output({"report", "c", "--out", "-"}),
              AllOf(HasSubstr("Of 8 instances, 2 to 8 (25.0% to 100%) have a stable matching"),
                    HasSubstr("kpr finds one in 25.0% to 100% of them"),
                    HasSubstr("judged under the rule mm"),
                    HasSubstr("Solved is the share of the solvable instances for which a solver "
                              "returned a stable matching"),
                    HasSubstr("&quot;least&quot;:0.25,&quot;most&quot;:1.0")));
}

TEST(Views, MeasuresAndPlacesAreThoseWorkedOutByHand) {
  const Site site;
  // Two stable matchings, of which the students' best gives both their first choice.
  site.folder().Write("in/a.txt",
                      "hospital h: b a\nhospital i: a b\nsingle a: h i\nsingle b: i h\n");
  // One, with places 1 and 2 and a student left over.
  site.folder().Write(
      "in/b.txt", "hospital h: a b c\nhospital i: b\nsingle a: h\nsingle b: h i\nsingle c: h\n");
  site.Output({"run", "c", "files:path=in", "--solver", "kpr", "--measure", "matchings",
               "--measure", "unmatched"});
  EXPECT_EQ(
      site.Json({"status", "c"})["measures"]["matchings"],
      nlohmann::json::parse(
          R"({"count": 2, "undecided": 0, "mean": 1.5, "max": 2, "values": {"1": 1, "2": 1}})"));
  const std::vector<CsvColumn> columns = {
      {"place_mean"}, {"measure_unmatched_mean"}, {"unique_share"}, {"solvable_share"}};
  EXPECT_THAT(CsvRowsOf(site.Output({"status", "--csv"}), columns),
              ElementsAre(Words{"1.25", "0.5", "0.5", "1"}));
  EXPECT_THAT(site.Output({"status", "c"}),
              testing::ContainsRegex(R"(100% \(34.2% to 100%\) +1.50 +50.0% +0.50 +100%)"));
}

TEST(Views, TheScoresOfAnEarlierVersionSaySo) {
  const Site site;
  std::filesystem::copy(SourcePath("tests/stores/format-1/store"), site.store(),
                        std::filesystem::copy_options::recursive);
  site.Output({"run", "new", "tree:nodes=4", "--count", "1", "--solver", "kpr"});
  for (const Words& view : {Words{"status", "--scores"}, Words{"status", "--csv"},
                            Words{"status", "--json"}, Words{"report", "--out", "-"}}) {
    EXPECT_THAT(site.Output(view), HasSubstr("Not as published")) << view[1];
    EXPECT_THAT(site.Output(view + Words{"new"}), testing::Not(HasSubstr("Not as published")));
  }
}

// What the command shows in a terminal of that size, without its escape codes.
std::vector<std::string> LinesInWindow(const Site& site, int columns,
                                       const std::string& arguments) {
  const std::string command =
      fmt::format("stty cols {} rows 16; TERM=xterm {} {}", columns, ProgramPath(), arguments);
  const std::string shown =
      Process({"script", "-qec", command, "/dev/null"}, {.folder = site.folder().path()})
          .Wait()
          .out;
  const std::string plain = std::regex_replace(shown, std::regex("\x1b\\[[0-9]*[a-zA-Z]"), "");
  return absl::StrSplit(absl::StrReplaceAll(plain, {{"█", "#"}, {"░", "#"}}),
                        absl::ByAnyChar("\r\n"), absl::SkipEmpty());
}

TEST(Views, TheRunningAndTheFinalTablesFitTheWindow) {
  const Site site;
  const std::vector<std::string> lines =
      LinesInWindow(site, 64,
                    "run sweep 'market:students={40,60},couples={2..16..2}' --count 20 --solver "
                    "paper --solver roth-peranson --solver kpr");
  for (const std::string& line : lines) EXPECT_LE(line.size(), 64U) << line;
  EXPECT_THAT(lines,
              AllOf(testing::Contains(testing::ContainsRegex("^sweep #+  0%  0 of 320 instances")),
                    testing::Contains(HasSubstr("of 16 families shown")),
                    testing::Contains(testing::ContainsRegex("^students +couples .*roth-peranson")),
                    testing::Contains(testing::ContainsRegex("^60 +16 +20 "))));
}

TEST(Views, WatchFollowsARunToItsEnd) {
  const Site site;
  const Gate gate;
  const Process run(Words{"env", gate.variable()} +
                        TwobodyWords(Words{"run", "--workers", "1"} + gate.campaign()),
                    {.folder = site.folder().path()});
  ASSERT_TRUE(Eventually([&] { return gate.arrivals() > 0; }));
  const auto watch = site.Start({"status", "--watch"});
  ASSERT_TRUE(
      Eventually([&] { return watch->err().find(" of 60 instances") != std::string::npos; }));
  gate.Open();
  const Finished watched = watch->Wait();
  EXPECT_EQ(watched.status, 0) << watched.err;
  EXPECT_THAT(watched.out, testing::StartsWith("c: done, 60 instances"));
}

}  // namespace
}  // namespace twobody
