// The store against a trivial model: a list of every result that was committed.
#include "storage/store.h"

#include <gmock/gmock.h>

#include <numeric>

#include "proto/codec.h"
#include "storage/batch.h"
#include "storage/keys.h"
#include "storage/query.h"
#include "storage/verify.h"
#include "tests/pipeline_support/local_shards.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

struct ModelResult {
  std::string campaign;
  std::string id;
  Instance instance;
  v1::Result result;
  v1::Shape shape;
};

bool ModelPasses(const ModelResult& model, const v1::Filter& filter) {
  const auto& attempts = model.result.attempts();
  const auto has_outcome = [&](const v1::Attempt& attempt) {
    return attempt.outcome() == filter.outcome();
  };
  const bool by_kpr = !filter.missed_by().empty();
  const Instance& instance = model.instance;
  return (!filter.has_campaign() || filter.campaign() == model.campaign) &&
         (!filter.has_verdict() || filter.verdict() == model.result.verdict()) &&
         (!filter.has_shape() || filter.shape() == model.shape) &&
         (!by_kpr || (model.result.verdict() == v1::VERDICT_SOLVABLE &&
                      attempts[1].outcome() != v1::OUTCOME_STABLE)) &&
         (!filter.has_outcome() || has_outcome(attempts[1]) ||
          (!by_kpr && has_outcome(attempts[0]))) &&
         (!filter.has_max_couples() ||
          std::cmp_less_equal(instance.num_couples() - instance.num_singles(),
                              filter.max_couples())) &&
         (!filter.has_max_hospitals() ||
          std::cmp_less_equal(instance.num_hospitals(), filter.max_hospitals()));
}

v1::Filter RandomFilter(Random& random) {
  v1::Filter filter;
  if (random.Chance(0.3)) filter.set_campaign("b");
  if (random.Chance(0.3)) filter.set_verdict(static_cast<v1::Verdict>(random.Below(2)));
  if (random.Chance(0.3)) filter.set_shape(static_cast<v1::Shape>(random.Below(2)));
  if (random.Chance(0.2)) filter.add_missed_by("kpr");
  if (random.Chance(0.3)) {
    filter.set_outcome(random.Chance(0.5) ? v1::OUTCOME_LOOPED : v1::OUTCOME_STABLE);
  }
  if (random.Chance(0.3)) filter.set_max_couples(random.Below(25));
  if (random.Chance(0.3)) filter.set_max_hospitals(random.Below(40));
  return filter;
}

class StoreTest : public testing::Test {
 protected:
  v1::Campaign Add(const std::string& name, uint64_t seed) {
    v1::Campaign campaign =
        CampaignOf(name,
                   {"tree:nodes=3", "tree:nodes=50", "market:students=6,couples=2,hospitals=3",
                    "cycle:couples=6"},
                   60, v1::KEEP_ALL);
    campaign.set_seed(seed);
    return AddCampaign(*store_, campaign);
  }

  // Returns whether the store took it.
  bool Commit(const v1::Campaign& campaign, int family, uint64_t begin, uint64_t end,
              const std::string& worker = "w") {
    const v1::ShardResult result = RunHonestly(ShardOf(campaign, family, begin, end));
    FinishedShard finished = FinishedOf(campaign, result, worker);
    Must(store_->Commit({&finished, 1}));
    for (const v1::Kept& kept : result.kept()) {
      const Instance instance = Must(DecodeInstance(kept.instance()));
      model_.insert({{campaign.number(), family, kept.result().index().position()},
                     {campaign.name(), Identifier().Identify(instance).id.ToHex(), instance,
                      kept.result(), ToWire(ShapeFinder().Find(instance))}});
    }
    return finished.committed;
  }

  void CommitAllInRandomOrder(const v1::Campaign& campaign) {
    std::vector<int> shards(24);
    std::iota(shards.begin(), shards.end(), 0);
    random_.Shuffle(shards);
    for (const int shard : shards) {
      ASSERT_TRUE(Commit(campaign, shard / 6, shard % 6 * 10, shard % 6 * 10 + 10));
    }
  }

  void ExpectQueriesAsTheModel() {
    EXPECT_THAT(VerifyStore(store_->database()).faults(), testing::IsEmpty());
    for (int i = 0; i < 40; ++i) {
      v1::QueryRequest request;
      if (i > 0) *request.mutable_filter() = RandomFilter(random_);
      std::set<std::string> seen;
      std::vector<std::tuple<int, int, std::string, std::string, uint64_t>> expected;
      for (const auto& [place, model] : model_) {
        if (!ModelPasses(model, request.filter()) || !seen.insert(model.id).second) continue;
        expected.emplace_back(model.instance.num_students(), model.instance.num_options(), model.id,
                              model.campaign, std::get<2>(place));
      }
      std::ranges::sort(expected);
      decltype(expected) found;
      Must(QueryEntries(store_->database(), request, [&](v1::Entry&& entry) {
        const Instance instance = Must(DecodeInstance(entry.instance()));
        found.emplace_back(instance.num_students(), instance.num_options(), entry.id(),
                           entry.campaign(), entry.result().index().position());
        return absl::OkStatus();
      }));
      ASSERT_EQ(found, expected) << request.DebugString();
      ASSERT_EQ(Must(CountEntries(store_->database(), request)), expected.size());
    }
  }

  const v1::CampaignState& State(const v1::Campaign& campaign) {
    return *store_->campaigns().at(campaign.number());
  }

