// The searches of matching/solvers/optima/ against enumeration, and against each other where
// instances are too large for that.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <numeric>
#include <sstream>

#include "matching/holdings.h"
#include "matching/lottery.h"
#include "matching/measures/measure.h"
#include "matching/solvers/optima/improvement_cycles.h"
#include "matching/solvers/optima/remedy.h"
#include "matching/solvers/optima/size_bound.h"
#include "matching/solvers/optima/tie_walk.h"
#include "matching/solvers/optima/variation.h"
#include "matching/solvers/sat/sat_search.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

bool NobodyLoses(const Instance& instance, const Matching& from, const Matching& to) {
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (PreferredEnd(instance, to, couple) > PreferredEnd(instance, from, couple)) return false;
  }
  return true;
}

// `all` are the stable matchings.
void ExpectExtremesAmong(const Instance& instance, Rule rule, const std::vector<Matching>& all) {
  const Optimum best = OptimumOf(instance, rule, {.for_students = ForStudents::kBest});
  const Optimum worst = OptimumOf(instance, rule, {.for_students = ForStudents::kWorst});
  ASSERT_EQ(best.outcome, all.empty() ? Outcome::kNone : Outcome::kStable);
  ASSERT_EQ(worst.outcome, best.outcome);
  if (all.empty()) return;
  EXPECT_TRUE(std::ranges::binary_search(all, *best.matching));
  EXPECT_TRUE(std::ranges::binary_search(all, *worst.matching));
  bool optimal = true;
  for (const Matching& other : all) {
    const bool beaten = NobodyLoses(instance, other, *best.matching);
    optimal = optimal && beaten;
    EXPECT_TRUE(beaten || !NobodyLoses(instance, *best.matching, other));
    EXPECT_TRUE(NobodyLoses(instance, *worst.matching, other) ||
                !NobodyLoses(instance, other, *worst.matching));
  }
  EXPECT_EQ(best.student_optimal, optimal);
  EXPECT_EQ(worst.student_optimal, std::nullopt);
}

// Whether some way of adding `posts` at hospitals from `first` on makes the instance solvable.
bool SolvableWithPosts(const Instance& instance, Rule rule, int32_t posts, HospitalId first = 0) {
  if (posts == 0) return Solved("auto", instance, rule).outcome == Outcome::kStable;
  for (HospitalId hospital = first; hospital < instance.num_hospitals(); ++hospital) {
    std::vector<int32_t> extra(instance.num_hospitals());
    extra[hospital] = 1;
    if (SolvableWithPosts(Varied(instance, {.extra_posts = extra}), rule, posts - 1, hospital)) {
      return true;
    }
  }
  return false;
}

// Returns how many they are.
int32_t ExpectFewestExtraPosts(const Instance& instance, Rule rule) {
  const Optimum best = OptimumOf(instance, rule, {.fewest_extra_posts = true});
  EXPECT_EQ(best.outcome, Outcome::kStable);
  const Instance enlarged = Varied(instance, {.extra_posts = best.extra_posts});
  EXPECT_TRUE(Checker().Check(enlarged, rule, *best.matching).stable());
  const int32_t posts = std::reduce(best.extra_posts.begin(), best.extra_posts.end());
  for (int32_t fewer = 0; fewer < posts; ++fewer) {
    EXPECT_FALSE(SolvableWithPosts(instance, rule, fewer));
  }
  return posts;
}

Measured MeasureOf(std::string_view name, const Instance& instance, Rule rule) {
  const Answer answer = Solved("auto", instance, rule);
  const Verdict verdict =
      answer.outcome == Outcome::kStable ? Verdict::kSolvable : Verdict::kUnsolvable;
  Deadline never;
  return Must(Must(FindMeasure(name))
                  ->make()
                  ->Compute({instance, rule, never}, {verdict, &answer.matching}));
}

// Markets that are too large for the direct search, each under one of the rules in turn.
template <typename Test>
void ForSmallMarkets(uint64_t usual_seeds, const std::string& keys, const Test& test) {
  size_t turn = 0;
  for (const Instance& instance : FirstMembers("market:" + keys, SeedsToTry(usual_seeds))) {
    const Rule rule = kEveryRule[turn++ % kEveryRule.size()];
    test(instance, rule);
    ASSERT_FALSE(testing::Test::HasFailure()) << Shown(instance, rule);
  }
}

