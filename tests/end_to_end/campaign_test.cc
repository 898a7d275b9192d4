#include <set>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

using testing::HasSubstr;

TEST(Campaign, TotalsAreThoseOfSolvingEachInstanceAlone) {
  const Site site;
  const std::string family = "market:students=8,couples=3,hospitals=4";
  const auto totals = site.Json(
      {"run", "c", family, "--count", "40", "--seed", "5", "--solver", "paper", "--rule", "bis"});
  std::map<std::string, int> outcomes = {{"missed", 0}};
  int unsolvable = 0;
  for (const std::string& line :
       LinesOf(site.Output({"generate", family, "--count", "40", "--seed", "5", "--json"}))) {
    const ProcessOptions input = {.input = nlohmann::json::parse(line)["instance"]};
    const bool solvable = Twobody({"solve", "-", "--rule", "bis"}, input).status == 0;
    const std::string outcome = nlohmann::json::parse(
        Twobody({"solve", "-", "--rule", "bis", "--solver", "paper", "--json"}, input)
            .out)["outcome"];
    ++outcomes[outcome];
    outcomes["missed"] += solvable && outcome != "stable" ? 1 : 0;
    unsolvable += solvable ? 0 : 1;
  }
  EXPECT_GT(unsolvable, 0);
  EXPECT_EQ(totals["unsolvable"], unsolvable);
  EXPECT_EQ(totals["solvers"]["paper"], nlohmann::json(outcomes));
  EXPECT_EQ(totals["kept"], unsolvable + outcomes["missed"]);
  EXPECT_EQ(totals, site.Json({"status", "c"}));
}

