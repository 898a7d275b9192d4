#include <gtest/gtest.h>

#include <functional>
#include <map>

#include "matching/identity/tied_form.h"
#include "tests/matching/core/writings.h"
#include "tests/support/members.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

using Applications = std::vector<std::vector<HospitalId>>;  // By single.

// Nobody prefers anything, so the instance has every symmetry of its graph.
Instance Indifferent(int32_t hospitals, const Applications& applications) {
  InstanceBuilder builder;
  std::vector<std::vector<StudentId>> lists(hospitals);
  for (const auto& list : applications) {
    const CoupleId single = builder.AddSingle();
    for (const HospitalId hospital : list) {
      builder.AddOption(hospital);
      builder.TieLastOption();
      lists[hospital].push_back(StudentOf(single, 0));
    }
  }
  for (const auto& list : lists) {
    builder.AddHospital();
    for (const StudentId student : list) {
      builder.AddEntry(student);
      builder.TieLastEntry();
    }
  }
  return builder.Build();
}

// A single on each edge of a graph of hospitals.
Instance OnEdges(int32_t hospitals, const std::function<bool(int, int)>& joined) {
  Applications applications;
  for (int a = 0; a < hospitals; ++a) {
    for (int b = 0; b < a; ++b) {
      if (joined(a, b)) applications.push_back({a, b});
    }
  }
  return Indifferent(hospitals, applications);
}

// Each single has `degree` hospitals and each hospital as many singles.
Instance RandomRegular(int32_t size, int degree, Random& random) {
  Applications applications(size);
  std::vector<HospitalId> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int round = 0; round < degree;) {
    random.Shuffle(order);
    const auto repeats = [&](int single) {
      return std::ranges::count(applications[single], order[single]) > 0;
    };
    if (std::ranges::any_of(order, repeats)) continue;
    for (int single = 0; single < size; ++single) applications[single].push_back(order[single]);
    ++round;
  }
  return Indifferent(size, applications);
}

// Sorting the ties of a renamed instance shuffles them.
Instance Rewritten(const Instance& instance, Random& random) {
  Instance rewritten = Renamed(instance, random);
  SortWithinTies(rewritten);
  return Renamed(rewritten, random);
}

void ExpectOneSettledIdentity(const Instance& instance, Random& random) {
  Identifier identifier;
  const Identity first = identifier.Identify(instance);
  ASSERT_TRUE(first.settled);
  ASSERT_EQ(AllListsOf(Arrange(first.canonical, first.arrangement)), AllListsOf(instance));
  const Identity& second = identifier.Identify(Rewritten(instance, random));
  ASSERT_EQ(first.id.ToHex(), second.id.ToHex());
  ASSERT_TRUE(first.canonical == second.canonical);
}

TEST(TiedIdentity, SurvivesRewriting) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    ExpectOneSettledIdentity(
        RandomInstance(random, {8, 1 + trial % 6, 1 + trial % 7, 1, trial % 2 == 0 ? 1 : 0.6}),
        random);
  }
}

TEST(TiedIdentity, IsSharedExactlyByWritingsOfOneInstance) {
  Random random(2);
  Identifier identifier;
  std::map<std::vector<int>, InstanceId> id_of_writing;
  std::map<InstanceId, std::vector<int>> writing_of_id;
  constexpr int kTrials = 800;
  for (int trial = 0; trial < kTrials; ++trial) {
    const Instance instance = RandomInstance(random, {3, 2, 2, 1, 0.7});
    const std::vector<int> writing = LeastOfAllWritings(instance);
    const InstanceId id = identifier.Identify(instance).id;
    ASSERT_EQ(id_of_writing.emplace(writing, id).first->second, id);
    ASSERT_EQ(writing_of_id.emplace(id, writing).first->second, writing);
  }
  EXPECT_GT(id_of_writing.size(), 100);
  EXPECT_LT(id_of_writing.size(), kTrials);
}

// Refinement tells no two hospitals of these apart, though most are not alike.
TEST(TiedIdentity, SurvivesRewritingOfRegularGraphs) {
  Random random(3);
  for (int trial = 0; trial < 150; ++trial) {
    ExpectOneSettledIdentity(RandomRegular(5 + trial % 20, 2 + trial % 2, random), random);
  }
}

TEST(TiedIdentity, TellsStronglyRegularTwinsApart) {
  const Instance rooks = OnEdges(16, [](int a, int b) { return a / 4 == b / 4 || a % 4 == b % 4; });
  const Instance shrikhande = OnEdges(16, [](int a, int b) {
    const int x = (a / 4 - b / 4) & 3;
    const int y = (a - b) & 3;
    return (x % 2 == 1 && (y == 0 || y == x)) || (x == 0 && y % 2 == 1);
  });
  ASSERT_EQ(rooks.num_options(), shrikhande.num_options());
  EXPECT_NE(Identifier().Identify(rooks).id, Identifier().Identify(shrikhande).id);
  Random random(4);
  for (int trial = 0; trial < 10; ++trial) {
    ExpectOneSettledIdentity(rooks, random);
    ExpectOneSettledIdentity(shrikhande, random);
  }
}

// Each has far more symmetries than could be tried.
TEST(TiedIdentity, SettlesHighlySymmetricInstances) {
  Random random(5);
  std::vector<HospitalId> all(40);
  std::iota(all.begin(), all.end(), 0);
  ExpectOneSettledIdentity(Indifferent(40, Applications(300, all)), random);
  ExpectOneSettledIdentity(OnEdges(25, [](int, int) { return true; }), random);
  ExpectOneSettledIdentity(
      OnEdges(256, [](int a, int b) { return ((a ^ b) & ((a ^ b) - 1)) == 0; }), random);
  Applications ring;
  Applications binary_tree;
  constexpr int kSize = 4095;
  for (int i = 0; i < kSize; ++i) {
    ring.push_back({i, (i + 1) % kSize});
    binary_tree.push_back({i, (i - 1) / 2});
  }
  ExpectOneSettledIdentity(Indifferent(kSize, ring), random);
  ExpectOneSettledIdentity(Indifferent(kSize, binary_tree), random);
  for (const char* family : {"tree:nodes=2000,ties=1",
                             "market:students=12,couples=6,hospitals=6,compatibility=1,ties=1"}) {
    ExpectOneSettledIdentity(FirstMembers(family, 1)[0], random);
  }
}

TEST(TiedIdentity, PastItsLimitSaysSoAndStillLeadsBackToTheInstance) {
  Random random(6);
  const Instance instance = RandomRegular(3000, 3, random);
  Identifier identifier;
  const Identity& identity = identifier.Identify(instance);
  EXPECT_FALSE(identity.settled);
  EXPECT_EQ(AllListsOf(Arrange(identity.canonical, identity.arrangement)), AllListsOf(instance));
}

TEST(TiedIdentity, NeverChanges) {
  Random random(7);
  Identifier identifier;
  EXPECT_EQ(identifier.Identify(RandomRegular(12, 3, random)).id.ToHex(),
            "5affcbf5abc3d9ad429eba473ae71725");
  EXPECT_EQ(identifier.Identify(FirstMembers("market:students=40,couples=10,list=3,ties=0.7", 1)[0])
                .id.ToHex(),
            "3b20d0ec8a9be410a7ec3a9b8fedbe67");
}

}  // namespace
}  // namespace twobody