constexpr std::array kSmallMarkets = {
    "students=30,hospitals=10,posts=28,couples=10,list=4",
    "students=30,hospitals=14,posts=28,couples=6,list=4,ties=0.1",
    "students=26,hospitals=8,posts=24,couples=0,list=4,grades=8",
    "students=26,hospitals=26,posts=26,couples=0,list=6,agreement=0,popularity=1"};

TEST(OptimaTest, ForStudentsAgreesWithEnumeration) {
  ForStrictAndTiedInstances(200, [](const Instance& instance, Rule rule) {
    ExpectExtremesAmong(instance, rule, StableByEnumeration(instance, rule));
  });
}

TEST(OptimaTest, SearchesAgreeWithTheListOfStableMatchings) {
  for (const char* const keys : kSmallMarkets) {
    ForSmallMarkets(16, keys, [](const Instance& instance, Rule rule) {
      const std::vector<Matching> all = Enumerated(instance, rule);
      ExpectExtremesAmong(instance, rule, all);
      EXPECT_EQ(MeasureOf("matchings", instance, rule).value, std::min<size_t>(all.size(), 1000));
      if (all.empty()) return;
      int32_t fewest = instance.num_students();
      for (const Matching& one : all) fewest = std::min(fewest, CountUnmatched(instance, one));
      EXPECT_EQ(MeasureOf("unmatched", instance, rule), Measured::Of(fewest));
    });
  }
}

// Here the reductions decide most couples, some with two posts at one hospital, and leave singles.
TEST(OptimaTest, ForStudentsAgreesWithTheListInSparseMarkets) {
  ForSmallMarkets(60, "students=1000,couples=40", [](const Instance& instance, Rule rule) {
    ExpectExtremesAmong(instance, rule, Enumerated(instance, rule));
  });
}

TEST(OptimaTest, NoFewerExtraPostsWouldDo) {
  int32_t posts = 0;
  const auto test = [&](const Instance& instance, Rule rule) {
    posts += ExpectFewestExtraPosts(instance, rule);
  };
  ForStrictAndTiedInstances(600, test);
  EXPECT_GT(std::exchange(posts, 0), 20);
  ForSmallMarkets(100, kSmallMarkets[0], test);
  ForSmallMarkets(100, kSmallMarkets[1], test);
  EXPECT_GT(posts, 5);
}

TEST(OptimaTest, HalvingAgreesWithOneFormula) {
  for (const char* const keys : {kSmallMarkets[0], kSmallMarkets[1]}) {
    ForSmallMarkets(8, keys, [](const Instance& instance, Rule rule) {
      for (const int32_t most : {1, 2}) {
        const Optimum best = OptimumOf(instance, rule, {.max_blocking = most, .largest = true});
        Deadline never;
        SatSearch search({instance, rule, never}, most);
        Matching found;
        ASSERT_EQ(best.outcome, search.Find(found));
        if (!best.matching) continue;
        const Findings findings = Checker().Check(instance, rule, *best.matching);
        EXPECT_TRUE(findings.valid());
        EXPECT_LE(findings.blocking.size(), most);
        if (findings.unmatched == 0) continue;
        EXPECT_EQ(search.Find(found, findings.unmatched - 1), Outcome::kNone);
      }
    });
  }
}

TEST(OptimaTest, WalksAndCyclesKeepAMatchingStable) {
  int64_t moves = 0;
  const auto test = [&](const Instance& instance, Rule rule) {
    const Answer start = Solved("auto", instance, rule);
    if (start.outcome != Outcome::kStable) return;
    Deadline never;
    Checker checker;
    TieWalk walk(instance, start.matching, 1);
    for (int step = 0; step < 20; ++step) {
      walk.Run(3, -1, never);
      ASSERT_TRUE(checker.Check(instance, rule, walk.matching()).stable());
      moves += walk.matching() != start.matching;
    }
    const Findings& best = checker.Check(instance, rule, walk.best());
    EXPECT_TRUE(best.stable());
    EXPECT_EQ(best.unmatched, walk.fewest_unmatched());
    EXPECT_LE(SizeBound().FewestUnmatched(instance, never), best.unmatched);
    Matching improved = walk.matching();
    ImproveByCycles(instance, never, improved);
    EXPECT_TRUE(checker.Check(instance, rule, improved).stable());
    EXPECT_TRUE(NobodyLoses(instance, walk.matching(), improved));
  };
  ForRandomTiedInstances(400, test);
  ForSmallMarkets(200, "students=60,hospitals=15,posts=55,couples=5,list=4,ties=0.5", test);
  EXPECT_GT(moves, 1000);
}

