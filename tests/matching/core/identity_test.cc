#include "matching/identity.h"

#include <gtest/gtest.h>

#include <map>
#include <string>

#include "matching/families/catalog.h"
#include "tests/matching/core/writings.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

Instance CycleOfKinds(const std::string& kinds, const std::string& outside = "yes") {
  Instance instance;
  Must(Must(MakeFamily({"cycle", {{"kinds", kinds}, {"outside", outside}}}))
           ->Visit(0, {{0, 0}, {1, 0}}, [&](const Member& member) {
             instance = member.instance;
             return true;
           }));
  return instance;
}

std::string RepeatedPattern(const std::string& pattern, int times) {
  std::string kinds;
  for (int i = 0; i < times; ++i) kinds += pattern;
  return kinds;
}

void ExpectSameIdentityWhenRenamed(const Instance& instance, Random& random) {
  Identifier identifier;
  const Identity first = identifier.Identify(instance);
  ASSERT_TRUE(Arrange(first.canonical, first.arrangement) == instance);
  const Instance renamed = Renamed(instance, random);
  const Identity& second = identifier.Identify(renamed);
  ASSERT_EQ(first.id.ToHex(), second.id.ToHex());
  ASSERT_TRUE(first.canonical == second.canonical);
  ASSERT_TRUE(Arrange(second.canonical, second.arrangement) == renamed);
}

TEST(Identity, SurvivesRenamingAndLeadsBackToTheWriting) {
  Random random(1);
  for (int trial = 0; trial < 3000; ++trial) {
    ExpectSameIdentityWhenRenamed(
        RandomInstance(random, {.couples = 7, .hospitals = 7, .list = 1 + trial % 4}), random);
  }
}

TEST(Identity, IsSharedExactlyByWritingsOfOneInstance) {
  Random random(2);
  Identifier identifier;
  std::map<std::vector<int>, InstanceId> id_of_writing;
  std::map<InstanceId, std::vector<int>> writing_of_id;
  constexpr int kTrials = 1500;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Instance instance =
        RandomInstance(random, {.couples = 3, .hospitals = 2, .list = 2, .quota = 2});
    const std::vector<int> writing = LeastOfAllWritings(instance);
    const InstanceId id = identifier.Identify(instance).id;
    ASSERT_EQ(id_of_writing.emplace(writing, id).first->second, id);
    ASSERT_EQ(writing_of_id.emplace(id, writing).first->second, writing);
  }
  EXPECT_GT(id_of_writing.size(), 100);
  EXPECT_LT(id_of_writing.size(), kTrials);
}

TEST(Identity, SurvivesRenamingOfNearlySymmetricCycles) {
  Random random(3);
  for (int trial = 0; trial < 400; ++trial) {
    std::string pattern;
    for (int size = random.Between(1, 12); size > 0; --size) pattern += "PF"[random.Below(2)];
    std::string kinds = RepeatedPattern(pattern, random.Between(2, 9));
    kinds[0] = "PF"[random.Below(2)];
    ExpectSameIdentityWhenRenamed(
        CycleOfKinds(RepeatedPattern(kinds, random.Between(1, 4)), trial % 2 == 0 ? "yes" : "no"),
        random);
  }
}

// A quadratic method would take far longer than the test may run.
TEST(Identity, HandlesLongCycles) {
  Random random(4);
  for (const std::string& kinds :
       {RepeatedPattern("F", 100'000), RepeatedPattern("PF", 50'000) + "PPFF",
        RepeatedPattern(RepeatedPattern("PPF", 100) + "F", 300)}) {
    ExpectSameIdentityWhenRenamed(CycleOfKinds(kinds, "no"), random);
  }
}

TEST(Identity, HandlesManyEqualComponents) {
  InstanceBuilder builder;
  for (int i = 0; i < 100'000; ++i) {
    const HospitalId hospital = builder.AddHospital();
    builder.AddEntry(StudentOf(builder.AddSingle(), 0));
    builder.AddOption(hospital);
  }
  Random random(5);
  ExpectSameIdentityWhenRenamed(builder.Build(), random);
}

TEST(Identity, NeverChanges) {
  Identifier identifier;
  EXPECT_EQ(identifier.Identify(Instance()).id.ToHex(), "a6cd5e9392000f6ac44bdff4074eecdb");
  EXPECT_EQ(identifier.Identify(CycleOfKinds("PPF")).id.ToHex(),
            "0d658fb0f64193b70f312d462d8791f0");
  EXPECT_EQ(identifier.Identify(CycleOfKinds(RepeatedPattern("PPFPF", 90) + "F")).id.ToHex(),
            "a24e8cf0b211345283ba9c757aeca8a9");
}

}  // namespace
}  // namespace twobody
