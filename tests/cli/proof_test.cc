#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/matching/solvers/proof_checker.h"
#include "tests/support/process.h"

namespace twobody {
namespace {

using ::testing::HasSubstr;

class ProofCommandTest : public testing::Test {
 protected:
  Finished Prove(const std::string& market, std::vector<std::string> flags = {}) const {
    flags.insert(flags.begin(), {"solve", market, "--proof", proof_});
    return Twobody(flags);
  }
  bool Refutes(const std::string& market, std::vector<std::string> flags = {}) const {
    flags.insert(flags.begin(), {"convert", market, "--to", "dimacs"});
    return ProofChecker::Confirms(Twobody(flags).out, ContentOf(proof_));
  }

  const TempFolder folder_;
  const std::string proof_ = folder_ / "none.drat";
  const std::string unsolvable_ = SourcePath("examples/instances/unsolvable.txt");
};

TEST_F(ProofCommandTest, RefutesTheFormulaThatConvertWrites) {
  for (const std::vector<std::string>& flags : std::vector<std::vector<std::string>>{
           {"--json"}, {"--json", "--all"}, {"--json", "--for-students", "best"}}) {
    std::filesystem::remove(proof_);
    const Finished finished = Prove(unsolvable_, flags);
    EXPECT_EQ(finished.status, 1);
    EXPECT_EQ(nlohmann::json::parse(finished.out)["proof"], proof_);
    EXPECT_TRUE(Refutes(unsolvable_));
  }
}

TEST_F(ProofCommandTest, AfterALotteryItIsAboutTheListsAsDrawn) {
  const std::string market = folder_.Write(
      "m.txt", "hospital h: (a s)\nhospital k: s b\ncouple a b: (h,k)\nsingle s: h k\n");
  int proofs = 0;
  for (int seed = 0; seed < 4; ++seed) {
    const std::vector<std::string> lottery = {"--break-ties", "single", "--seed",
                                              std::to_string(seed)};
    const Finished finished = Prove(market, lottery);
    if (finished.status == 0) continue;
    ++proofs;
    EXPECT_THAT(finished.err, HasSubstr("--rule mm --break-ties single --seed " + lottery[3]));
    EXPECT_TRUE(Refutes(market, lottery));
    EXPECT_FALSE(Refutes(market));
  }
  EXPECT_GT(proofs, 0);
}

TEST_F(ProofCommandTest, AnotherAnswerWritesNothing) {
  const Finished finished = Prove(SourcePath("examples/instances/market.txt"));
  EXPECT_EQ(finished.status, 0);
  EXPECT_THAT(finished.err, HasSubstr("No proof was written"));
  EXPECT_FALSE(std::filesystem::exists(proof_));
}

TEST_F(ProofCommandTest, NoneNeverComesWithoutItsProof) {
  // The direct search settles so small a market before it first looks at the clock.
  const Finished finished =
      Prove(SourcePath("examples/instances/three-students.txt"), {"--timeout", "1e-9"});
  EXPECT_EQ(finished.status, 3);
  EXPECT_EQ(finished.out, "timeout\n");
  EXPECT_THAT(finished.err, HasSubstr("No matching is stable, but"));
  EXPECT_FALSE(std::filesystem::exists(proof_));
}

TEST_F(ProofCommandTest, ReplacesOnlyAProofUnlessForced) {
  for (const char* const content : {"", "5 -7 0\n0\n"}) {
    folder_.Write("none.drat", content);
    EXPECT_EQ(Prove(unsolvable_).status, 1);
  }
  for (const char* const content : {"my notes\n0\n", "1 1\n1 1\n1 1\n", "1 0\n"}) {
    folder_.Write("none.drat", content);
    EXPECT_EQ(Prove(unsolvable_).status, 2);
    EXPECT_EQ(ContentOf(proof_), content);
  }
  EXPECT_EQ(Prove(unsolvable_, {"--force"}).status, 1);
  EXPECT_TRUE(Refutes(unsolvable_));
}

TEST_F(ProofCommandTest, RefusesWhatItCannotProveOrWrite) {
  for (std::vector<std::string> flags :
       std::vector<std::vector<std::string>>{{"--proof", proof_, "--max-blocking", "1"},
                                             {"--proof", proof_, "--extra-posts", "min"},
                                             {"--proof", proof_, "--solver", "paper"},
                                             {"--proof", proof_, "--trace"},
                                             {"--proof", "-"},
                                             {"--proof", folder_.path()},
                                             {"--proof", folder_ / "missing/none.drat"},
                                             {"--force"}}) {
    flags.insert(flags.begin(), {"solve", unsolvable_});
    const Finished finished = Twobody(flags);
    EXPECT_EQ(finished.status, 2) << flags.back();
    EXPECT_THAT(finished.err, HasSubstr("--proof"));
  }
}

}  // namespace
}  // namespace twobody
