#include <gtest/gtest.h>

#include "matching/solvers/heuristics/local_search.h"
#include "matching/solvers/heuristics/roth_peranson.h"
#include "matching/solvers/proposals/seating.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

TEST(SeatingTest, AcceptsWhatTheDefinitionDoesAfterAnyMoves) {
  Seating seating;
  Checker checker;
  for (uint64_t seed = 0; seed < SeedsToTry(150); ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random, {seed % 10 == 0 ? 80 : 8, 3, 6, 5});
    const Rule rule = kRules[seed % 3];
    seating.Reset(instance, rule);
    for (int move = 0; move < 20; ++move) {
      ASSERT_TRUE(checker.Check(instance, rule, seating.matching()).valid());
      std::vector<OptionId> accepted;
      std::vector<CoupleId> owners;
      for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
        for (OptionId id = seating.BestAccepted(couple); id != kNoOption;
             id = seating.BestAccepted(couple, id + 1)) {
          accepted.push_back(id);
          owners.push_back(couple);
        }
      }
      ASSERT_EQ(accepted, BlockingByDefinition(instance, rule, seating.matching())) << seed;
      if (accepted.empty()) break;
      const int32_t choice = random.Below(std::ssize(accepted));
      seating.Take(owners[choice], accepted[choice]);
    }
  }
}

TEST(HeuristicsTest, HaltOnlyWhenStableByTheirOwnAcceptanceAndNeverSayNone) {
  LocalSearch local;
  Checker checker;
  Deadline never;
  int solved = 0;
  for (uint64_t seed = 0; seed < SeedsToTry(6000); ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random, {seed % 4 == 0 ? 60 : 12, 5, 6, 4});
    const Rule rule = kRules[seed % 3];
    for (const char* name : {"roth-peranson", "kpr"}) {
      const Outcome outcome = Solved(name, instance, Rule::kKpr).outcome;
      solved += outcome == Outcome::kStable ? 1 : 0;
      ASSERT_TRUE(outcome == Outcome::kStable || outcome == Outcome::kLooped ||
                  outcome == Outcome::kGaveUp)
          << name << " " << Shown(instance, rule);
    }
    if (local.Run({instance, rule, never}) != Outcome::kStable) continue;
    ASSERT_TRUE(checker.Check(instance, rule, local.matching()).stable()) << Shown(instance, rule);
  }
  EXPECT_GT(solved, SeedsToTry(9000));
}

TEST(HeuristicsTest, WithoutCouplesEachStudentGetsTheBestStableHospital) {
  for (const Instance& market :
       FirstMembers("market:students=30,hospitals=15,posts=30,couples=0,agreement=0", 20)) {
    const std::vector<Matching> stable = Enumerated(market, Rule::kMm);
    // The student-optimal matching is the least in every place, so also the first.
    EXPECT_EQ(Solved("roth-peranson", market).matching, stable[0]);
    EXPECT_EQ(Solved("kpr", market).matching, stable[0]);
  }
}

TEST(HeuristicsTest, RothPeransonIsSavedByAnotherOrder) {
  RothPeransonSolver one_order(1);
  int saved = 0;
  for (uint64_t seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random, {8, 5, 4, 1});
    if (Solved(one_order, instance).outcome == Outcome::kStable) continue;
    saved += Solved("roth-peranson", instance).outcome == Outcome::kStable ? 1 : 0;
  }
  EXPECT_GT(saved, 0);
}

// Campaigns of the first release resume with these, so the figures never change.
TEST(HeuristicsTest, OutcomesAndStepsOfVersion1ArePinned) {
  const std::map<std::string, std::array<int64_t, 3>> pinned = {
      {"paper", {825, 165, 6522}}, {"roth-peranson", {924, 76, 20136}}, {"kpr", {918, 82, 6813}}};
  for (const auto& [name, expected] : pinned) {
    const std::unique_ptr<Solver> solver = Must(FindSolver(name, 1))->make();
    std::array<int64_t, 3> stable_looped_steps{};
    for (uint64_t seed = 0; seed < 1000; ++seed) {
      Random random(seed);
      const Answer answer =
          Solved(*solver, RandomInstance(random, {12, 5, 6, 3}), kRules[seed % 3]);
      stable_looped_steps[0] += answer.outcome == Outcome::kStable ? 1 : 0;
      stable_looped_steps[1] += answer.outcome == Outcome::kLooped ? 1 : 0;
      stable_looped_steps[2] += answer.steps;
    }
    EXPECT_EQ(stable_looped_steps, expected) << name;
  }
}

}  // namespace
}  // namespace twobody
