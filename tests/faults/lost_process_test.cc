// A worker or the coordinator fails in the middle of a shard.
#include <csignal>

#include "client/join_file.h"
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

class LostProcess : public testing::Test {
 protected:
  void SetUp() override {
    site_.Submit(gate_.campaign());
    victim_.emplace(gate_.GatedWords(site_));
    ASSERT_TRUE(Eventually([&] { return gate_.arrivals() == 1; }));
  }

  pid_t VictimsEngine() const { return ChildrenOf(victim_->pid()).at(0); }

  void ExpectAnotherToFinishTheSame() {
    const auto other = site_.Work(gate_.flags());
    ExpectTheSame();
  }
  void ExpectTheSame() {
    site_.AwaitDone();
    EXPECT_EQ(site_.Results("c"), UndisturbedResults(gate_.campaign()));
  }

  const Site site_;
  const Gate gate_;
  std::unique_ptr<Process> server_ = site_.Serve({"--lease", "1"});
  std::optional<Process> victim_;
};

TEST_F(LostProcess, AKilledWorker) {
  victim_->Signal(SIGKILL);
  ExpectAnotherToFinishTheSame();
}

TEST_F(LostProcess, AFrozenWorkerThatThawsTooLate) {
  victim_->Signal(SIGSTOP);
  ExpectAnotherToFinishTheSame();
  EXPECT_TRUE(site_.HasProblem("made no progress"));
  gate_.Open();
  victim_->Signal(SIGCONT);
  victim_->Signal(SIGTERM);
  EXPECT_EQ(victim_->Wait().status, 143);
  ExpectTheSame();
}

TEST_F(LostProcess, AWorkerThatIsAliveButStuck) {
  kill(VictimsEngine(), SIGSTOP);
  ExpectAnotherToFinishTheSame();
  EXPECT_TRUE(site_.HasProblem("made no progress"));
  EXPECT_TRUE(victim_->running());
}

TEST_F(LostProcess, OnSigtermAWorkerHandsInWhatItFinished) {
  victim_->Signal(SIGTERM);
  EXPECT_EQ(victim_->Wait().status, 143);
  EXPECT_TRUE(Eventually([&] { return site_.InstancesSoFar() == Gate::kPassedBefore; }));
  ExpectAnotherToFinishTheSame();
}

TEST_F(LostProcess, AnEngineKilledOnceCostsNothing) {
  kill(VictimsEngine(), SIGKILL);
  ASSERT_TRUE(Eventually([&] { return gate_.arrivals() == 2; }));
  gate_.Open();
  ExpectTheSame();
}

TEST_F(LostProcess, EnginesThatKeepBeingKilledAreNoSolversError) {
  for (size_t kills = 0; !site_.HasProblem("could not be run"); ++kills) {
    kill(VictimsEngine(), SIGKILL);
    ASSERT_TRUE(Eventually(
        [&] { return gate_.arrivals() > kills + 1 || site_.HasProblem("could not be run"); }));
  }
  ExpectAnotherToFinishTheSame();
}

TEST_F(LostProcess, ACoordinatorThatComesBackOnAnotherPort) {
  const auto follower = site_.Start(Words{"run", "c", "--join", site_.join_file()});
  ASSERT_TRUE(Eventually([&] { return !follower->err().empty(); }));
  const std::string old_address = Must(ReadJoinFile(site_.join_file())).address;
  server_->Signal(SIGKILL);
  server_->Wait();
  ASSERT_TRUE(
      Eventually([&] { return victim_->err().find("Waiting up to 600 s") != std::string::npos; }));
  gate_.Open();
  do {
    server_.reset();
    server_ = site_.Serve();
  } while (Must(ReadJoinFile(site_.join_file())).address == old_address);
  EXPECT_EQ(follower->Wait().status, 0) << follower->err();
  ExpectTheSame();
}

TEST_F(LostProcess, AWorkerThatCameBackInMidShardStillHearsOfARemoval) {
  server_.reset();
  server_ = site_.Serve();
  ASSERT_TRUE(Eventually([&] { return site_.Status()->workers_size() == 1; }));
  site_.Output({"remove", "c"});
  EXPECT_EQ(site_.Json({"run", "d", "cycle:couples=2", "--join", site_.join_file()})["state"],
            "done");
}

TEST(LostCoordinator, WorkersGiveUpAfterTheStatedTime) {
  const Site site;
  site.Serve();
  const Finished worker = site.Work({"--patience", "0.3"})->Wait();
  EXPECT_EQ(worker.status, 4);
  EXPECT_THAT(worker.err, testing::HasSubstr("gave up after 0.3 s"));
  EXPECT_EQ(site.Run({"status", "--join", site.join_file()}).status, 4);
}

TEST(Memory, AnInstanceThatExhaustsItIsAnErrorAndTheRestFinishes) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "the address sanitizer's own memory would count";
#endif
  const Site site;
  const auto totals = site.Json(
      {"run", "c", "tree:nodes=12", "market:students=2000000", "--count", "2", "--memory", "60"});
  EXPECT_EQ(totals["families"][0]["solvable"], 2);
  EXPECT_EQ(totals["families"][1]["unknown"], 2);
  EXPECT_EQ(totals["solvers"]["auto"]["error"], 2);
  EXPECT_THAT(site.Output({"status", "c"}),
              testing::HasSubstr("index 1: making it ran out of memory"));
}

}  // namespace
}  // namespace twobody
