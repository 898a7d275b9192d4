#include <gtest/gtest.h>

#include "matching/solvers/cutoffs/cutoff_search.h"
#include "matching/solvers/cutoffs/probing.h"
#include "matching/solvers/heuristics/tied_pairs.h"
#include "matching/solvers/sat/sat_search.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

Outcome ProbedAndChecked(const Instance& instance, Rule rule) {
  Deadline never;
  Matching matching;
  const Outcome outcome = ProbingSearch({instance, rule, never}).Run(INT64_MAX, matching);
  const bool wrong =
      outcome == Outcome::kStable && !Checker().Check(instance, rule, matching).stable();
  return wrong ? Outcome::kUnstable : outcome;
}

TEST(CutoffsTest, ProbingAgreesWithEnumeration) {
  ForStrictAndTiedInstances(2000, [](const Instance& instance, Rule rule) {
    EXPECT_EQ(ProbedAndChecked(instance, rule),
              StableByEnumeration(instance, rule).empty() ? Outcome::kNone : Outcome::kStable);
  });
}

TEST(CutoffsTest, ProbingAndBandsAgreeWithCadicalOnCrowdedMarkets) {
  std::vector<Instance> markets =
      FirstMembers("market:students=44,couples=22,hospitals=9,list=4", SeedsToTry(20));
  for (uint64_t seed = 0; seed < SeedsToTry(40); ++seed) {
    Random random(seed);
    // Lists of more than 64 entries take more than one word.
    markets.push_back(
        RandomInstance(random, {70, seed % 4 == 0 ? 2 : 12, 4, 5, seed % 2 == 0 ? 0 : 0.05}));
  }
  int unsolvable = 0;
  for (const Instance& market : markets) {
    for (const Rule rule : kEveryRule) {
      Deadline never;
      Matching matching;
      const Outcome expected = SatSearch({market, rule, never}).Find(matching);
      unsolvable += expected == Outcome::kNone ? 1 : 0;
      ASSERT_EQ(ProbedAndChecked(market, rule), expected) << Shown(market, rule);
      matching.clear();
      ASSERT_EQ(CutoffSearch({market, rule, never}).Decide(matching), expected)
          << Shown(market, rule);
      ASSERT_EQ(Checker().Check(market, rule, matching).stable(), expected == Outcome::kStable);
    }
  }
  EXPECT_GT(unsolvable, 10);
}

TEST(CutoffsTest, AWalkThatComesToRestHasAStableMatching) {
  int rests = 0;
  CutoffWalk walk;
  ForStrictAndTiedInstances(4000, [&](const Instance& instance, Rule rule) {
    Deadline never;
    walk.Start(instance, rule, /*seed=*/0);
    if (walk.Run(200, /*noise=*/0.2, never) != Outcome::kStable) return;
    ++rests;
    EXPECT_EQ(Checker().Check(instance, rule, walk.Demand()).stable(),
              !TieLetsPairBlock(instance, rule, walk.Demand()));
  });
  EXPECT_GT(rests, 20'000);
}

TEST(CutoffsTest, WhatAnyBandFindsIsStableInTheWholeMarket) {
  Random random(0);
  int narrower = 0;
  ForStrictAndTiedInstances(2000, [&](const Instance& instance, Rule rule) {
    std::vector<CutoffRange> ranges(instance.num_hospitals());
    for (CutoffRange& range : ranges) {
      range.least = random.Between(-1, 4);
      range.most = std::max(0, range.least + random.Below(5));
    }
    const Band band = CutBand(instance, rule, ranges);
    Deadline never;
    ProbingSearch search({band.part.instance, rule, never}, band.to_fill, band.to_place);
    Matching found;
    if (search.Run(INT64_MAX, found) != Outcome::kStable) return;
    narrower += band.part.instance.num_options() < instance.num_options() ? 1 : 0;
    Matching whole(instance.num_couples());
    band.part.Lift(found, whole);
    EXPECT_TRUE(Checker().Check(instance, rule, whole).stable());
  });
  EXPECT_GT(narrower, 1000);
}

TEST(CutoffsTest, AnInterruptedSearchClaimsNothing) {
  const Instance market = FirstMembers("market:students=1000,couples=500", 1)[0];
  const std::atomic<int> interrupt = 1;
  Deadline deadline;
  deadline.set_interrupt(&interrupt);
  Matching matching;
  EXPECT_EQ(ProbingSearch({market, Rule::kMm, deadline}).Run(INT64_MAX, matching),
            Outcome::kTimeout);
  EXPECT_EQ(CutoffSearch({market, Rule::kMm, deadline}).Decide(matching), Outcome::kTimeout);
}

}  // namespace
}  // namespace twobody
