// Instances on which the time ran out can be found, and are tried again under a longer limit.
#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {
namespace {

// So large that a solver looks at the clock, and by then a nanosecond has passed.
const Words kLargeMarkets = {"undecided", "market:students=3000,couples=30", "--count", "6"};
const Words kNoTime = {"--timeout", "1e-9"};
const Words kAmpleTime = {"--timeout", "600"};

TEST(Undecided, AreKeptAndThenDecidedByALongerLimit) {
  const Site site;
  const Words campaign = kLargeMarkets + Words{"tree:nodes=4", "--measure", "unmatched"};
  const auto before = site.Json(Words{"run"} + campaign + kNoTime);
  EXPECT_EQ(before["families"][0]["unknown"], 6);
  EXPECT_EQ(site.Output({"query", "--verdict", "unknown", "--count"}), "6\n");
  EXPECT_EQ(
      site.Output({"query", "--where", "unmatched=undecided", "--verdict", "unknown", "--count"}),
      "6\n");

  const Finished same = site.Run(Words{"run", "undecided"} + kNoTime);
  EXPECT_THAT(same.err, testing::Not(testing::HasSubstr("run again")));

  const Finished longer = site.Run(Words{"run", "undecided"} + kAmpleTime);
  EXPECT_THAT(longer.err, testing::HasSubstr("will run again"));
  EXPECT_EQ(site.Json({"status", "undecided"})["unknown"], 0);
  EXPECT_EQ(site.Results("undecided"), UndisturbedResults(campaign + kAmpleTime));
}

TEST(Undecided, NoWorkIsTakenBackWithoutTheSolverToDoItAgain) {
  const Site site;
  site.Output(Words{"run"} + kLargeMarkets + kNoTime +
              Words{"--solver", "mine", "--external", "mine=echo gave_up"});
  const std::string before = site.Results("undecided");
  EXPECT_EQ(site.Run(Words{"run", "undecided"} + kAmpleTime).status, 2);
  EXPECT_EQ(site.Results("undecided"), before);
}

TEST(Undecided, AShardThatWasInFlightUnderTheShorterLimitIsDoneAgain) {
  const Site site;
  const auto server = site.Serve();
  site.Submit(kLargeMarkets + kNoTime);
  {
    Puppet puppet(site.join_file());
    Must(puppet.Greet());
    const v1::ShardResult late = RunHonestly(puppet.NextShard());
    ASSERT_GT(late.tally().unknown(), 0U);
    site.Submit(Words{"undecided"} + kAmpleTime);
    Must(puppet.HandIn(late));
  }
  const auto worker = site.Work();
  site.AwaitDone();
  EXPECT_EQ(site.Json({"status", "undecided"})["unknown"], 0);
}

TEST(Undecided, StayInTheSharesWhileTheyWaitForTheirRetry) {
  const Site site;
  site.Output(Words{"run"} + kLargeMarkets + Words{"tree:nodes=4", "--solver", "tree"} + kNoTime);
  const auto server = site.Serve();
  site.Submit(Words{"undecided"} + kAmpleTime);
  const auto waiting = site.Json({"status", "undecided", "--scores"});
  EXPECT_EQ(waiting["retrying"], 6);
  EXPECT_EQ(waiting["solvable_least"], 0.5);
  EXPECT_EQ(waiting["solvable_most"], 1);
  EXPECT_THAT(site.Output({"report", "--out", "-"}),
              testing::AllOf(testing::HasSubstr("Of 12 instances, 6 to 12 (50.0% to 100%)"),
                             testing::HasSubstr("6 instances wait to be run again")));
  const auto worker = site.Work();
  site.AwaitDone();
  EXPECT_FALSE(site.Json({"status", "undecided"}).contains("retrying"));
}

TEST(Undecided, AReportIsReproducedWithTheLongestLimit) {
  const Site site;
  site.Output(Words{"run", "c", "tree:nodes=4", "--count", "2"} + kAmpleTime);
  site.Output({"run", "c", "--count", "4", "--timeout", "500"});
  EXPECT_THAT(site.Output({"report", "--out", "-"}),
              testing::AllOf(testing::HasSubstr("--timeout 600 "),
                             testing::HasSubstr("resumed with a shorter time limit")));
}

}  // namespace
}  // namespace twobody