TEST(Campaign, CensusesGiveTheKnownCounts) {
  const auto totals = Site().Json({"run", "c", "census:couples=2,hospitals=2,list=3",
                                   "census:couples=3,hospitals=3,list=2", "--keep", "none"});
  EXPECT_EQ(totals["families"][0]["instances"], 134'830);
  EXPECT_EQ(totals["families"][0]["unsolvable"], 5'126);
  EXPECT_EQ(totals["families"][1]["instances"], 3'821'296);
  EXPECT_EQ(totals["families"][1]["unsolvable"], 334'540);
}

TEST(Campaign, ResultsDependOnNeitherWorkersNorExtending) {
  const Words campaign = {"c", "tree:nodes={4,5}", "--solver", "paper", "--keep", "all"};
  const Site site;
  site.Output(Words{"run"} + campaign + Words{"--count", "700", "--workers", "3"});
  site.Output({"run", "c", "--count", "3000", "--workers", "1"});
  EXPECT_EQ(site.Results("c"), UndisturbedResults(campaign + Words{"--count", "3000"}));
}

TEST(Campaign, WhatIsFixedCannotChange) {
  const Site site;
  const std::string before = site.Output({"run", "c", "tree:nodes=5", "--count", "50", "--json"});
  for (const Words& change : std::vector<Words>{{"tree:nodes=6"},
                                                {"--seed", "1"},
                                                {"--rule", "kpr"},
                                                {"--keep", "all"},
                                                {"--solver", "paper"},
                                                {"--count", "49"}}) {
    const Finished refused = site.Run(Words{"run", "c"} + change);
    EXPECT_EQ(refused.status, 2) << change[0];
    EXPECT_THAT(refused.err, HasSubstr("the campaign 'c'"));
  }
  EXPECT_EQ(site.Output({"run", "c", "tree:quota=1,nodes=5", "--timeout", "9", "--json"}), before);
}

TEST(Campaign, AMistakeIsExplainedAndLeavesNoStore) {
  const Site site;
  site.folder().Write("bad/a.txt", "hospital h: s\nsingle s: hh\n");
  const std::vector<std::pair<Words, std::string>> mistakes = {
      {{"c", "tre:nodes=5", "--count", "1"}, "Did you mean 'tree'?"},
      {{"c", "tree:nodes=5"}, "--count"},
      {{"c", "tree:nodes=5", "--count", "1", "--solver", "papre"}, "Did you mean 'paper'?"},
      {{"c", "tree:nodes=5", "--cuont", "1"}, "Did you mean '--count'?"},
      {{"tree:nodes=5", "--count", "1"}, "name comes first"},
      {{"c", "tree:nodes=5", "tree:nodes=5", "--count", "1"}, "given twice"},
      {{"c", "files:path=bad"}, "a.txt:2"},
      {{"c", "cycle:couples=2", "--solver", "x", "--external", "x=./absent {}"}, "absent"},
      {{"c", "cycle:couples=2", "--keep", "none", "--stop-after", "1"}, "stores none"},
      {{"c", "cycle:couples=2", "--store", "bad"}, "is not a store"},
      {{"c", "stored:"}, "no store"},
      {{"c"}, "no store"}};
  for (const auto& [words, explanation] : mistakes) {
    const Finished refused = site.Run(Words{"run"} + words);
    EXPECT_EQ(refused.status, 2) << explanation;
    EXPECT_THAT(refused.err, HasSubstr(explanation));
    EXPECT_FALSE(std::filesystem::exists(site.store())) << explanation;
  }
}

TEST(Campaign, StopAfterPausesAtItsCounterexamplesAndResumes) {
  const Words campaign = {"c", "census:couples=2,hospitals=2,list=2"};
  const Site site;
  const auto paused =
      site.Json(Words{"run"} + campaign + Words{"--stop-after", "3", "--workers", "1"});
  EXPECT_EQ(paused["state"], "paused");
  EXPECT_EQ(paused["kept"], 3);
  site.Output({"run", "c"});
  EXPECT_EQ(site.Results("c"), UndisturbedResults(campaign));
}

TEST(Campaign, AnInstanceIsStoredOnceAndEachResultReplays) {
  const Site site;
  site.folder().Write("mine/one.txt", ContentOf(SourcePath("tests/cases/lemma-3-fails.txt")));
  site.folder().Write(
      "mine/two.txt",
      "couple b a: (x,y)\ncouple f e: (y,-) (-,y)\nsingle c: x\ncouple g h: (x,-) (-,x)\n"
      "hospital y: e a f\nhospital x: b h c g\n");
  for (const char* name : {"first", "second"}) {
    site.Output({"run", name, "files:path=mine", "--solver", "paper", "--keep", "all"});
  }
  ASSERT_EQ(site.Output({"query", "--count"}), "1\n");
  const auto results = site.Json({"show", site.Output({"query"}).substr(0, 6)})["results"];
  ASSERT_EQ(results.size(), 4U);
  std::set<std::string> outcomes;
  for (const auto& result : results) {
    const Finished replay =
        Twobody({"solve", "-", "--solver", "paper", "--json"}, {.input = result["instance"]});
    EXPECT_EQ(nlohmann::json::parse(replay.out)["outcome"], result["outcomes"]["paper"]);
    outcomes.insert(result["outcomes"]["paper"]);
  }
  EXPECT_THAT(outcomes, testing::ElementsAre("stable", "unstable"));
  site.Output({"remove", "first"});
  EXPECT_EQ(site.Json({"query", "--missed-by", "paper"})["campaign"], "second");
  site.Output({"remove", "second"});
  EXPECT_EQ(site.Json({"store", "verify"})["instances"], 0);
}

TEST(Campaign, ShowExplainsAndItsCommandMakesTheInstanceAgain) {
  const Site site;
  site.Output({"run", "c", "tree:nodes=12", "--count", "3e4", "--solver", "paper"});
  const auto entry = site.Json({"query", "--missed-by", "paper", "--limit", "1"});
  EXPECT_THAT(site.Output({"show", entry["id"]}),
              testing::AllOf(HasSubstr("paper: unstable"), HasSubstr("blocking: "),
                             HasSubstr("no option blocks it")));
  const std::string command = site.Json({"show", entry["id"]})["results"][0]["generate"];
  const Finished again =
      Process({"sh", "-c", "twobody() { \"$0\" \"$@\"; }; " + command + " --json", ProgramPath()})
          .Wait();
  EXPECT_EQ(nlohmann::json::parse(again.out)["instance"], entry["instance"]);
}

TEST(Campaign, StoredMembersAreFixedWhenItIsMade) {
  const Site site;
  site.Output({"run", "cycles", "cycle:couples=3"});
  const Words again = {"run", "again", "stored:verdict=unsolvable", "--solver", "kpr"};
  const auto totals = site.Json(again);
  EXPECT_EQ(totals["unsolvable"], std::stoi(site.Output({"query", "--count"})));
  site.Output({"run", "more", "cycle:couples=5"});
  site.Output({"remove", "cycles"});
  EXPECT_EQ(site.Json(again), totals);
  EXPECT_THAT(site.Run({"run", "x", "stored:missed-by=tree"}).err, HasSubstr("no stored instance"));
  site.Output({"store", "verify"});
}

TEST(Campaign, ADryRunJudgesAResumptionAsTheRunWould) {
  const Site site;
  site.folder().Write("mine/a.txt", "single s:");
  site.Output({"run", "c", "tree:nodes=5", "files:path=mine", "--count", "5"});
  const Words again = {"run", "--dry-run", "c", "tree:nodes=5", "files:path=mine"};
  EXPECT_EQ(site.Output(again), "tree:nodes=5\nfiles:path=mine\n");
  EXPECT_EQ(site.Output({"run", "--dry-run", "c", "--count", "9"}), site.Output(again));
  site.folder().Write("mine/a.txt", "single t:");
  for (const Words& refused :
       {again, {"run", "--dry-run", "d"}, {"run", "--dry-run", "c", "--seed", "4"}}) {
    EXPECT_EQ(site.Run(refused).status, 2);
  }
  EXPECT_THAT(site.Output({"pause", "c"}), HasSubstr("c is done"));
  EXPECT_EQ(site.Output({"status", "--workers"}), "No worker has joined.\n");
}

TEST(Campaign, ADryRunJudgesTheStoreAsTheRunWould) {
  const Site site;
  const auto expect_alike = [&](Words words, int status, const std::string& cause) {
    words.emplace_back("--dry-run");
    const Finished dry = site.Run(words);
    words.pop_back();
    const Finished real = site.Run(words);
    EXPECT_EQ(dry.status, status) << dry.err;
    EXPECT_EQ(real.status, status) << real.err;
    EXPECT_THAT(dry.err, HasSubstr(cause));
    EXPECT_THAT(real.err, HasSubstr(cause));
  };
  site.folder().Write("papers/draft.tex", "");
  expect_alike({"run", "c", "tree:nodes=5", "--count", "5", "--store", "papers"}, 2, "not a store");
  expect_alike({"run", "c", "tree:nodes=5", "--count", "5", "--store", "papers/draft.tex"}, 4,
               "Not a directory");
  expect_alike({"run", "c", "tree:nodes=5", "stored", "--count", "5", "--store", "new"}, 2,
               "no store at new");
  EXPECT_FALSE(std::filesystem::exists(site.folder().path() / "new"));

  site.Output({"run", "c", "tree:nodes=5", "--count", "5", "--keep", "all"});
  expect_alike({"run", "d", "stored:campaign=nope"}, 2, "nope");
  expect_alike({"run", "d", "stored:verdict=unsolvable"}, 2, "no stored instance");
  expect_alike({"run", "d", "stored:campaign=c"}, 0, "");
}

TEST(Campaign, AClosedPipeIsQuiet) {
  const Site site;
  site.Output({"run", "c", "tree:nodes=9", "--count", "5000", "--keep", "all"});
  const Finished piped = Process({"sh", "-c", "\"$0\" query --json | head -n 1", ProgramPath()},
                                 {.folder = site.folder().path()})
                             .Wait();
  EXPECT_EQ(LinesOf(piped.out).size(), 1U);
  EXPECT_EQ(piped.err, "");
}

}  // namespace
}  // namespace twobody
