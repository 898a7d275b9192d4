#include "worker/shard_runner.h"

#include <gmock/gmock.h>

#include "proto/tally.h"
#include "tests/pipeline_support/local_shards.h"

namespace twobody {
namespace {

// Runs a census in shards that end as early as they can, each from where the last one ended.
v1::Tally InSmallestPieces(const v1::Campaign& campaign, uint64_t& kept) {
  v1::Shard shard = ShardOf(campaign, 0, 0, campaign.families(0).positions());
  shard.set_max_counterexamples(1);
  v1::Tally sum = EmptyTally(campaign.solvers_size());
  while (!FromWire(shard.range()).empty()) {
    const v1::ShardResult result = RunHonestly(shard);
    Merge(FinishedOf(campaign, result).shard.tally(), sum);
    kept += result.kept_size();
    *shard.mutable_range()->mutable_begin() = result.range().end();
  }
  return sum;
}

TEST(ShardRunner, ACensusCutAnywhereAddsUpWithOrWithoutTheSieve) {
  for (const std::string solver : {"auto", "exact"}) {
    v1::Campaign campaign =
        CampaignOf("c", {"census:couples=2,hospitals=2,list=2"}, 0, v1::KEEP_COUNTEREXAMPLES);
    campaign.mutable_solvers()->RemoveLast();
    campaign.mutable_solvers(0)->set_name(solver);
    campaign.mutable_solvers(0)->set_version(Must(FindSolver(solver))->version);
    uint64_t kept = 0;
    const v1::Tally tally = InSmallestPieces(campaign, kept);
    EXPECT_EQ(tally.instances(), 1309U) << solver;
    EXPECT_EQ(tally.unsolvable(), 30U) << solver;
    EXPECT_EQ(kept, 30U) << solver;
  }
}

TEST(ShardRunner, StepsThatCrashedAreErrorsAndTheRestGoesOn) {
  const v1::Campaign campaign = CampaignOf("c", {"tree:nodes=6"}, 10, v1::KEEP_ALL);
  v1::EngineTask task;
  *task.mutable_shard() = ShardOf(campaign, 0, 0, 10);
  for (const auto& [position, stage] :
       {std::pair<int, int>{0, kGenerating}, {4, kGenerating}, {7, 0}}) {
    v1::EngineTask::Crash& crash = *task.add_crashes();
    crash.mutable_index()->set_position(position);
    crash.set_stage(stage);
  }
  Board board;
  v1::ShardResult result = ShardRunner({}, board).Run(task);
  result.add_crashes("as the worker notes it");
  const v1::Tally tally = FinishedOf(campaign, result).shard.tally();
  EXPECT_EQ(tally.unknown(), 2U);
  EXPECT_EQ(tally.solvable(), 8U);
  EXPECT_EQ(CountOf(tally.solvers(0), Outcome::kError), 3U);
  EXPECT_EQ(tally.solvers(0).missed(), 1U);
}

}  // namespace
}  // namespace twobody