  void Reopen() {
    store_.reset();
    store_ = Must(Store::Open(folder_ / "store", Access::kWrite));
  }

  TempFolder folder_;
  std::unique_ptr<Store> store_ = Must(Store::Open(folder_ / "store", Access::kCreate));
  // By campaign, family and position.
  std::map<std::tuple<uint32_t, int, uint64_t>, ModelResult> model_;
  Random random_{3};
};

TEST_F(StoreTest, AnswersAsTheModelThroughCommitsAndRemoval) {
  const v1::Campaign a = Add("a", 1);
  const v1::Campaign b = Add("b", 2);
  CommitAllInRandomOrder(b);
  CommitAllInRandomOrder(a);
  EXPECT_TRUE(IsDone(State(a)));
  EXPECT_LT(State(a).progress().kept(), 240U);
  ExpectQueriesAsTheModel();

  // As if the process had died between the two steps of a removal.
  Must(store_->Forget(a.number()));
  std::erase_if(model_, [&](const auto& entry) { return entry.second.campaign == "a"; });
  ExpectQueriesAsTheModel();
  Reopen();
  ExpectQueriesAsTheModel();
  EXPECT_EQ(VerifyStore(store_->database()).instances(), State(b).progress().kept());
}

TEST_F(StoreTest, ARangeCountsOnce) {
  const v1::Campaign b = Add("b", 1);
  EXPECT_TRUE(Commit(b, 0, 10, 20));
  EXPECT_FALSE(Commit(b, 0, 10, 20));
  EXPECT_FALSE(Commit(b, 0, 19, 30));
  EXPECT_TRUE(Commit(b, 0, 20, 30));
  EXPECT_EQ(State(b).families(0).tally().instances(), 20U);
}

TEST_F(StoreTest, TakingBackReopensShardsWhoseResultsItStoodInFor) {
  const v1::Campaign b = Add("b", 1);
  ASSERT_TRUE(Commit(b, 0, 0, 30, "wrong"));
  ASSERT_TRUE(Commit(b, 0, 30, 60, "honest"));  // Trees of three nodes repeat.
  ASSERT_TRUE(Commit(b, 1, 0, 30, "wrong"));
  ASSERT_TRUE(Commit(b, 1, 30, 60, "honest"));
  const std::vector<ShardPlace> reopened = Must(store_->SetAside("wrong", "a test"));
  EXPECT_EQ(reopened.size(), 3U);
  EXPECT_EQ(State(b).families(1).tally().instances(), 30U);
  EXPECT_EQ(State(b).families(1).kept(), 30U);
  EXPECT_EQ(State(b).families(0).kept(), 0U);  // No result is left without its shard.
  EXPECT_THAT(VerifyStore(store_->database()).faults(), testing::IsEmpty());

  Reopen();
  EXPECT_FALSE(Commit(b, 0, 0, 30, "wrong"));
  for (const auto& [campaign, family, range] : reopened) {
    EXPECT_TRUE(Commit(b, static_cast<int>(family), range.begin.position, range.end.position));
  }
  ExpectQueriesAsTheModel();
}

class DamagedStoreTest : public StoreTest {
 protected:
  // Changes the first row with that prefix, or deletes it if the change leaves it empty.
  template <typename Message, typename Change>
  std::string FaultsAfter(Table table, const std::string& prefix, Change change) {
    CommitAllInRandomOrder(Add("b", 1));
    store_.reset();
    const auto database = Must(Database::Open(folder_ / "store", Access::kWrite));
    const View view(*database);
    const Cursor row(view, table, prefix);
    Message message;
    view.Parse(row.value(), message).IgnoreError();
    change(message);
    Batch batch(*database);
    message.ByteSizeLong() == 0 ? batch.Delete(table, row.key())
                                : batch.Put(table, row.key(), message);
    Must(batch.Commit());
    return VerifyStore(*database).DebugString();
  }
};

TEST_F(DamagedStoreTest, VerifyFindsALostIndexEntry) {
  EXPECT_THAT(FaultsAfter<v1::Empty>(Table::kIndex, "", [](auto& row) { row.Clear(); }),
              testing::HasSubstr("the index"));
}

TEST_F(DamagedStoreTest, VerifyFindsALostShard) {
  EXPECT_THAT(FaultsAfter<v1::ShardRecord>(Table::kCampaigns, Key(Row::kShard),
                                           [](auto& shard) { shard.Clear(); }),
              testing::HasSubstr("not the sum of its shards"));
}

TEST_F(DamagedStoreTest, VerifyFindsAChangedInstance) {
  EXPECT_THAT(FaultsAfter<v1::Record>(
                  Table::kInstances, "",
                  [](auto& record) { record.mutable_canonical()->set_hospitals(0, 9); }),
              testing::HasSubstr("is not that of its lists"));
}

TEST_F(DamagedStoreTest, VerifyFindsAWrongMatching) {
  const auto spoil = [](v1::Record& record) {
    v1::Attempt& attempt = *record.mutable_results(0)->mutable_result()->mutable_attempts(0);
    attempt.set_outcome(v1::OUTCOME_STABLE);
    attempt.mutable_matching()->Clear();
  };
  EXPECT_THAT(FaultsAfter<v1::Record>(Table::kInstances, "", spoil),
              testing::HasSubstr("called stable"));
}

}  // namespace
}  // namespace twobody
