#include <gtest/gtest.h>

#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

struct ScoredMatching {
  Matching matching;
  int32_t blocking;
  int32_t unmatched;
};

std::vector<Matching> MeetingGoal(std::vector<ScoredMatching> all, const Goal& goal) {
  std::erase_if(all, [&](const auto& one) { return one.blocking > goal.max_blocking; });
  const auto keep_least = [&](int32_t ScoredMatching::* score) {
    if (all.empty()) return;
    const int32_t least = std::ranges::min(all, {}, score).*score;
    std::erase_if(all, [&](const auto& one) { return one.*score > least; });
  };
  if (goal.fewest_blocking) keep_least(&ScoredMatching::blocking);
  if (goal.largest) keep_least(&ScoredMatching::unmatched);
  std::vector<Matching> matchings(all.size());
  std::ranges::transform(all, matchings.begin(), &ScoredMatching::matching);
  std::ranges::sort(matchings);
  return matchings;
}

TEST(OptimumTest, EveryGoalListsWhatEnumerationDoes) {
  Checker checker;
  ForStrictAndTiedInstances(80, [&](const Instance& instance, Rule rule) {
    std::vector<ScoredMatching> all;
    ForEachMatching(instance, [&](const Matching& matching) {
      all.push_back({matching,
                     static_cast<int32_t>(BlockingByDefinition(instance, rule, matching).size()),
                     checker.Check(instance, rule, matching).unmatched});
    });
    for (const bool largest : {false, true}) {
      for (const Goal goal :
           {Goal{0, false, largest}, Goal{1, false, largest}, Goal{2, false, largest},
            Goal{5, false, largest}, Goal{Goal::kNoLimit, true, largest}}) {
        EXPECT_EQ(Enumerated(instance, rule, goal), MeetingGoal(all, goal))
            << goal.max_blocking << " " << largest;
      }
    }
  });
}

// Each needs one blocking option. A last single joins them up without changing that.
std::string Obstructions(int count, bool connected) {
  std::string text;
  std::string joiner = "single z:";
  for (int i = 0; i < count; ++i) {
    text += fmt::format(
        "hospital h{0}: a{0} s{0} {1}\nhospital k{0}: s{0} b{0}\n"
        "couple a{0} b{0}: (h{0},k{0})\nsingle s{0}: h{0} k{0}\n",
        i, connected ? "z" : "");
    joiner += fmt::format(" h{}", i);
  }
  return connected ? text + joiner : text;
}

TEST(OptimumTest, BlockingOptionsAddUp) {
  for (const auto& [count, connected] : {std::pair(200, false), std::pair(4, true)}) {
    const Instance instance = FromText(Obstructions(count, connected)).instance;
    const Optimum best = OptimumOf(instance, Rule::kMm, {Goal::kNoLimit, true});
    ASSERT_EQ(best.outcome, Outcome::kStable);
    EXPECT_EQ(best.max_blocking, count);
    EXPECT_EQ(Checker().Check(instance, Rule::kMm, *best.matching).blocking.size(), count);
    EXPECT_EQ(OptimumOf(instance, Rule::kMm, {count}).outcome, Outcome::kStable);
    EXPECT_EQ(OptimumOf(instance, Rule::kMm, {count - 1}).outcome, Outcome::kNone);
  }
}

TEST(OptimumTest, ListsEveryCombinationOfComponents) {
  std::string text;
  for (int i = 0; i < 10; ++i) {
    text += fmt::format(
        "hospital h{0}: y{0} x{0}\nhospital k{0}: x{0} y{0}\n"
        "single x{0}: h{0} k{0}\nsingle y{0}: k{0} h{0}\n",
        i);
  }
  const std::vector<Matching> all = Enumerated(FromText(text).instance, Rule::kMm);
  EXPECT_EQ(all.size(), 1024);
  EXPECT_EQ(std::ranges::adjacent_find(all), all.end());
}

}  // namespace
}  // namespace twobody
