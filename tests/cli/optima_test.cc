#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/support/process.h"

namespace twobody {
namespace {

using ::testing::HasSubstr;

constexpr std::string_view kTwoMatchings =
    "hospital h: y x\nhospital k: x y\nsingle x: h k\nsingle y: k h\n";
constexpr std::string_view kOneTiedPost = "hospital h: (x y)\nsingle x: h\nsingle y: h\n";

Finished SolveMarketText(std::string_view market, std::vector<std::string> flags) {
  flags.insert(flags.begin(), {"solve", "-"});
  return Twobody(flags, {.input = std::string(market)});
}

TEST(OptimaCommandTest, ChoosesForTheStudents) {
  EXPECT_EQ(SolveMarketText(kTwoMatchings, {"--for-students", "best", "--json"}).out,
            R"({"outcome":"stable","matching":{"x":"h","y":"k"},"blocking":0,"unmatched":0,)"
            "\"student_optimal\":true}\n");
  EXPECT_EQ(SolveMarketText(kTwoMatchings, {"--for-students", "worst"}).out, "x k\ny h\n");
  EXPECT_THAT(SolveMarketText(kOneTiedPost, {"--for-students", "best", "--json"}).out,
              HasSubstr(R"("student_optimal":false)"));
}

TEST(OptimaCommandTest, CheckConfirmsTheExtraPosts) {
  const TempFolder folder;
  const std::string market =
      folder.Write("m.txt",
                   "hospital \"a=1, b\": x s\nhospital \"a=1, c\": s y\n"
                   "couple x y: (\"a=1, b\",\"a=1, c\")\nsingle s: \"a=1, b\" \"a=1, c\"\n");
  const Finished solved =
      Twobody({"solve", market, "--extra-posts", "min", "--for-students", "best", "--json"});
  EXPECT_EQ(solved.status, 0);
  const auto json = nlohmann::json::parse(solved.out);
  EXPECT_EQ(json["outcome"], "stable");
  ASSERT_EQ(json["extra_posts"].size(), 1);
  const auto check = [&](const std::string& posts) {
    return Twobody({"check", market, "-", "--extra-posts", posts}, {.input = solved.out});
  };
  EXPECT_EQ(check(json["extra_posts"].begin().key() + "=1").status, 0);
  EXPECT_EQ(check("").status, 1);
  for (const char* const bad :
       {"a=1", "a=1, b", "a=1, b=x", "a=1, b=1,a=1, b=1", "a=1, b=3e9", "a=1, b=2147483647"}) {
    EXPECT_EQ(check(bad).status, 2) << bad;
  }
  EXPECT_THAT(SolveMarketText(kTwoMatchings, {"--extra-posts", "min", "--json"}).out,
              HasSubstr(R"("extra_posts":{})"));
}

TEST(OptimaCommandTest, RefusesCombinationsThatMeanNothing) {
  for (const std::vector<std::string>& flags :
       std::vector<std::vector<std::string>>{{"--for-students", "best", "--largest"},
                                             {"--for-students", "worst", "--all"},
                                             {"--extra-posts", "min", "--max-blocking", "0"},
                                             {"--extra-posts", "2"},
                                             {"--extra-posts", "min", "--solver", "paper"},
                                             {"--seed", "1"}}) {
    const Finished finished = SolveMarketText(kTwoMatchings, flags);
    EXPECT_EQ(finished.status, 2);
    EXPECT_THAT(finished.err, HasSubstr(flags[0]));
  }
}

TEST(OptimaCommandTest, ALotteryIsNamedAndGivesEitherStudentThePost) {
  int wins = 0;
  for (int seed = 0; seed < 8; ++seed) {
    const std::string out =
        SolveMarketText(kOneTiedPost, {"--break-ties", "single", "--seed", std::to_string(seed)})
            .out;
    EXPECT_THAT(out, HasSubstr("# ties broken by the single lottery with seed"));
    wins += out.ends_with("x h\ny -\n") ? 1 : 0;
  }
  EXPECT_THAT(wins, testing::AllOf(testing::Gt(0), testing::Lt(8)));
}

TEST(OptimaCommandTest, CheckSaysWhenATieIsWhy) {
  const TempFolder folder;
  const std::string market = folder.Write(
      "m.txt", "hospital h quota 2: g (w x) y\ncouple g w: (h,h)\nsingle x: h\nsingle y: h\n");
  const auto check = [&](const std::string& rule) {
    return Twobody({"check", market, "-", "--rule", rule}, {.input = "g -\nw -\nx h\ny h\n"});
  };
  EXPECT_EQ(check("kpr").status, 0);
  EXPECT_THAT(check("kpr").out, HasSubstr("h has no room for both, and ranks w the same as x"));
  EXPECT_EQ(check("kpr+").status, 1);
  EXPECT_THAT(check("kpr+").out,
              HasSubstr("let go of y and x, since it ranks g above x, and w the same as x"));
}

TEST(OptimaCommandTest, AnOptimumThatIsCutShortHasAMatchingAndABound) {
  const std::string market = Twobody({"generate", "market:students=1000,couples=500"}).out;
  const Finished finished =
      SolveMarketText(market, {"--max-blocking", "min", "--timeout", "0.001", "--json"});
  EXPECT_EQ(finished.status, 3);
  const auto json = nlohmann::json::parse(finished.out);
  EXPECT_EQ(json["complete"], false);
  EXPECT_EQ(json["matching"].size(), 1000);
  EXPECT_LT(json["bound"], json["blocking"]);
}

}  // namespace
}  // namespace twobody
