// A solver's score is its own.
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

using ::testing::HasSubstr;

TEST(Blame, AWorkerWithoutAScratchFolderIsExcusedAndScoresNothing) {
  const Site site;
  const Words solver = {"--external",
                        "mine=sh " + site.folder().Write("mine.sh", "echo gave_up") + " {}"};
  const auto server = site.Serve();
  const Process sick(
      Words{"env", "TMPDIR=" + site.folder() / "missing"} +
      TwobodyWords(Words{"work", "--join", site.join_file(), "--threads", "1"} + solver));
  const auto healthy = site.Work(solver);
  ASSERT_TRUE(Eventually([&] { return site.Status()->workers_size() == 2; }));
  site.Submit(Words{"c", "tree:nodes=6", "--count", "200", "--solver", "mine"} + solver);
  site.AwaitDone();
  EXPECT_EQ(site.Json({"status", "c"})["solvers"]["mine"],
            nlohmann::json::parse(R"({"gave_up": 200, "missed": 200})"));
  EXPECT_TRUE(site.HasProblem("cannot make a scratch folder"));
}

TEST(Blame, WithNoHealthyWorkerTheCampaignPausesWithStatusFour) {
  const Site site;
  const Finished run =
      Process(Words{"env", "TMPDIR=" + site.folder() / "missing"} +
                  TwobodyWords({"run", "c", "tree:nodes=6", "--count", "9", "--solver", "mine",
                                "--external", "mine=echo none"}),
              {.folder = site.folder().path()})
          .Wait();
  EXPECT_EQ(run.status, 4);
  EXPECT_THAT(run.err, HasSubstr("Set TMPDIR"));
  EXPECT_EQ(site.Json({"status", "c"})["instances"], 0);
}

TEST(Blame, TheFirstErrorIsToldOnceWithHowToSeeTheRest) {
  const Site site;
  const Finished run = site.Run(
      {"run", "c", "tree:nodes=6", "--count", "10", "--workers", "1", "--solver", "mine",
       "--external", "mine=sh " + site.folder().Write("mine.sh", "echo no luck >&2; exit 5")});
  EXPECT_THAT(run.err, HasSubstr("tree:nodes=6, index 0: it exited with status 5.\nno luck"));
  EXPECT_EQ(run.err.find("no luck"), run.err.rfind("no luck"));
  EXPECT_THAT(run.out, HasSubstr("twobody query --campaign c --outcome error"));
  EXPECT_THAT(site.Output({"status", "c"}), HasSubstr("no luck"));
}

TEST(Blame, AScriptThatReadsLinesIsToldToAddStream) {
  const auto errors_of = [](const std::string& command) {
    return Site()
        .Run({"run", "c", "tree:nodes=4", "--count", "1", "--workers", "1", "--solver", "mine",
              "--external", "mine=" + command})
        .err;
  };
  EXPECT_THAT(errors_of("/usr/bin/python3 -S " + SourcePath("examples/heuristic.py")),
              HasSubstr("add {stream} to its command"));
  EXPECT_THAT(errors_of("false {json}"),
              testing::AllOf(HasSubstr("first error"), testing::Not(HasSubstr("add {stream}"))));
}

TEST(Blame, AnEditedModuleCannotJoinItsOldScores) {
  const Site site;
  site.folder().Write("mine.py", "import helper");
  site.folder().Write("helper.py", "print('none')");
  const auto run = [&](const std::string& count) {
    return site.Run({"run", "c", "tree:nodes=4", "--count", count, "--solver", "mine", "--external",
                     "mine=/usr/bin/python3 -m mine", "--depends", "helper.py"});
  };
  EXPECT_THAT(run("2").err, HasSubstr("mine.py and helper.py."));
  for (const std::string file : {"helper.py", "mine.py"}) {
    const std::string content = ContentOf(site.folder() / file);
    site.folder().Write(file, content + " # edited");
    EXPECT_EQ(run("3").status, 2) << file;
    site.folder().Write(file, content);
  }
  EXPECT_THAT(site.Run({"run", "c", "--count", "3"}).err, HasSubstr("--depends helper.py"));
  EXPECT_EQ(run("3").status, 0);
  EXPECT_EQ(site.Json({"status", "c"})["solvers"]["mine"]["none"], 3);
}

}  // namespace
}  // namespace twobody