TEST(OptimaTest, APassedDeadlineStillGivesARemedy) {
  const Instance instance = FirstMembers("market:students=200,couples=100", 1)[0];
  Deadline passed;
  passed.set_seconds(0);
  for (const Goal& goal : {Goal{Goal::kNoLimit, true}, Goal{.fewest_extra_posts = true}}) {
    const Optimum best = FindOptimum({instance, Rule::kMm, passed}, goal);
    ASSERT_TRUE(best.matching);
    const Instance market = Varied(instance, {.extra_posts = best.extra_posts});
    const Findings findings = Checker().Check(market, Rule::kMm, *best.matching);
    EXPECT_TRUE(findings.valid());
    EXPECT_EQ(findings.blocking.size(), best.max_blocking);
    EXPECT_EQ(best.progress.has_value(), best.outcome == Outcome::kTimeout);
  }
}

TEST(MeasuresTest, AgreeWithTheKnownOptima) {
  std::istringstream lines(ContentOf(SourcePath("tests/cases/optima.jsonl")));
  int cases = 0;
  for (std::string line; std::getline(lines, line); ++cases) {
    const auto known = nlohmann::json::parse(line);
    const auto [instance, names] = NamedInstance(FromText(known["instance"].get<std::string>()));
    const Rule rule = Must(ParseWord<Rule>(known["rule"].get<std::string>()));
    for (const auto& [name, value] : known["measures"].items()) {
      EXPECT_EQ(MeasureOf(name, instance, rule),
                value.is_null() ? Measured::HasNone() : Measured::Of(value))
          << name << " " << Shown(instance, rule);
    }
    for (const ForStudents aim : {ForStudents::kBest, ForStudents::kWorst}) {
      const Optimum found = OptimumOf(instance, rule, {.for_students = aim});
      const nlohmann::json& right = known[std::string(WordFor(aim)) + "_for_students"];
      ASSERT_EQ(found.matching.has_value(), !right.empty());
      if (right.empty()) continue;
      auto placed = nlohmann::json::object();
      for (StudentId student = 0; student < names.students.size(); ++student) {
        const HospitalId h = HospitalOf(instance, *found.matching, student);
        if (h != kNoHospital) placed[std::string(names.students[student])] = names.hospitals[h];
      }
      EXPECT_NE(std::find(right.begin(), right.end(), placed), right.end()) << line;
    }
  }
  EXPECT_EQ(cases, 180);
}

TEST(MeasuresTest, AnUnknownVerdictLeavesEachUndecided) {
  const Instance instance = FromCase("example-1.txt").instance;
  Deadline never;
  for (const MeasureInfo& info : Measures()) {
    EXPECT_EQ(Must(info.make()->Compute({instance, Rule::kMm, never}, {})), Measured::Undecided());
  }
}

TEST(LotteryTest, KeepsThePreferencesAndItsDraws) {
  const ParsedInstance tied = FromText(
      "hospital h: z (a b c d)\nhospital k: (d c b a) z\nhospital m: z\nsingle z: m (h k)\n"
      "single a: h k\nsingle b: h k\nsingle c: h k\nsingle d: h k\n");
  int differing = 0;
  for (uint64_t seed = 0; seed < 20; ++seed) {
    const Instance single = BreakTies(tied.instance, Lottery::kSingle, seed);
    EXPECT_FALSE(single.has_ties());
    EXPECT_EQ(single.list(0)[0], 0);
    EXPECT_EQ(single.options(0)[0].hospital[0], 2);
    EXPECT_TRUE(std::ranges::equal(single.list(0).subspan(1), single.list(1).first(4)));
    const Instance multiple = BreakTies(tied.instance, Lottery::kMultiple, seed);
    differing += !std::ranges::equal(multiple.list(0).subspan(1), multiple.list(1).first(4));
  }
  EXPECT_GT(differing, 15);
  const auto drawn = [&](Lottery lottery) {
    const std::string text = InstanceText(BreakTies(tied.instance, lottery, 7), tied.names);
    return text.substr(0, text.find("single a"));
  };
  EXPECT_EQ(drawn(Lottery::kSingle),
            "hospital h: z d b a c\nhospital k: d b a c z\nhospital m: z\nsingle z: m k h\n");
  EXPECT_EQ(drawn(Lottery::kMultiple),
            "hospital h: z c b d a\nhospital k: d c b a z\nhospital m: z\nsingle z: m k h\n");
}

}  // namespace
}  // namespace twobody
