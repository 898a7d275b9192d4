#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/process.h"

namespace twobody {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

// Hill does not rank Ana, and North ranks Ana and Cem the same.
constexpr std::string_view kExplainedMarket =
    "hospital North: (Cem Ana)\n"
    "hospital Bay quota 2: Dee Bo Ana Eli\n"
    "hospital Hill quota 2: Bo\n"
    "single Cem: North\n"
    "single Ana: Hill North Bay\n"
    "couple Bo Dee: (Hill,Bay)\n"
    "single Eli: Bay\n";
constexpr std::string_view kExplainedImpasse =
    "hospital North: Ana Cem\n"
    "hospital Bay: Cem Bo\n"
    "hospital Hill: Dee\n"
    "couple Ana Bo: (North,Bay)\n"
    "single Cem: North Bay\n"
    "single Dee: Hill\n";

Finished ExplainText(std::string_view market, std::vector<std::string> flags = {}) {
  flags.insert(flags.begin(), {"explain", "-"});
  return Twobody(flags, {.input = std::string(market)});
}

// Paragraphs are wrapped.
std::string OnOneLine(const std::string& text) {
  std::string line;
  for (const char c : text) {
    if (c != ' ' && c != '\n') {
      line += c;
    } else if (!line.ends_with(' ')) {
      line += ' ';
    }
  }
  return line;
}

TEST(ExplainCommandTest, CountsChoicesOnTheListsAsWritten) {
  const Finished finished = ExplainText(kExplainedMarket, {"--json"});
  EXPECT_EQ(finished.status, 0);
  EXPECT_EQ(nlohmann::json::parse(finished.out), nlohmann::json::parse(R"({
      "solvable": true, "rule": "mm", "complete": true, "stable": true,
      "choices": {"1": 3, "3": 1}, "unmatched": 1, "unmatched_students": ["Eli"],
      "free_posts": {"Hill": 1}, "last_taken": {"North": 1, "Bay": 2, "Hill": 1},
      "matching": {"Cem": "North", "Ana": "Bay", "Bo": "Hill", "Dee": "Bay", "Eli": null}})"));
  EXPECT_EQ(ExplainText(kExplainedMarket, {"--to", "csv"}).out,
            "student,hospital,choice,partner\nCem,North,1,\nAna,Bay,3,\nBo,Hill,1,Dee\n"
            "Dee,Bay,1,Bo\nEli,,,\n");
}

TEST(ExplainCommandTest, TheTableKeepsAPlacementThatIsOffTheList) {
  const TempFolder folder;
  const std::string given = folder.Write("given.txt", "Ana Hill\nCem North\n");
  EXPECT_THAT(ExplainText(kExplainedMarket, {"--matching", given, "--to", "csv"}).out,
              HasSubstr("Cem,North,1,\nAna,Hill,,\n"));
}

TEST(ExplainCommandTest, TellsAStudentWhyEachBetterChoiceWasNotToBeHad) {
  EXPECT_EQ(OnOneLine(ExplainText(kExplainedMarket, {"--student", "Ana"}).out),
            "Ana got their 3rd choice, Bay. - 1st choice, Hill: Hill did not rank Ana. - 2nd "
            "choice, North: North is full, and ranks Ana the same as Cem, whom it holds and does "
            "not give up for a tie. ");
  EXPECT_THAT(OnOneLine(ExplainText(kExplainedMarket, {"--student", "Eli"}).out),
              HasSubstr("Bay filled its 2 posts with students whom it ranks above Eli"));
  const Finished mistyped = ExplainText(kExplainedMarket, {"--student", "Anna"});
  EXPECT_EQ(mistyped.status, 2);
  EXPECT_THAT(mistyped.err, HasSubstr("Did you mean 'Ana'?"));
}

TEST(ExplainCommandTest, AnUnstableMatchingExitsAsCheckWould) {
  const TempFolder folder;
  const std::string matching =
      folder.Write("m.txt", "Cem North\nEli Bay\nBo Hill\nDee Bay\nAna -\n");
  const Finished finished = ExplainText(kExplainedMarket, {"--matching", matching, "--json"});
  EXPECT_EQ(finished.status, 1);
  const auto json = nlohmann::json::parse(finished.out);
  EXPECT_EQ(json["solvable"], true);
  EXPECT_EQ(json["stable"], false);
  EXPECT_THAT(ExplainText(kExplainedMarket, {"--matching", matching, "--student", "Ana"}).out,
              HasSubstr("3rd choice, Bay: it was to be had"));
}

TEST(ExplainCommandTest, ShowsTheCauseOfNoneAndTheWaysOut) {
  const Finished finished = ExplainText(kExplainedImpasse, {"--json"});
  EXPECT_EQ(finished.status, 1);
  const auto json = nlohmann::json::parse(finished.out);
  EXPECT_EQ(json["solvable"], false);
  EXPECT_EQ(json["blocking"], 1);
  EXPECT_EQ(json["extra_posts"].size(), 1);
  EXPECT_TRUE(json["solvable_under"].empty());
  const std::string obstruction = json["obstruction"];
  EXPECT_THAT(obstruction, Not(HasSubstr("Dee")));
  EXPECT_EQ(Twobody({"solve", "-"}, {.input = obstruction}).status, 1);
  const std::string text = OnOneLine(ExplainText(kExplainedImpasse).out);
  EXPECT_THAT(text, HasSubstr("Cem takes Bay. Bay lets Bo go, so Bo's partner Ana leaves North."));
  EXPECT_THAT(text, HasSubstr("not by itself a proof"));
  const Finished other_rules =
      Twobody({"explain", SourcePath("tests/cases/quota-tree-mm.txt"), "--json"});
  EXPECT_THAT(nlohmann::json::parse(other_rules.out)["solvable_under"],
              testing::ElementsAre("bis", "kpr", "kpr+"));
}

TEST(ExplainCommandTest, NamesStayTextOnThePageAndInTheTable) {
  const std::string market = "hospital \"<b>&\": \"=1+1\"\nsingle \"=1+1\": \"<b>&\"\n";
  const std::string page = ExplainText(market, {"--out", "-"}).out;
  EXPECT_THAT(page, HasSubstr("&lt;b&gt;&amp;"));
  EXPECT_THAT(page, Not(HasSubstr("<b>")));
  EXPECT_THAT(page, HasSubstr("<svg"));
  EXPECT_THAT(page, Not(HasSubstr("http")));
  EXPECT_THAT(ExplainText(market, {"--to", "csv"}).out, HasSubstr("'=1+1"));
}

TEST(ExplainCommandTest, ReplacesOnlyItsOwnPages) {
  const TempFolder folder;
  for (int run = 0; run < 2; ++run) {
    EXPECT_EQ(ExplainText(kExplainedImpasse, {"--out", folder / "page.html"}).status, 1);
  }
  EXPECT_THAT(ContentOf(folder / "page.html"), HasSubstr("The circle of moves"));
  const std::string other = folder.Write("notes.html", "mine");
  EXPECT_EQ(ExplainText(kExplainedMarket, {"--out", other}).status, 2);
  EXPECT_EQ(ContentOf(other), "mine");
}

}  // namespace
}  // namespace twobody
