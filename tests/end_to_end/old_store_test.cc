// tests/stores/ has a store of each released format, which docs/insides/store-format.md says how to
// make. They are never made again: every later version must open them whole, and resume them.
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

class OldStore : public testing::Test {
 protected:
  void SetUp() override {
    std::filesystem::copy(SourcePath("tests/stores/format-1/store"), site_.store(),
                          std::filesystem::copy_options::recursive);
  }

  std::map<std::string, std::string> Files() const {
    std::map<std::string, std::string> files;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(site_.store())) {
      files[entry.path()] = entry.is_regular_file() ? ContentOf(entry) : "";
    }
    return files;
  }

  // Later versions may print more keys, but none fewer and none other.
  void ExpectStillPrints(const Words& command, const std::string& recorded) const {
    const auto then = LinesOf(ContentOf(SourcePath("tests/stores/format-1/" + recorded)));
    const auto now = LinesOf(site_.Output(command));
    ASSERT_FALSE(then.empty());
    ASSERT_EQ(now.size(), then.size());
    for (size_t i = 0; i < then.size(); ++i) {
      for (const auto& change :
           nlohmann::json::diff(nlohmann::json::parse(then[i]), nlohmann::json::parse(now[i]))) {
        EXPECT_EQ(change["op"], "add") << change;
      }
    }
  }

  const Site site_;
};

TEST_F(OldStore, OpensWholeAndReadingChangesNothing) {
  const auto before = Files();
  site_.Output({"store", "verify"});
  ExpectStillPrints({"status", "--scores", "--json"}, "status.jsonl");
  ExpectStillPrints({"query", "--json"}, "query.jsonl");
  EXPECT_TRUE(Files() == before);
}

TEST_F(OldStore, Resumes) {
  site_.Output({"run", "paused"});
  site_.Output({"run", "listed"});
  EXPECT_EQ(site_.Results("paused"),
            UndisturbedResults({"paused", "census:couples=2,hospitals=2,list=2", "tree:nodes=12",
                                "--count", "30000", "--solver", "paper"}));
  EXPECT_EQ(site_.Json({"status", "listed"})["instances"], 13);
  EXPECT_EQ(site_.Json({"status", "listed"})["state"], "done");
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

}  // namespace
}  // namespace twobody
