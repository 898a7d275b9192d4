// A worker reports twice, late or falsely.
#include "proto/tally.h"
#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {
namespace {

class WrongWorker : public testing::Test {
 protected:
  void SetUp() override { Must(puppet_.Greet()); }

  void Submit(const std::string& keep) {
    campaign_ = {"c", "tree:nodes=5", "--count", "2000", "--solver", "paper", "--keep", keep};
    site_.Submit(campaign_);
  }

  // Totals that add up, and are wrong.
  static v1::ShardResult WithOneMissInvented(v1::ShardResult result) {
    v1::SolverTally& paper = *result.mutable_tally()->mutable_solvers(0);
    paper.set_outcomes(v1::OUTCOME_STABLE, CountOf(paper, Outcome::kStable) - 1);
    paper.set_outcomes(v1::OUTCOME_LOOPED, 1);
    paper.set_missed(paper.missed() + 1);
    return result;
  }

  void ExpectSetAside(const std::string& reason) {
    ASSERT_TRUE(Eventually([&] { return site_.HasProblem("is set aside"); }));
    EXPECT_TRUE(site_.HasProblem(reason));
  }

  void ExpectAnHonestWorkerToFinishTheSame() {
    const auto worker = site_.Work();
    site_.AwaitDone();
    EXPECT_EQ(site_.Results("c"), UndisturbedResults(campaign_));
  }

  const Site site_;
  const std::unique_ptr<Process> server_ = site_.Serve({"--lease", "1", "--audit", "1"});
  Puppet puppet_{site_.join_file()};
  Words campaign_;
};

TEST_F(WrongWorker, AResultThatComesTwiceCountsOnce) {
  Submit("all");
  for (int shard = 0; shard < 2; ++shard) {
    const v1::ShardResult result = RunHonestly(puppet_.NextShard());
    for (int times = 0; times < 3; ++times) Must(puppet_.HandIn(result));
  }
  ExpectAnHonestWorkerToFinishTheSame();
}

TEST_F(WrongWorker, ALateResultIsWelcomeOnlyWhileItsRangeIsOpen) {
  Submit("all");
  const v1::ShardResult first = RunHonestly(puppet_.NextShard());
  ASSERT_TRUE(Eventually([&] { return site_.HasProblem("made no progress"); }));
  Must(puppet_.HandIn(first));
  ASSERT_TRUE(Eventually([&] { return site_.InstancesSoFar() == first.tally().instances(); }));
  const v1::ShardResult second = RunHonestly(puppet_.NextShard());
  ExpectAnHonestWorkerToFinishTheSame();
  Must(puppet_.HandIn(second));
  EXPECT_EQ(site_.Results("c"), UndisturbedResults(campaign_));
}

TEST_F(WrongWorker, AWrongMatchingTakesBackAllThatItCommitted) {
  Submit("all");
  Must(puppet_.HandIn(RunHonestly(puppet_.NextShard())));
  ASSERT_TRUE(Eventually([&] { return site_.InstancesSoFar() > 0; }));
  v1::ShardResult result = RunHonestly(puppet_.NextShard());
  for (int32_t& choice : *result.mutable_kept(0)
                              ->mutable_result()
                              ->mutable_attempts(0)
                              ->mutable_matching()
                              ->mutable_choices()) {
    choice = 0;
  }
  EXPECT_THAT(MessageOf(puppet_.HandIn(result)), testing::HasSubstr("set aside"));
  ExpectSetAside("a matching is called stable");
  EXPECT_EQ(site_.InstancesSoFar(), 0U);
  EXPECT_EQ(site_.Output({"query", "--count"}), "0\n");
  ExpectAnHonestWorkerToFinishTheSame();
}

TEST_F(WrongWorker, WrongTotalsAreFoundByTheCoordinatorWhenNobodyElseIsThere) {
  Submit("none");
  Must(puppet_.HandIn(WithOneMissInvented(RunHonestly(puppet_.NextShard()))));
  ExpectSetAside("the outcomes of paper");
  EXPECT_THAT(MessageOf(puppet_.Ask().status()), testing::HasSubstr("set aside"));
  ExpectAnHonestWorkerToFinishTheSame();
}

TEST_F(WrongWorker, AResultForAnotherStoresCampaignOfTheSameNumberIsIgnored) {
  Submit("none");
  v1::ShardResult foreign = WithOneMissInvented(RunHonestly(puppet_.NextShard()));
  foreign.set_stamp(foreign.stamp() + 1);
  Must(puppet_.HandIn(foreign));
  ExpectAnHonestWorkerToFinishTheSame();
  EXPECT_FALSE(site_.HasProblem("is set aside"));
}

TEST_F(WrongWorker, OneThatKeepsFailingDoesNotStopTheOthers) {
  Submit("none");
  for (int restarts = 0; restarts < 5; ++restarts) {
    Puppet failing(site_.join_file());
    Must(failing.Greet());
    v1::ShardResult result = EmptyResult(failing.NextShard());
    result.set_failure("a bad machine");
    Must(failing.HandIn(result));
  }
  ExpectAnHonestWorkerToFinishTheSame();
}

TEST(SickWorker, ItsCrashesAreDoneAgainWhereAnotherCanFinish) {
  const Site site;
  const auto server = site.Serve({"--lease", "1000"});
  const Words campaign = {"c",        "tree:nodes=5", "--count", "1",
                          "--solver", "paper",        "--keep",  "all"};
  site.Submit(campaign);
  Puppet sick(site.join_file());
  Must(sick.Greet());
  v1::EngineTask task;
  *task.mutable_shard() = sick.NextShard();
  task.add_crashes()->set_stage(kGenerating);
  const auto healthy = site.Work();
  ASSERT_TRUE(Eventually([&] { return site.Status()->workers_size() == 2; }));
  Board board;
  v1::ShardResult result = ShardRunner({}, board).Run(task);
  result.add_crashes("making it ran out of memory, and counts as an error.");
  Must(sick.HandIn(result));
  site.AwaitDone();
  EXPECT_TRUE(site.HasProblem("that another worker finishes"));
  EXPECT_EQ(site.Results("c"), UndisturbedResults(campaign));
}

TEST_F(WrongWorker, InADisputeTheOneWhoIsWrongIsSetAside) {
  for (const bool rerun_is_wrong : {false, true}) {
    // A long lease, so that the rerun is the second puppet's and never the coordinator's.
    const Site site;
    const auto server = site.Serve({"--lease", "1000"});
    site.Submit({"c", "tree:nodes=5", "--count", "2000", "--solver", "paper", "--keep", "none"});
    std::array<Puppet, 2> puppets = {Puppet(site.join_file()), Puppet(site.join_file())};
    for (Puppet& puppet : puppets) Must(puppet.Greet());
    const auto play = [&](bool rerun) {
      v1::Shard shard = puppets[rerun ? 1 : 0].NextShard();
      while (shard.audit() != rerun) shard = puppets[1].NextShard();
      const v1::ShardResult result = RunHonestly(shard);
      puppets[rerun ? 1 : 0]
          .HandIn(rerun == rerun_is_wrong ? WithOneMissInvented(result) : result)
          .IgnoreError();
    };
    play(false);
    play(true);
    ASSERT_TRUE(Eventually([&] { return site.HasProblem("is set aside"); }));
    EXPECT_EQ(puppets[0].Ask().ok(), rerun_is_wrong);
    EXPECT_EQ(puppets[1].Ask().ok(), !rerun_is_wrong);
  }
}

}  // namespace
}  // namespace twobody
