#include "matching/analysis.h"

#include <gtest/gtest.h>

#include <set>

#include "matching/formats/format.h"
#include "tests/support/files.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

Conclusion ConclusionOfText(std::string text) {
  return Analyze(Must(ParseInstance(std::move(text), "test")).instance).conclusion;
}

TEST(Analysis, DrawsEachConclusion) {
  const auto of_case = [](std::string_view name) {
    return ConclusionOfText(ContentOf(SourcePath(fmt::format("tests/cases/{}.txt", name))));
  };
  EXPECT_EQ(of_case("example-1"), Conclusion::kCycle);
  EXPECT_EQ(of_case("lemma-3-fails"), Conclusion::kUnitForest);
  EXPECT_EQ(of_case("quota-tree-mm"), Conclusion::kTogetherForest);
  EXPECT_EQ(ConclusionOfText("hospital g: a\nhospital h: b\ncouple a b: (g,h)"),
            Conclusion::kTheorem2);
  EXPECT_EQ(ConclusionOfText("hospital g quota 2: a\nhospital h: b\ncouple a b: (g,h)"),
            Conclusion::kQuotaForest);
  EXPECT_EQ(
      ConclusionOfText("hospital g: a b\nhospital h: b a\nsingle a: h g\ncouple c b: (-,g) (-,h)"),
      Conclusion::kOnlySingles);
  EXPECT_EQ(Analyze(Instance()).conclusion, Conclusion::kTheorem2);
}

TEST(Analysis, GuaranteesHoldUnderEveryRule) {
  Random random(1);
  std::set<Conclusion> guaranteed;
  for (int trial = 0; trial < 5000; ++trial) {
    const Instance instance =
        RandomInstance(random, {.list = 3, .quota = 1 + trial % 3, .ties = trial % 2 * 0.5});
    const Conclusion conclusion = Analyze(instance).conclusion;
    if (!Explain(conclusion).guarantees_solvable) continue;
    guaranteed.insert(conclusion);
    for (const Rule rule : kEveryRule) ASSERT_FALSE(StableByEnumeration(instance, rule).empty());
  }
  EXPECT_EQ(guaranteed.size(), 4);
}

}  // namespace
}  // namespace twobody
