// A store that a crash left with its work in the log, and each way in which that log can be harmed.
#include <gmock/gmock.h>

#include <fstream>

#include "matching/base/random.h"
#include "proto/tally.h"
#include "storage/log_check.h"
#include "storage/log_file.h"
#include "storage/query.h"
#include "storage/salvage.h"
#include "storage/verify.h"
#include "tests/pipeline_support/local_shards.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

namespace fs = std::filesystem;

// The parameter says whether it has the commit mark, which stores of the first release lack.
class LogDamage : public testing::TestWithParam<bool> {
 protected:
  static constexpr uint64_t kShards = 8;
  static constexpr uint64_t kInAShard = 30;

  void SetUp() override {
    const auto store = Must(Store::Open(folder_ / "live", Access::kCreate));
    for (const char* name : {"a", "b"}) {
      AddCampaign(*store, CampaignOf(name, {"tree:nodes=9"}, kShards * kInAShard, v1::KEEP_ALL));
      Finish(*store);
    }
    whole_ = Contents(*store);
    // A copy of an open store is what `kill -9` leaves.
    fs::copy(folder_ / "live", folder_ / "crashed", fs::copy_options::recursive);
    if (!GetParam()) fs::remove(folder_ / "crashed/data/COMMITTED");
    Restore();
    log_ = NeededLogs(path_ / "data").rbegin()->second;
    bytes_ = ContentOf(log_);
  }

  static void Finish(Store& store) {
    for (const auto& [number, state] : store.campaigns()) {
      for (uint64_t first = 0; first < kShards * kInAShard && !IsDone(*state); first += kInAShard) {
        const v1::Campaign& campaign = state->campaign();
        FinishedShard shard =
            FinishedOf(campaign, RunHonestly(ShardOf(campaign, 0, first, first + kInAShard)));
        Must(store.Commit({&shard, 1}));
      }
    }
  }

  static std::string Contents(const Store& store) {
    std::string contents;
    for (const auto& [number, state] : store.campaigns()) {
      v1::QueryRequest request;
      request.mutable_filter()->set_campaign(state->campaign().name());
      contents += fmt::format("{} of {}; ", Must(CountEntries(store.database(), request)),
                              TotalsOf(*state).instances());
    }
    return contents;
  }

  void Restore() const {
    fs::remove_all(path_);
    fs::copy(folder_ / "crashed", path_, fs::copy_options::recursive);
  }
  void Harm(const std::string& bytes) const {
    Restore();
    std::ofstream(log_, std::ios::binary) << bytes;
  }
  std::string Flipped(size_t byte, int bit) const {
    std::string bytes = bytes_;
    bytes[byte] = static_cast<char>(bytes[byte] ^ 1 << bit);
    return bytes;
  }

  std::map<std::string, std::string> Files() const {
    std::map<std::string, std::string> files;
    for (const auto& file : fs::directory_iterator(path_ / "data")) {
      files[file.path()] = ContentOf(file);
    }
    return files;
  }

  void ExpectRefusedUntouched() const {
    const auto before = Files();
    for (const Access access : {Access::kRead, Access::kWrite, Access::kCreate}) {
      EXPECT_THAT(MessageOf(Store::Open(path_, access).status()),
                  testing::HasSubstr("twobody store salvage"));
    }
    EXPECT_TRUE(Files() == before);
  }

  void ExpectToEndWhole() const {
    const auto store = Must(Store::Open(path_, Access::kWrite));
    Finish(*store);
    EXPECT_EQ(Contents(*store), whole_);
    EXPECT_THAT(VerifyStore(store->database()).faults(), testing::IsEmpty());
  }

  SalvageReport Salvage() const { return Must(SalvageStore(path_)).value_or(SalvageReport()); }

  const TempFolder folder_;
  const fs::path path_ = folder_ / "store";
  fs::path log_;
  std::string bytes_;
  std::string whole_;
};

