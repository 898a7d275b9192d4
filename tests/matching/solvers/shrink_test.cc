#include "matching/shrink.h"

#include <gtest/gtest.h>

#include "matching/shrink/cuts.h"
#include "matching/solvers/paper.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

std::vector<Instance> AfterEachSingleRemoval(const NamedInstance& named) {
  std::vector<Instance> smaller;
  for (const CutKind kind :
       {CutKind::kCouples, CutKind::kHospitals, CutKind::kOptions, CutKind::kEntries}) {
    for (int32_t i = 0; i < CountOfKind(named.instance, kind); ++i) {
      smaller.push_back(WithoutRange(named, kind, i, i + 1).instance);
    }
  }
  for (HospitalId hospital = 0; hospital < named.instance.num_hospitals(); ++hospital) {
    const int32_t quota = named.instance.quota(hospital);
    if (quota > 0) smaller.push_back(WithQuota(named, hospital, quota - 1).instance);
  }
  return smaller;
}

TEST(ShrinkTest, LeavesACounterexampleThatNoSingleRemovalKeeps) {
  PaperSolver paper;
  std::array<int, 2> shrunk_of_each_kind{};
  ForRandomInstances(700, [&](const Instance& instance, Rule rule) {
    const bool unsolvable = StableByEnumeration(instance, rule).empty();
    const Outcome outcome = unsolvable ? Outcome::kNone : Solved(paper, instance, rule).outcome;
    const auto result = Shrink({instance, DefaultNames(instance)},
                               {.rule = rule, .solver = unsolvable ? nullptr : &paper});
    ASSERT_EQ(result.ok(), outcome != Outcome::kStable);
    if (!result.ok()) return;
    ++shrunk_of_each_kind[unsolvable ? 0 : 1];
    const auto holds = [&](const Instance& smaller) {
      if (StableByEnumeration(smaller, rule).empty()) return unsolvable;
      return Solved(paper, smaller, rule).outcome == outcome;
    };
    EXPECT_TRUE(result->minimal);
    EXPECT_TRUE(holds(result->named.instance));
    EXPECT_TRUE(std::ranges::none_of(AfterEachSingleRemoval(result->named), holds));
  });
  EXPECT_GT(std::ranges::min(shrunk_of_each_kind), 10);
}

TEST(ShrinkTest, FindsAnObstructionBesideAMarketInFewTrialsAndKeepsItsNames) {
  const Instance market = FirstMembers("market:students=3000,couples=0", 1)[0];
  const std::string obstruction =
      "hospital north: ann sam\nhospital south: sam bob\n"
      "couple ann bob: (north,south)\nsingle sam: north south\n";
  const Shrunk shrunk =
      Must(Shrink(FromText(InstanceText(market, DefaultNames(market)) + obstruction), {}));
  EXPECT_EQ(InstanceText(shrunk.named.instance, shrunk.named.names), obstruction);
  EXPECT_LT(shrunk.trials, 100);
}

}  // namespace
}  // namespace twobody
