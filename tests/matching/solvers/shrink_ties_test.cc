#include <gtest/gtest.h>

#include "matching/shrink.h"
#include "matching/shrink/cuts.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

std::string TextAfterCut(const NamedInstance& named) {
  return InstanceText(named.instance, named.names);
}

TEST(ShrinkTiesTest, ARemovalLeavesTheRestOfATieTiedAndJoinsNoTwo) {
  const ParsedInstance tied = FromText(
      "hospital h: (a b) (c d e)\nhospital i: a\nhospital j: a\nhospital k: a\n"
      "single a: h (i j k)\nsingle b: h\nsingle c: h\nsingle d: h\nsingle e: h\n");
  EXPECT_TRUE(TextAfterCut(WithoutRange(tied, CutKind::kEntries, 2, 3))
                  .starts_with("hospital h: (a b) (d e)\n"));
  EXPECT_TRUE(TextAfterCut(WithoutRange(tied, CutKind::kCouples, 1, 3))
                  .starts_with("hospital h: a (d e)\n"));
  EXPECT_NE(TextAfterCut(WithoutRange(tied, CutKind::kHospitals, 1, 2)).find("single a: h (j k)\n"),
            std::string::npos);
}

// Gives up on a tie, and otherwise stands for a good solver. With `patience`, its machine then
// fails.
class TieShySolver : public Solver {
 public:
  explicit TieShySolver(int patience = -1) : patience_(patience) {}
  void Solve(const Question& question, Answer& answer) override {
    answer = Solved("auto", question.instance, question.rule);
    if (question.instance.has_ties()) answer.outcome = Outcome::kGaveUp;
    if (patience_-- == 0) answer = {.detail = "the disk is full.", .machine_failed = true};
  }

 private:
  int patience_;
};

constexpr std::string_view kMarketWithATie =
    "hospital h: a (b c) d\nsingle a: h\nsingle b: h\nsingle c: h\nsingle d: h\n";

TEST(ShrinkTiesTest, AMissThatNeedsATieKeepsIt) {
  TieShySolver solver;
  const Shrunk shrunk = Must(Shrink(FromText(kMarketWithATie), {.solver = &solver}));
  EXPECT_EQ(TextAfterCut(shrunk.named), "hospital h quota 0: (b c)\nsingle b: h\nsingle c: h\n");
}

TEST(ShrinkTiesTest, AFailureOfTheMachineIsNoMiss) {
  for (const int patience : {0, 2}) {
    TieShySolver solver(patience);
    EXPECT_EQ(Shrink(FromText(kMarketWithATie), {.solver = &solver}).status(),
              EnvironmentFailure("the disk is full."));
  }
}

TEST(ShrinkTiesTest, PastItsEndItGivesWhatItHas) {
  TieShySolver solver;
  ShrinkSettings settings = {.solver = &solver};
  settings.on_progress = [&](const Instance&) { settings.end = Deadline::Clock::now(); };
  const Shrunk shrunk = Must(Shrink(FromText(kMarketWithATie), settings));
  EXPECT_FALSE(shrunk.minimal);
  EXPECT_EQ(shrunk.named.instance.num_students(), 3);
}

TEST(ShrinkTiesTest, WhatIsLeftHasNoWeaklyStableMatching) {
  int unsolvable = 0;
  for (uint64_t seed = 0; seed < SeedsToTry(3000); ++seed) {
    Random random(13, seed);
    RandomSizes sizes = {5, 3, 4, 2};
    sizes.ties = 0.2;
    const Instance instance = RandomInstance(random, sizes);
    const Rule rule = kEveryRule[seed % kEveryRule.size()];
    if (!instance.has_ties() || !StableByEnumeration(instance, rule).empty()) continue;
    ++unsolvable;
    const Shrunk shrunk = Must(Shrink({instance, DefaultNames(instance)}, {.rule = rule}));
    ASSERT_TRUE(StableByEnumeration(shrunk.named.instance, rule).empty()) << Shown(instance, rule);
  }
  EXPECT_GT(unsolvable, 20);
}

}  // namespace
}  // namespace twobody