TEST_P(LogDamage, EveryFlippedBitIsReportedAndCanBeMended) {
  std::vector<size_t> places = {0, 4, 5, 6, 7, bytes_.size() - 1};
  Random random(1);
  while (places.size() < 40) places.push_back(random.Below(bytes_.size()));
  // The header of the last record, where damage looks most like a torn tail.
  const size_t last = ReadLog(bytes_.substr(0, bytes_.size() - 1), [](auto) {}).intact_bytes;
  for (size_t byte = 0; byte < 7; ++byte) places.push_back(last + byte);
  for (const size_t place : places) {
    std::string bytes = Flipped(place, static_cast<int>(random.Below(8)));
    std::ofstream(log_, std::ios::binary) << bytes;
    EXPECT_NE(Must(CheckLogs(path_ / "data")).damage, "") << place;
    EXPECT_EQ(MendFlippedBits(bytes), 1) << place;
    EXPECT_TRUE(bytes == bytes_) << place;
  }
}

TEST_P(LogDamage, AFlippedBitChangesNothingUntilItIsSalvaged) {
  Harm(Flipped(100, 3));
  ExpectRefusedUntouched();
  const SalvageReport report = Salvage();
  EXPECT_EQ(report.mended_bits, 1);
  EXPECT_EQ(ContentOf(report.damaged_files / log_.filename()), Flipped(100, 3));
  EXPECT_EQ(Contents(*Must(Store::Open(path_, Access::kRead))), whole_);
  EXPECT_FALSE(Must(SalvageStore(path_)).has_value());
}

TEST_P(LogDamage, SalvageKeepsWhatCameAfterALostSector) {
  Harm(std::string(bytes_).replace(bytes_.size() / 4, 512, 512, '\0'));
  ExpectRefusedUntouched();
  const SalvageReport report = Salvage();
  ASSERT_EQ(report.campaigns.size(), 2U);
  EXPECT_GT(report.campaigns[0].lost, 0U);
  EXPECT_EQ(report.campaigns[0].instances + report.campaigns[0].lost, kShards * kInAShard);
  EXPECT_TRUE(report.campaigns[1].done);
  ExpectToEndWhole();
}

TEST_P(LogDamage, AMissingLogIsReported) {
  fs::remove(log_);
  ExpectRefusedUntouched();
  EXPECT_FALSE(Salvage().damaged_files.empty());
  EXPECT_TRUE(Store::Open(path_, Access::kWrite).ok());
}

TEST_P(LogDamage, ALogOfGarbageIsReported) {
  Harm(std::string(bytes_.size(), 'x'));
  ExpectRefusedUntouched();
  if (!GetParam()) return;
  Harm("");
  ExpectRefusedUntouched();
}

TEST_P(LogDamage, ATornTailRecoversByItself) {
  const std::vector<std::pair<std::string, bool>> tails = {
      {bytes_ + bytes_.substr(0, 3), false},
      {bytes_ + bytes_.substr(0, 20), false},
      {bytes_ + std::string(5000, '\0'), false},
      {bytes_ + "stale data of another file", false},
      {bytes_.substr(0, bytes_.size() - 10), true},
      {bytes_.substr(0, bytes_.size() - 100) + std::string(100, '\0'), true}};
  for (const auto& [bytes, was_committed] : tails) {
    Harm(bytes);
    EXPECT_EQ(Must(Store::Open(path_, Access::kRead))->warnings().size(),
              was_committed && GetParam() ? 1U : 0U);
    ExpectToEndWhole();
  }
}

TEST_P(LogDamage, DamagedTablesAndTheirListAreSalvagedToo) {
  for (const std::string kind : {"MANIFEST", "CURRENT", ".sst"}) {
    SCOPED_TRACE(kind);
    Restore();
    Must(Store::Open(path_, Access::kWrite));
    fs::path victim;
    for (const auto& [name, bytes] : Files()) {
      if (name.find(kind) != std::string::npos) victim = name;
    }
    std::string bytes = ContentOf(victim);
    std::ofstream(victim, std::ios::binary) << bytes.replace(bytes.size() / 2, 6, "damage");
    EXPECT_EQ(Salvage().campaigns.size(), 2U);
    ExpectToEndWhole();
  }
}

INSTANTIATE_TEST_SUITE_P(WithAndWithoutTheMark, LogDamage, testing::Bool());

}  // namespace
}  // namespace twobody
