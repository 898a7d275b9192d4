#include <gtest/gtest.h>

#include <map>
#include <set>

#include "matching/families/census/plan.h"
#include "matching/families/cursor.h"
#include "matching/graph.h"
#include "matching/identity.h"
#include "tests/matching/families/judge.h"
#include "tests/support/members.h"

namespace twobody {
namespace {

struct CensusRow {
  int couples;
  int hospitals;
  int list;
  uint64_t instances = 0;
  uint64_t trees = 0;
  uint64_t unsolvable = 0;

  std::unique_ptr<Family> Make(std::string_view more = "") const {
    return FamilyOf(
        fmt::format("census:couples={},hospitals={},list={},{}", couples, hospitals, list, more));
  }
};

constexpr auto kKnownCensuses = std::to_array<CensusRow>({
    {1, 2, 2, 12, 12, 0},
    {2, 1, 2, 19, 19, 0},
    {2, 2, 1, 4, 2, 0},
    {2, 2, 2, 1'309, 224, 30},
    {2, 2, 3, 134'830, 2'180, 5'126},
    {3, 3, 1, 15, 7, 1},
    {3, 3, 2, 3'821'296, 34'154, 334'540},
    {3, 4, 2, 8'044'408, 116'033, 570'964},
    {3, 2, 3, 794'763'684, 47'170, 26'960'322},
});

Sieve::Counts SiftWhole(Family& family) {
  return family.sieve()->Sift(
      {WholeRangeOf(family)}, [](const Member&, Verdict) { return true; }, [] { return true; });
}

TEST(Census, TheSieveAndTheEstimateGiveTheKnownCounts) {
  for (const CensusRow& row : kKnownCensuses) {
    const Sieve::Counts all = SiftWhole(*row.Make());
    EXPECT_EQ(all.solvable + all.unsolvable, row.instances);
    EXPECT_EQ(all.unsolvable, row.unsolvable);
    EXPECT_EQ(row.Make()->EstimateMembers(), row.instances);
    const Sieve::Counts trees = SiftWhole(*row.Make("shape=tree"));
    EXPECT_EQ(trees.solvable, row.trees);
    EXPECT_EQ(trees.unsolvable, 0);
  }
}

TEST(Census, ThePlainPathGivesTheKnownCounts) {
  Judge judge;
  ShapeFinder shapes;
  for (const CensusRow& row : kKnownCensuses) {
    if (row.instances > 200'000) continue;
    uint64_t trees = 0;
    uint64_t unsolvable = 0;
    EXPECT_EQ(ForEachMember(*row.Make(), 0, UINT64_MAX,
                            [&](const Member& member) {
                              if (shapes.Find(member.instance) == Shape::kForest) ++trees;
                              if (judge.VerdictOf(member.instance) == Verdict::kUnsolvable) {
                                ++unsolvable;
                              }
                            }),
              row.instances);
    EXPECT_EQ(trees, row.trees);
    EXPECT_EQ(unsolvable, row.unsolvable);
  }
}

// Writes down every instance of a size under all names, and lets ids sort them out.
class BruteCensus {
 public:
  explicit BruteCensus(const CensusRow& size, int quota = 1, bool together = false)
      : size_(size),
        most_quota_(quota),
        together_(together),
        lists_(size.couples),
        orders_(size.hospitals),
        quotas_(size.hospitals) {
    ExtendList(0);
  }

  std::set<InstanceId> all;
  std::set<InstanceId> trees;

 private:
  void ExtendList(CoupleId couple) {
    if (couple == size_.couples) return OrderFrom(0);
    auto& list = lists_[couple];
    if (!list.empty()) ExtendList(couple + 1);
    if (std::ssize(list) == size_.list) return;
    for (HospitalId first = kNoHospital; first < size_.hospitals; ++first) {
      for (HospitalId second = kNoHospital; second < size_.hospitals; ++second) {
        if (first == second && (!together_ || first == kNoHospital)) continue;
        if (std::ranges::count(list, std::array{first, second}) > 0) continue;
        list.push_back({first, second});
        ExtendList(couple);
        list.pop_back();
      }
    }
  }

  void OrderFrom(HospitalId hospital) {
    if (hospital == size_.hospitals) return Note();
    std::vector<StudentId>& order = orders_[hospital];
    order.clear();
    for (StudentId student = 0; student < 2 * size_.couples; ++student) {
      const auto sends = [&](const auto& option) { return option[SideOf(student)] == hospital; };
      if (std::ranges::any_of(lists_[CoupleOf(student)], sends)) order.push_back(student);
    }
    if (order.empty()) return;
    const bool wanted_twice = std::ranges::any_of(lists_, [&](const auto& list) {
      return std::ranges::count(list, std::array{hospital, hospital}) > 0;
    });
    do {
      for (int& quota = quotas_[hospital] = wanted_twice ? 2 : 1; quota <= most_quota_; ++quota) {
        OrderFrom(hospital + 1);
      }
    } while (std::ranges::next_permutation(order).found);
  }

  void Note() {
    builder_.Clear();
    for (const auto& list : lists_) {
      builder_.AddCouple();
      for (const auto& option : list) builder_.AddOption(option[0], option[1]);
    }
    for (const auto& order : orders_) {
      builder_.AddHospital(quotas_[builder_.num_hospitals()]);
      for (const StudentId student : order) builder_.AddEntry(student);
    }
    const Instance instance = builder_.Build();
    const Graph graph(instance);
    if (FindComponents(graph).sizes.size() > 1) return;
    const InstanceId id = identifier_.Identify(instance).id;
    all.insert(id);
    if (graph.num_edges() < graph.num_nodes()) trees.insert(id);
  }

  CensusRow size_;
  int most_quota_;
  bool together_;
  std::vector<std::vector<std::array<HospitalId, 2>>> lists_;
  std::vector<std::vector<StudentId>> orders_;
  std::vector<int> quotas_;
  InstanceBuilder builder_;
  Identifier identifier_;
};

// Also expects that no id comes twice, and that singles are written as singles.
std::set<InstanceId> IdsOfCensus(Family& family) {
  Identifier identifier;
  std::set<InstanceId> ids;
  const uint64_t members = ForEachMember(family, 0, UINT64_MAX, [&](const Member& member) {
    const Identity& identity = identifier.Identify(member.instance);
    ids.insert(identity.id);
    EXPECT_EQ(member.instance.num_singles(), identity.canonical.num_singles());
  });
  EXPECT_EQ(ids.size(), members);
  EXPECT_EQ(family.EstimateMembers(), members);
  return ids;
}

TEST(Census, HasEachInstanceOfBruteForceOnce) {
  for (const CensusRow& size : std::to_array<CensusRow>({{1, 1, 3},
                                                         {1, 2, 6},
                                                         {1, 3, 3},
                                                         {1, 4, 2},
                                                         {1, 3, 1},
                                                         {2, 2, 2},
                                                         {2, 3, 2},
                                                         {3, 1, 2},
                                                         {3, 4, 1},
                                                         {4, 2, 1},
                                                         {4, 3, 1}})) {
    const BruteCensus brute(size);
    EXPECT_TRUE(IdsOfCensus(*size.Make()) == brute.all);
    EXPECT_TRUE(IdsOfCensus(*size.Make("shape=tree")) == brute.trees);
  }
}

TEST(Census, WithQuotasHasEachInstanceOfBruteForceOnce) {
  for (const auto& [size, quota, together] : {std::tuple(CensusRow{1, 1, 3}, 3, true),
                                              {{1, 2, 3}, 3, true},
                                              {{1, 3, 2}, 2, true},
                                              {{2, 1, 3}, 3, true},
                                              {{2, 2, 2}, 2, true},
                                              {{2, 3, 1}, 3, true},
                                              {{3, 2, 1}, 3, true},
                                              {{3, 3, 1}, 3, false}}) {
    const BruteCensus brute(size, quota, together);
    const std::string keys = fmt::format("quota={},together={}", quota, together ? "yes" : "no");
    EXPECT_TRUE(IdsOfCensus(*size.Make(keys)) == brute.all) << keys;
    EXPECT_TRUE(IdsOfCensus(*size.Make(keys + ",shape=tree")) == brute.trees) << keys;
  }
}

TEST(Census, WithQuotasGivesTheIndependentCounts) {
  Judge judge;
  using Counts = std::array<uint64_t, 4>;  // Unsolvable under each rule, then all.
  for (const auto& [size, keys, expected] :
       {std::tuple(CensusRow{2, 1, 2}, "quota=2,together=yes", Counts{23, 4, 2, 188}),
        {{3, 1, 1}, "quota=2,together=yes", {6, 0, 0, 38}},
        {{2, 2, 2}, "quota=2", {30, 30, 30, 5'184}},
        {{2, 2, 2}, "together=yes", {30, 30, 30, 1'309}}}) {
    Counts counts{};
    counts[3] = ForEachMember(*size.Make(keys), 0, UINT64_MAX, [&](const Member& member) {
      for (size_t rule = 0; rule < kRules.size(); ++rule) {
        if (judge.VerdictOf(member.instance, kRules[rule]) == Verdict::kUnsolvable) ++counts[rule];
      }
    });
    EXPECT_EQ(counts, expected) << keys;
  }
}

TEST(Census, ALimitOnTheOptionsLeavesOutExactlyTheLongerInstances) {
  for (const std::string text :
       {"census:couples=3,hospitals=2,list=2",
        "census:couples=2,hospitals=2,list=3,quota=2,together=yes,shape=tree"}) {
    std::vector<Instance> expected;
    ForEachMember(*FamilyOf(text), 0, UINT64_MAX, [&](const Member& member) {
      if (member.instance.num_options() <= 4) expected.push_back(member.instance);
    });
    EXPECT_TRUE(FirstMembers(text + ",options=4", UINT64_MAX) == expected) << text;
    EXPECT_EQ(FamilyOf(text + ",options=4")->EstimateMembers(), expected.size());
  }
}

// This census has billions of positions, so passing them one by one would take minutes.
TEST(Census, ALimitOnTheOptionsSkipsWholeRunsOfPositions) {
  EXPECT_GT(FamilyOf("census:couples=2,hospitals=7,list=4,options=5")->EstimateMembers(), 0);
}

TEST(Census, WithQuotasCanStopAndGoOnAnywhere) {
  constexpr std::string_view kText =
      "census:couples=2,hospitals=2,list=1,quota=3,together=yes,orders=all";
  const std::vector<Instance> whole = FirstMembers(kText, UINT64_MAX);
  FamilyCursor cursor = Must(FamilyCursor::Open(kText, 0, std::nullopt, nullptr));
  std::vector<Instance> pieces;
  const auto keep = [&](const Member& member) {
    pieces.push_back(member.instance);
    return true;
  };
  while (Must(cursor.Take(3, keep)) > 0) ASSERT_LE(pieces.size(), whole.size());
  EXPECT_TRUE(pieces == whole);
  EXPECT_EQ(cursor.family().EstimateMembers(), whole.size());
}

// With an odd number of nodes, each connected bipartite graph has one smaller side. There are 730
// such graphs on 9 nodes, and 1,301 trees on 13.
TEST(Census, SkeletonsAreAllConnectedBipartiteGraphs) {
  const auto count = [](int nodes, bool trees_only) {
    int graphs = 0;
    for (int couples = 1; 2 * couples < nodes; ++couples) {
      const census::Size size = {couples, nodes - couples, census::kMostOptions, trees_only};
      EXPECT_TRUE(census::ForEachSkeleton(size, [&](const census::Skeleton& skeleton) {
        EXPECT_EQ(census::SymmetriesOf(skeleton, size).size(), skeleton.num_symmetries);
        return ++graphs > 0;
      }));
    }
    return graphs;
  };
  EXPECT_EQ(count(9, false), 730);
  EXPECT_EQ(count(13, true), 1301);
}

TEST(Census, RepeatsNothingAtTheLargerSizes) {
  for (const CensusRow& size : std::to_array<CensusRow>({{5, 4, 1}, {6, 6, 1}, {2, 6, 2}})) {
    EXPECT_FALSE(IdsOfCensus(*size.Make()).empty());
  }
  EXPECT_FALSE(IdsOfCensus(*CensusRow{4, 13, 2}.Make("shape=tree")).empty());
}

TEST(Census, AllOrdersAreTheWritingsOfEachInstance) {
  const CensusRow size = {3, 4, 1};
  const std::unique_ptr<Family> family = size.Make("orders=all");
  EXPECT_EQ(family->sieve(), nullptr);
  std::vector<Instance> writings;
  ForEachMember(*family, 0, UINT64_MAX,
                [&](const Member& member) { writings.push_back(member.instance); });
  ASSERT_EQ(writings.size(), 4 * 48);
  EXPECT_EQ(family->EstimateMembers(), writings.size());

  auto own = writings.begin();
  ForEachMember(*size.Make(), 0, UINT64_MAX, [&](const Member& member) {
    Arrangement arrangement = {.hospitals = {0, 1, 2, 3}, .couples = {{0}, {1}, {2}}};
    do {
      for (int swaps = 0; swaps < 8; ++swaps) {
        for (int place = 0; place < 3; ++place) {
          arrangement.couples[place].swapped = (swaps >> place & 1) != 0;
        }
        EXPECT_TRUE(*own++ == Arrange(member.instance, arrangement));
      }
    } while (std::ranges::next_permutation(arrangement.couples, {}, &Arrangement::Couple::canonical)
                 .found);
  });
}

TEST(Census, AnyRangeGivesItsPartOfTheWhole) {
  Random random(1);
  for (const char* const more : {"orders=one", "orders=all"}) {
    const std::unique_ptr<Family> family = CensusRow{2, 2, 2}.Make(more);
    std::map<Index, Instance> whole;
    ForEachMember(*family, 0, UINT64_MAX,
                  [&](const Member& member) { whole[member.index] = member.instance; });
    for (int trial = 0; trial < 400; ++trial) {
      const auto near = [&](uint64_t position) {
        return Index{position, static_cast<uint64_t>(random.Below(1 << random.Below(12)))};
      };
      const Index begin = near(random.Below(static_cast<int32_t>(*family->positions()) - 5));
      const Index end = std::max(begin, near(begin.position + random.Below(5)));
      auto expected = whole.lower_bound(begin);
      Must(family->Visit(0, {begin, end}, [&](const Member& member) {
        EXPECT_TRUE(member.index == expected->first && member.instance == expected->second);
        return ++expected != whole.end();
      }));
      EXPECT_TRUE(expected == whole.lower_bound(end));
    }
  }
}

TEST(Census, TheRoughCountIsJustBelowTheTruth) {
  for (const CensusRow& row : kKnownCensuses) {
    if (row.instances < 1000) continue;
    const double rough = Must(census::Plan::Make({row.couples, row.hospitals, row.list, false}, 1))
                             ->rough_instances();
    EXPECT_LE(rough, row.instances);
    EXPECT_GE(rough, 0.98 * row.instances);
  }
}

}  // namespace
}  // namespace twobody
