#include "coordinator/auditor.h"

#include <gmock/gmock.h>

#include <atomic>

#include "proto/tally.h"
#include "tests/pipeline_support/local_shards.h"
#include "tests/pipeline_support/puppet.h"
#include "tests/support/process.h"

namespace twobody {
namespace {

class AuditorTest : public testing::Test {
 protected:
  void SetUp() override { scheduler_.Run(*store_->campaigns().at(campaign_.number()), {}); }

  Audit CommitForAudit(uint64_t begin) {
    FinishedShard finished =
        FinishedOf(campaign_, RunHonestly(ShardOf(campaign_, 0, begin, begin + 20)));
    finished.audit = true;
    Must(store_->Commit({&finished, 1}));
    return {std::make_shared<v1::Campaign>(campaign_), finished.shard};
  }

  // In which `paper` had this outcome once, in place of a stable matching.
  v1::ShardResult RerunOf(const Audit& audit, Outcome once = Outcome::kStable) const {
    const IndexRange range = FromWire(audit.original.range());
    v1::Shard shard = ShardOf(campaign_, 0, range.begin.position, range.end.position);
    shard.set_audit(true);
    v1::ShardResult result = RunHonestly(shard);
    if (once == Outcome::kStable) return result;
    v1::SolverTally& paper = *result.mutable_tally()->mutable_solvers(0);
    paper.set_outcomes(v1::OUTCOME_STABLE, CountOf(paper, Outcome::kStable) - 1);
    paper.set_outcomes(ToWire(once), 1);
    paper.set_missed(1);
    return result;
  }

  Auditor::Consequences Counting() {
    return {[this](auto&, auto&) { ++set_aside_; }, [this](auto&) { ++taken_back_; }, [](auto&) {}};
  }
  size_t Pending() const { return Must(store_->PendingAudits(campaign_.number())).size(); }

  const TempFolder folder_;
  const std::unique_ptr<Store> store_ = Must(Store::Open(folder_ / "store", Access::kCreate));
  const v1::Campaign campaign_ =
      AddCampaign(*store_, CampaignOf("c", {"tree:nodes=4"}, 40, v1::KEEP_NONE));
  const CoordinatorOptions options_;
  ProblemLog problems_{nullptr};
  Scheduler scheduler_{*store_, options_, problems_};
  std::atomic<int> set_aside_ = 0;
  std::atomic<int> taken_back_ = 0;
};

TEST_F(AuditorTest, ARefereeThatTimesOutBlamesNobodyAndPassesNothing) {
  const Audit audit = CommitForAudit(0);
  Auditor auditor(
      *store_, scheduler_, [&](auto&, auto) { return RerunOf(audit, Outcome::kTimeout); },
      Counting());
  auditor.Compare(audit, "other", RerunOf(audit, Outcome::kLooped));
  ASSERT_TRUE(Eventually([&] { return taken_back_ + set_aside_ > 0; }));
  EXPECT_EQ(set_aside_, 0);
  EXPECT_EQ(Pending(), 1U);
}

TEST_F(AuditorTest, ALongDisputeHoldsUpNoOtherComparison) {
  const Audit disputed = CommitForAudit(0);
  const Audit agreed = CommitForAudit(20);
  std::atomic<bool> refereeing = false;
  const auto endless = [&](const v1::Shard& shard, absl::FunctionRef<bool()> cancelled) {
    refereeing = true;
    EXPECT_TRUE(Eventually(cancelled));
    return EmptyResult(shard);
  };
  Auditor auditor(*store_, scheduler_, endless, Counting());
  auditor.Compare(disputed, "other", RerunOf(disputed, Outcome::kLooped));
  ASSERT_TRUE(Eventually([&] { return refereeing.load(); }));
  auditor.Compare(agreed, "other", RerunOf(agreed));
  EXPECT_TRUE(Eventually([&] { return Pending() == 1; }));
}

}  // namespace
}  // namespace twobody
