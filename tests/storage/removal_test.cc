#include <gmock/gmock.h>

#include "storage/query.h"
#include "storage/verify.h"
#include "tests/pipeline_support/local_shards.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

class Removal : public testing::Test {
 protected:
  // All have the same instances, as far as they go.
  v1::Campaign AddDone(const std::string& name, uint64_t count) {
    v1::Campaign campaign =
        AddCampaign(*store_, CampaignOf(name, {"tree:nodes=12"}, count, v1::KEEP_ALL));
    FinishedShard shard = FinishedOf(campaign, RunHonestly(ShardOf(campaign, 0, 0, count)));
    Must(store_->Commit({&shard, 1}));
    return campaign;
  }

  static uint64_t RecordsIn(const View& view) {
    uint64_t records = 0;
    for (Cursor cursor(view, Table::kInstances, ""); cursor.valid(); cursor.Next()) ++records;
    return records;
  }

  void ExpectSoundWith(uint64_t instances) const {
    const v1::VerifyReply reply = VerifyStore(store_->database());
    EXPECT_THAT(reply.faults(), testing::IsEmpty());
    EXPECT_EQ(reply.instances(), instances);
    EXPECT_EQ(Must(CountEntries(store_->database(), {})), instances);
  }

  const TempFolder folder_;
  std::unique_ptr<Store> store_ = Must(Store::Open(folder_ / "store", Access::kCreate));
};

TEST_F(Removal, WaitsForAnEarlierReaderAndIsInvisibleMeanwhile) {
  AddDone("small", 50);
  const uint32_t large = AddDone("large", 200).number();
  {
    const View reader(store_->database());
    Must(store_->Forget(large));
    EXPECT_THAT(Must(store_->ClearAway({large})), testing::HasSubstr("still reading"));
    EXPECT_EQ(RecordsIn(reader), 200U);
    ExpectSoundWith(50);
    AddDone("later", 80);
    ExpectSoundWith(80);
  }
  store_.reset();
  store_ = Must(Store::Open(folder_ / "store", Access::kWrite));
  EXPECT_THAT(store_->warnings(), testing::IsEmpty());
  EXPECT_EQ(RecordsIn(View(store_->database())), 80U);
  ExpectSoundWith(80);
}

TEST_F(Removal, ATinyCampaignGoesWithoutRewritingTheRest) {
  AddDone("large", 1000);
  const uint32_t tiny = AddDone("tiny", 3).number();
  store_.reset();
  store_ = Must(Store::Open(folder_ / "store", Access::kWrite));
  std::filesystem::path largest;
  for (const auto& file : std::filesystem::directory_iterator(folder_ / "store/data")) {
    if (largest.empty() || file.file_size() > file_size(largest)) largest = file;
  }
  Must(store_->Forget(tiny));
  EXPECT_EQ(Must(store_->ClearAway({tiny})), "");
  EXPECT_TRUE(exists(largest));
  ExpectSoundWith(1000);
}

TEST_F(Removal, ReadingEndsWhenItsCallerHasGone) {
  AddDone("c", 100);
  Cancellation cancellation;
  const Cancellation::Scope scope(cancellation);
  int seen = 0;
  const absl::Status status = QueryEntries(store_->database(), {}, [&](v1::Entry&& /*entry*/) {
    if (++seen == 5) cancellation.Cancel();
    return absl::OkStatus();
  });
  EXPECT_TRUE(absl::IsCancelled(status)) << status;
  EXPECT_EQ(seen, 5);
  EXPECT_EQ(VerifyStore(store_->database()).instances(), 0U);
}

}  // namespace
}  // namespace twobody
