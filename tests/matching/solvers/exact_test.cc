#include "matching/solvers/exact.h"

#include <gtest/gtest.h>

#include <limits>

#include "matching/solvers/auto.h"
#include "matching/solvers/sat/sat_search.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

constexpr int64_t kEndlessBudget = std::numeric_limits<int64_t>::max();

std::vector<Matching> AllModels(const Instance& instance, Rule rule, EncodingSettings settings) {
  Deadline never;
  SatSearch search({instance, rule, never}, 0, settings);
  std::vector<Matching> all;
  for (Matching found; search.Find(found) == Outcome::kStable; search.Exclude(found)) {
    all.push_back(found);
  }
  std::ranges::sort(all);
  return all;
}

TEST(ExactTest, EachPathAgreesWithEnumeration) {
  ExactSolver direct({.first_budget = kEndlessBudget});
  ExactSolver reduced_direct({.first_budget = 0, .component_budget = kEndlessBudget});
  ExactSolver reduced_local({.first_budget = 0, .component_budget = 0});
  ExactSolver reduced_cutoffs({.first_budget = 0, .component_budget = 0, .local_search = false});
  ExactSolver reduced_sat(
      {.first_budget = 0, .component_budget = 0, .local_search = false, .cutoff_search = false});
  AutoSolver automatic;
  int unsolvable = 0;
  ForStrictAndTiedInstances(2000, [&](const Instance& instance, Rule rule) {
    const bool solvable = !StableByEnumeration(instance, rule).empty();
    unsolvable += solvable ? 0 : 1;
    for (Solver* solver : std::array<Solver*, 6>{&direct, &reduced_direct, &reduced_local,
                                                 &reduced_cutoffs, &reduced_sat, &automatic}) {
      EXPECT_EQ(Solved(*solver, instance, rule).outcome,
                solvable ? Outcome::kStable : Outcome::kNone);
    }
  });
  EXPECT_GT(unsolvable, 100);
}

TEST(ExactTest, TheModelsOfEitherEncodingAreTheStableMatchings) {
  ForStrictAndTiedInstances(300, [](const Instance& instance, Rule rule) {
    const std::vector<Matching> stable = StableByEnumeration(instance, rule);
    EXPECT_EQ(AllModels(instance, rule, {}), stable);
    EXPECT_EQ(AllModels(instance, rule, {.widest_counter = -1}), stable);
    EXPECT_EQ(AllModels(instance, rule, {.count_vacancies = true}), stable);
  });
}

TEST(ExactTest, ReductionsAndComponentsKeepTheSetOfStableMatchings) {
  ForStrictAndTiedInstances(1500, [](const Instance& instance, Rule rule) {
    Deadline never;
    Reductions reductions;
    ASSERT_TRUE(reductions.Run(instance, never));
    Components components;
    components.Split(instance, reductions);
    std::vector<Matching> all(1);
    components.MatchDecided(all[0]);
    for (int32_t index = 0; index < components.size(); ++index) {
      const Component& part = components.Extract(index);
      std::vector<Matching> extended;
      for (const Matching& of_part : StableByEnumeration(part.instance, rule)) {
        for (const Matching& whole : all) part.Lift(of_part, extended.emplace_back(whole));
      }
      all = extended;
    }
    std::ranges::sort(all);
    EXPECT_EQ(all, StableByEnumeration(instance, rule));
  });
}

