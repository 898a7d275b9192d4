// tests/stores/ has a store of each released format, which docs/insides/store-format.md says how to
// make. They are never made again: every later version must open them whole, and resume them.
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

// Later versions may print more keys, but none fewer and none other.
void ExpectOnlyAdditions(const std::string& recorded, const std::string& printed) {
  const auto then = LinesOf(recorded);
  const auto now = LinesOf(printed);
  ASSERT_FALSE(then.empty());
  ASSERT_EQ(now.size(), then.size());
  for (size_t i = 0; i < then.size(); ++i) {
    for (const auto& change :
         nlohmann::json::diff(nlohmann::json::parse(then[i]), nlohmann::json::parse(now[i]))) {
      EXPECT_EQ(change["op"], "add") << change;
    }
  }
}

class OldStore : public testing::Test {
 protected:
  explicit OldStore(const std::string& fixture = "format-1")
      : fixture_(SourcePath("tests/stores/" + fixture)) {
    std::filesystem::copy(fixture_ / "store", site_.store(),
                          std::filesystem::copy_options::recursive);
  }

  std::map<std::string, std::string> Files() const {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(site_.store())) {
      files[entry.path()] = entry.is_regular_file() ? ContentOf(entry) : "";
    }
    return files;
  }

  std::string Recorded(const std::string& name) const { return ContentOf(fixture_ / name); }
  std::string Format() const { return ContentOf(site_.store() + "/FORMAT"); }

  void ExpectOpensWholeAndUnchanged() const {
    const auto before = Files();
    site_.Output({"store", "verify"});
    ExpectOnlyAdditions(Recorded("status.jsonl"), site_.Output({"status", "--scores", "--json"}));
    ExpectOnlyAdditions(Recorded("query.jsonl"), site_.Output({"query", "--json"}));
    EXPECT_TRUE(Files() == before);
  }

  const std::filesystem::path fixture_;
  const Site site_;
};

TEST_F(OldStore, OpensWholeAndReadingChangesNothing) { ExpectOpensWholeAndUnchanged(); }

TEST_F(OldStore, Resumes) {
  site_.Output({"run", "paused"});
  site_.Output({"run", "listed"});
  EXPECT_EQ(site_.Results("paused"),
            UndisturbedResults({"paused", "census:couples=2,hospitals=2,list=2", "tree:nodes=12",
                                "--count", "30000", "--solver", "paper"}));
  EXPECT_EQ(site_.Json({"status", "listed"})["instances"], 13);
  EXPECT_EQ(site_.Json({"status", "listed"})["state"], "done");
}

TEST_F(OldStore, KeepsItsFormatUntilItHasANewCampaign) {
  site_.Output({"run", "listed"});
  site_.Output({"store", "backup", "before"});
  EXPECT_EQ(Format(), "twobody store 1\n");
  site_.Output({"run", "new", "cycle:couples=2"});
  site_.Output({"store", "backup", "after"});
  EXPECT_EQ(Format(), "twobody store 2\n");
  EXPECT_EQ(ContentOf(site_.folder() / "before/FORMAT"), "twobody store 1\n");
  EXPECT_EQ(ContentOf(site_.folder() / "after/FORMAT"), "twobody store 2\n");
}

TEST_F(OldStore, ANewerFormatIsRefusedUntouched) {
  site_.folder().Write("twobody.store/FORMAT", "twobody store 999\n");
  const auto before = Files();
  for (const Words& command : std::vector<Words>{{"status"},
                                                 {"run", "c", "cycle:couples=2"},
                                                 {"run", "c", "cycle:couples=2", "--dry-run"},
                                                 {"serve"},
                                                 {"remove", "paused"}}) {
    const Finished refused = site_.Run(command);
    EXPECT_EQ(refused.status, 4);
    EXPECT_THAT(refused.err, testing::HasSubstr("has format 999, which is newer"));
  }
  EXPECT_TRUE(Files() == before);
}

TEST_F(OldStore, ALostFileIsAnErrorAndNeverAnEmptyStore) {
  std::filesystem::remove(site_.store() + "/data/CURRENT");
  for (const Words& command :
       std::vector<Words>{{"query", "--count"}, {"run", "c", "cycle:couples=2"}}) {
    EXPECT_EQ(site_.Run(command).status, 4);
  }
}

class StoreOfFormat2 : public OldStore {
 protected:
  StoreOfFormat2() : OldStore("format-2") {}
};

TEST_F(StoreOfFormat2, OpensWholeAndReadingChangesNothing) { ExpectOpensWholeAndUnchanged(); }

TEST_F(StoreOfFormat2, ResumesACampaignWithTiesAndMeasures) {
  EXPECT_EQ(site_.Json({"status", "tied"})["state"], "paused");
  ExpectOnlyAdditions(Recorded("resumed.json"), site_.Output({"run", "tied", "--json"}));
  site_.Output({"store", "verify"});
}

// The first release wrote this store, and also what is recorded beside it, by resuming a copy.
class UnfinishedOldStore : public OldStore {
 protected:
  UnfinishedOldStore() : OldStore("format-1-unfinished") {}
};

TEST_F(UnfinishedOldStore, ResumesWithItsOwnVersionsOfTheSolvers) {
  site_.Output({"run", "heuristics"});
  ExpectOnlyAdditions(Recorded("resumed.json"),
                      site_.Output({"status", "heuristics", "--scores", "--json"}));
  const std::string kept = site_.Output({"query", "--campaign", "heuristics"});
  EXPECT_EQ(Process({"cut", "-f", "1,6,7"}, {.input = kept}).Wait().out, Recorded("kept.tsv"));
}

TEST_F(UnfinishedOldStore, ALongerLimitDecidesItsUndecidedInstances) {
  EXPECT_EQ(site_.Json({"status", "undecided"})["unknown"], 6);
  const auto totals = site_.Json({"run", "undecided", "--timeout", "600"});
  EXPECT_EQ(totals["unknown"], 0);
  EXPECT_EQ(totals["instances"], 6);
  site_.Output({"store", "verify"});
}

}  // namespace
}  // namespace twobody
