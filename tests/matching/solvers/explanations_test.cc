// What the explanations say, against the definitions.
#include <gtest/gtest.h>

#include "matching/explain/circle.h"
#include "matching/explain/refusals.h"
#include "matching/formats/output/describe.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

TEST(ExplanationsTest, AnOptionHasAReasonExactlyIfItDoesNotBlock) {
  int64_t by_tie = 0;
  ForStrictAndTiedInstances(60, [&](const Instance& instance, Rule rule) {
    const Names names = DefaultNames(instance);
    ForEachMatching(instance, [&](const Matching& matching) {
      const std::vector<OptionId> blocking = BlockingByDefinition(instance, rule, matching);
      const Refusals refusals(instance, names, rule, matching);
      for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
        for (OptionId id = instance.options_begin(couple);
             id < PreferredEnd(instance, matching, couple); ++id) {
          const std::string reason = refusals.Reason(id);
          ASSERT_EQ(reason.empty(), std::ranges::binary_search(blocking, id));
          if (!refusals.OnlyByTie(id)) continue;
          ++by_tie;
          ASSERT_NE(reason.find("the same as"), std::string::npos) << reason;
        }
      }
    });
  });
  EXPECT_GT(by_tie, 100);
}

TEST(ExplanationsTest, EachMoveOfACircleBlocksAndLeadsToTheNext) {
  int circles = 0;
  ForStrictAndTiedInstances(400, [&](const Instance& instance, Rule rule) {
    if (Solved("auto", instance, rule).outcome != Outcome::kNone) return;
    const std::vector<CircleMove> circle = FindCircle(instance, rule);
    ASSERT_GE(circle.size(), 2);
    ++circles;
    for (size_t i = 0; i < circle.size(); ++i) {
      Matching matching = circle[i].before;
      EXPECT_TRUE(Checker().Check(instance, rule, matching).valid());
      EXPECT_TRUE(
          std::ranges::binary_search(BlockingByDefinition(instance, rule, matching), circle[i].to));
      matching[circle[i].couple] = circle[i].to;
      for (const StudentId student : circle[i].displaced) matching[CoupleOf(student)] = kNoOption;
      EXPECT_EQ(matching, circle[(i + 1) % circle.size()].before);
    }
  });
  EXPECT_GT(circles, 20);
}

TEST(ExplanationsTest, UnderBisItIsTheWorseCoupleThatGoes) {
  const ParsedInstance parsed = FromText(
      "hospital h quota 3: p g s w q\ncouple p q: (h,h)\ncouple g w: (h,h)\nsingle s: h\n");
  const Matching matching = {0, kNoOption, 2};
  const Findings findings = Checker().Check(parsed.instance, Rule::kBis, matching);
  EXPECT_EQ(DescribeFindings(parsed.instance, parsed.names, matching, findings, {}, Rule::kBis),
            std::vector<std::string>{"blocking: g w prefer (h,h) to being unmatched; h would take "
                                     "both and let go of q and p"});
}

}  // namespace
}  // namespace twobody