TEST(ExactTest, ReductionsKeepTheMatchingsWithOneExcusableBlockingOption) {
  Random random(0);
  ForStrictAndTiedInstances(200, [&](const Instance& instance, Rule rule) {
    std::vector<uint8_t> excusable(random.Chance(0.3) ? 0 : instance.num_options());
    for (uint8_t& mark : excusable) mark = random.Below(2);
    const auto is_allowed = [&](const std::vector<OptionId>& blocking) {
      return blocking.empty() ||
             (blocking.size() == 1 && (excusable.empty() || excusable[blocking[0]] != 0));
    };
    std::vector<Matching> expected;
    ForEachMatching(instance, [&](const Matching& matching) {
      if (is_allowed(BlockingByDefinition(instance, rule, matching))) expected.push_back(matching);
    });
    Deadline never;
    Reductions reductions;
    ASSERT_TRUE(reductions.Run(instance, never, /*max_blocking=*/1, excusable));
    Components components;
    components.Split(instance, reductions, /*as_one=*/true);
    Matching decided;
    components.MatchDecided(decided);
    const Component part = components.size() == 0 ? Component() : components.Extract(0);
    std::vector<Matching> kept;
    ForEachMatching(part.instance, [&](const Matching& matching) {
      std::vector<OptionId> blocking = BlockingByDefinition(part.instance, rule, matching);
      for (OptionId& id : blocking) id = part.options[id];
      if (is_allowed(blocking)) part.Lift(matching, kept.emplace_back(decided));
    });
    EXPECT_EQ(kept, expected);
  });
}

TEST(ExactTest, EitherEnumerationGivesTheStableMatchings) {
  ForStrictAndTiedInstances(300, [](const Instance& instance, Rule rule) {
    const std::vector<Matching> stable = StableByEnumeration(instance, rule);
    EXPECT_EQ(Enumerated(instance, rule), stable);
    Deadline never;
    std::vector<Matching> shown;
    const auto show = [&](const Matching& matching) {
      shown.push_back(matching);
      return true;
    };
    EXPECT_EQ(DirectSearch().ForEach({instance, rule, never}, kEndlessBudget, show),
              stable.empty() ? Outcome::kNone : Outcome::kStable);
    std::ranges::sort(shown);
    EXPECT_EQ(shown, stable);
  });
}

TEST(ExactTest, AgreesWithTheUnreducedEncodingOnLargerInstances) {
  std::vector<Instance> instances =
      FirstMembers("market:students=60,couples=10,hospitals=12,list=4", SeedsToTry(15));
  for (uint64_t seed = 0; seed < SeedsToTry(60); ++seed) {
    Random random(seed);
    instances.push_back(RandomInstance(random, {40, 14, 4, seed % 3 == 0 ? 1 : 6}));
  }
  int unsolvable = 0;
  for (const Instance& instance : instances) {
    for (const Rule rule : kRules) {
      const std::vector<Matching> stable = AllModels(instance, rule, {});
      unsolvable += stable.empty() ? 1 : 0;
      ASSERT_EQ(Enumerated(instance, rule), stable) << Shown(instance, rule);
      ASSERT_EQ(Solved("exact", instance, rule).outcome,
                stable.empty() ? Outcome::kNone : Outcome::kStable)
          << Shown(instance, rule);
    }
  }
  EXPECT_GT(unsolvable, 5);
}

TEST(ExactTest, ReductionsAloneSettleAMarketWithAMasterList) {
  const Instance market = FirstMembers("market:students=500,couples=0,agreement=1", 1)[0];
  Deadline never;
  Reductions reductions;
  ASSERT_TRUE(reductions.Run(market, never));
  EXPECT_EQ(reductions.CountUndecided(), 0);
}

TEST(ExactTest, CountsAVeryLargeHospitalBySorting) {
  InstanceBuilder builder;
  builder.AddHospital(150);
  for (CoupleId single = 0; single < 333; ++single) {
    builder.AddEntry(StudentOf(builder.AddSingle(), 0));
    builder.AddOption(0);
  }
  const Instance instance = builder.Build();
  EXPECT_EQ(AllModels(instance, Rule::kMm, {}),
            std::vector<Matching>(1, Solved("kpr", instance).matching));
}

TEST(ExactTest, CadicalVariablesChangeNothing) {
  const std::vector<Instance> markets = FirstMembers("market:students=40,couples=8,list=4", 5);
  const auto first_models = [&] {
    std::vector<Matching> models;
    Deadline never;
    for (const Instance& market : markets) {
      SatSearch({market, Rule::kMm, never}, /*max_blocking=*/5).Find(models.emplace_back());
    }
    return models;
  };
  const std::vector<Matching> plain = first_models();
  setenv("CADICAL_REVERSE", "1", 1);
  EXPECT_EQ(first_models(), plain);
  unsetenv("CADICAL_REVERSE");
}

}  // namespace
}  // namespace twobody
