#include "tests/pipeline_support/cluster.h"
#include "tests/support/csv_rows.h"

namespace twobody {
namespace {

// `--solver NAME --external NAME=...` for a shell script.
Words ScriptSolver(const Site& site, const std::string& name, const std::string& script) {
  return {"--solver", name, "--external",
          name + "=sh " + site.folder().Write(name + ".sh", script) + " {}"};
}

TEST(Scores, EachKindOfSolverGetsItsDue) {
  const Site site;
  // Two of these four cycles are solvable. The memory is for the honest one under the sanitizers.
  const auto totals = site.Json(
      Words{"run", "c", "cycle:couples=2", "--memory", "1e9"} +
      ScriptSolver(site, "honest", "exec " + ProgramPath() + " solve \"$1\"") +
      ScriptSolver(site, "denier", "echo none") + ScriptSolver(site, "liar", "echo s1 -") +
      ScriptSolver(site, "crasher", "echo my last words >&2; kill -SEGV $$") +
      ScriptSolver(site, "flooder", "exec yes"));
  EXPECT_EQ(totals["solvers"], nlohmann::json::parse(R"({
    "honest": {"stable": 2, "none": 2, "missed": 0}, "denier": {"none": 4, "missed": 2},
    "liar": {"unstable": 4, "missed": 2}, "crasher": {"error": 4, "missed": 2},
    "flooder": {"error": 4, "missed": 2}})"));
  EXPECT_THAT(site.Output({"show", site.Output({"query"}).substr(0, 32)}),
              testing::HasSubstr("my last words"));

  const auto scores = site.Json({"status", "c", "--scores"})["solvers"];
  EXPECT_EQ(scores["liar"]["unmatched_mean"], 4);
  EXPECT_GE(scores["liar"]["blocking_mean"], 2);
  EXPECT_EQ(scores["honest"]["solved_share"], 1);
  // Wilson's lower bound for 2 of 2 is 2 / (2 + 1.96^2).
  EXPECT_NEAR(scores["honest"]["solved_low"].get<double>(), 0.3424, 1e-4);
  EXPECT_NEAR(scores["liar"]["solved_high"].get<double>(), 1 - 0.3424, 1e-4);

  const auto hung = site.Json(Words{"run", "hung", "cycle:couples=2", "--timeout", "0.3"} +
                              ScriptSolver(site, "hanger", "sleep 1000"));
  EXPECT_EQ(hung["solvers"]["hanger"]["timeout"], 4);
  EXPECT_THAT(site.Output({"status", "hung"}),
              testing::AllOf(testing::HasSubstr("hanger ran out of time on 4 instances"),
                             testing::HasSubstr("twobody run hung --timeout 3 --external")));
}

TEST(Scores, AMatchingIsJudgedAndExplainedUnderTheCampaignsRule) {
  const Site site;
  // Under bis, h gives up the couple p q for g w, rather than its two worst students.
  site.folder().Write(
      "in.txt", "hospital h quota 3: p g s w q\ncouple p q: (h,h)\ncouple g w: (h,h)\nsingle s: h");
  const auto shown = [&](const std::string& rule) {
    site.Output(Words{"run", rule, "files:path=in.txt", "--rule", rule, "--keep", "all"} +
                ScriptSolver(site, "mine", "echo p h; echo q h; echo s h"));
    return site.Output({"show", site.Output({"query"}).substr(0, 32), "--campaign", rule});
  };
  EXPECT_THAT(shown("kpr"), testing::HasSubstr("mine: stable"));
  EXPECT_THAT(shown("bis"), testing::HasSubstr("let go of q and p"));
}

TEST(Scores, AnEditedScriptCannotJoinItsOldScores) {
  const Site site;
  const Words campaign = {"run", "c", "tree:nodes=4", "--count"};
  site.Output(campaign + Words{"5"} + ScriptSolver(site, "mine", "echo none"));
  EXPECT_THAT(site.Run({"run", "c", "--count", "9"}).err,
              testing::HasSubstr("--external 'mine=sh "));
  const Finished edited =
      site.Run(campaign + Words{"9"} + ScriptSolver(site, "mine", "echo gave_up"));
  EXPECT_EQ(edited.status, 2);
  EXPECT_THAT(edited.err, testing::HasSubstr("has changed"));

  const Finished midway = site.Run(Words{"run", "d", "tree:nodes=4", "--count", "50"} +
                                   ScriptSolver(site, "mine", "echo '#' >>\"$0\"; echo none"));
  EXPECT_EQ(midway.status, 4);
  EXPECT_THAT(midway.err, testing::HasSubstr("have changed"));
  EXPECT_EQ(site.Json({"status", "d"})["instances"], 0);
}

TEST(Scores, TheCsvHasARowForEachFamilyAndSolverAndNoFormula) {
  const Site site;
  site.Output({"run", "=1+1", "tree:nodes={4,6}", "--count", "30", "--solver", "paper", "--solver",
               "tree"});
  const std::string csv = site.Output({"status", "--csv"});
  EXPECT_THAT(LinesOf(csv)[1], testing::HasSubstr("'=1+1"));
  const std::vector<CsvColumn> columns = {
      {"family_nodes"}, {"solver"}, {"stable"}, {"solved_share"}};
  EXPECT_THAT(CsvRowsOf(csv, columns),
              testing::ElementsAre(Words{"4", "paper", "30", "1"}, Words{"4", "tree", "30", "1"},
                                   Words{"6", "paper", "30", "1"}, Words{"6", "tree", "30", "1"}));
}

TEST(Scores, AnAnswerThatBreaksAQuotaIsInNoMean) {
  const Site site;
  site.folder().Write("in/a.txt", "hospital h: a b\nsingle a: h\nsingle b: h\n");
  site.folder().Write("in/b.txt",
                      "hospital h quota 2: a b c\nsingle a: h\nsingle b: h\nsingle c: h\n");
  EXPECT_THAT(site.Output(Words{"run", "c", "files:path=in"} +
                          ScriptSolver(site, "greedy", "echo a h; echo b h")),
              testing::HasSubstr("On 1 instance, greedy broke a quota"));
  const auto scores = site.Json({"status", "c", "--scores"})["solvers"]["greedy"];
  EXPECT_EQ(scores["unstable"], 1);
  EXPECT_EQ(scores["invalid"], 1);
  EXPECT_EQ(scores["unmatched_mean"], 1);
}

}  // namespace
}  // namespace twobody
