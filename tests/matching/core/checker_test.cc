#include "matching/checker.h"

#include <gmock/gmock.h>

#include "matching/instance_builder.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

TEST(Checker, AgreesWithTheDefinitionOnEveryMatching) {
  Checker checker;
  for (int seed = 0; seed < 2400; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random, {.ties = seed % 3 * 0.3});
    ForEachMatching(instance, [&](const Matching& matching) {
      for (const Rule rule : kEveryRule) {
        const Findings& findings = checker.Check(instance, rule, matching);
        std::vector<OptionId> blocking;
        blocking.reserve(findings.blocking.size());
        for (const BlockingOption& found : findings.blocking) blocking.push_back(found.option);
        ASSERT_TRUE(findings.valid()) << "seed " << seed;
        ASSERT_EQ(blocking, BlockingByDefinition(instance, rule, matching)) << "seed " << seed;
      }
    });
  }
}

TEST(Checker, RejectsWhatIsNoMatching) {
  InstanceBuilder builder;
  builder.AddHospital();
  for (const CoupleId couple : {0, 1}) {
    builder.AddEntry(StudentOf(couple, 0));
    builder.AddSingle();
    builder.AddOption(0);
  }
  const Instance instance = builder.Build();
  Checker checker;
  EXPECT_TRUE(checker.Check(instance, Rule::kMm, {0, kNoOption}).stable());
  EXPECT_EQ(checker.Check(instance, Rule::kMm, {0, kNoOption}).unmatched, 1);
  EXPECT_EQ(checker.Check(instance, Rule::kMm, {0, 1}).broken_quotas.size(), 1U);
  EXPECT_THAT(checker.Check(instance, Rule::kMm, {0, 0}).unlisted, testing::ElementsAre(1));
  EXPECT_THAT(checker.Check(instance, Rule::kMm, {0}).unlisted, testing::ElementsAre(1));
}

}  // namespace
}  // namespace twobody
