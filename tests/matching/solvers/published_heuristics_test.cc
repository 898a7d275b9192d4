#include <gtest/gtest.h>

#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

constexpr std::array<std::string_view, 2> kPublishedHeuristics = {"roth-peranson", "kpr"};

TEST(PublishedHeuristics, RunAlikeWhateverRuleJudgesThem) {
  for (const Instance& market : FirstMembers("market:students=40,couples=10,list=4", 100)) {
    for (const std::string_view name : kPublishedHeuristics) {
      const Answer own = Solved(name, market, Rule::kKpr);
      for (const Rule rule : kEveryRule) {
        const Answer answer = Solved(name, market, rule);
        ASSERT_EQ(answer.matching, own.matching) << name << " " << Shown(market, rule);
        ASSERT_EQ(answer.steps, own.steps);
      }
    }
  }
}

TEST(PublishedHeuristics, ACoupleNeverBumpsSomeoneAboveItsWorsePartner) {
  const Instance instance =
      FromText("hospital h quota 2: a s t b\ncouple a b: (h,h)\nsingle s: h\nsingle t: h").instance;
  const Instance between =
      FromText("hospital h quota 2: a s b\ncouple a b: (h,h)\nsingle s: h").instance;
  for (const std::string_view name : kPublishedHeuristics) {
    EXPECT_EQ(Solved(name, instance).outcome, Outcome::kStable);
    // Under mm this has no stable matching, and version 1 went round in circles.
    EXPECT_EQ(Solved(name, between).matching, (Matching{kNoOption, 1}));
    EXPECT_EQ(Solved(name, between).outcome, Outcome::kUnstable);
    EXPECT_EQ(Solved(*Must(FindSolver(name, 1))->make(), between).outcome, Outcome::kLooped);
  }
}

TEST(PublishedHeuristics, BreakTiesInWrittenOrder) {
  const std::vector<Instance> strict = FirstMembers("market:students=40,couples=6,list=4", 50);
  const std::vector<Instance> tied =
      FirstMembers("market:students=40,couples=6,list=4,ties=0.5", 50);
  for (size_t i = 0; i < tied.size(); ++i) {
    for (const std::string_view name : {"roth-peranson", "kpr", "paper"}) {
      ASSERT_EQ(Solved(name, tied[i], Rule::kKprPlus).matching,
                Solved(name, strict[i], Rule::kKpr).matching);
    }
  }
}

// Solved under mm, and steps in all, on the first 200 members with the seed 0.
std::pair<int, int64_t> ScoreOnMarkets(std::string_view name, int version) {
  const std::unique_ptr<Solver> solver = Must(FindSolver(name, version))->make();
  std::pair<int, int64_t> score;
  ForEachMember(*FamilyOf("market:students=200,couples=10"), 0, 200, [&](const Member& member) {
    const Answer answer = Solved(*solver, member.instance);
    score.first += answer.outcome == Outcome::kStable ? 1 : 0;
    score.second += answer.steps;
  });
  return score;
}

// Those of version 1 are the first release's. A change to version 2 needs a version 3.
TEST(PublishedHeuristics, EachVersionIsPinned) {
  using Score = std::pair<int, int64_t>;
  EXPECT_EQ(ScoreOnMarkets("roth-peranson", 1), Score(111, 407892));
  EXPECT_EQ(ScoreOnMarkets("kpr", 1), Score(128, 98964));
  EXPECT_EQ(ScoreOnMarkets("roth-peranson", 2), Score(151, 213630));
  EXPECT_EQ(ScoreOnMarkets("kpr", 2), Score(147, 110320));
}

}  // namespace
}  // namespace twobody
