// A client of each header that docs/guides/installing.md promises. Add to it, and never adapt it: a
// change that stops it from compiling breaks other people's programs too.
#include <gmock/gmock.h>

#include "matching/analysis.h"
#include "matching/checker.h"
#include "matching/families/catalog.h"
#include "matching/formats/format.h"
#include "matching/graph.h"
#include "matching/identity.h"
#include "matching/instance.h"
#include "matching/instance_builder.h"
#include "matching/lottery.h"
#include "matching/measures/measure.h"
#include "matching/names.h"
#include "matching/shrink.h"
#include "matching/solvers/components.h"
#include "matching/solvers/enumeration.h"
#include "matching/solvers/optimum.h"
#include "matching/solvers/paper.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/solver.h"

namespace a_client {
namespace {

namespace tb = twobody;
using testing::ElementsAre;

// One couple and one single round two hospitals: an odd cycle, so no matching is stable.
tb::Instance OddCycle() {
  tb::InstanceBuilder builder;
  const tb::CoupleId couple = builder.AddCouple();
  builder.AddOption(0, 1);
  const tb::CoupleId single = builder.AddSingle();
  builder.AddOption(0);
  builder.AddOption(1);
  builder.AddHospital();
  builder.AddEntry(tb::StudentOf(couple, 0));
  builder.AddEntry(tb::StudentOf(single, 0));
  builder.AddHospital(/*quota=*/1);
  builder.AddEntry(tb::StudentOf(single, 0));
  builder.AddEntry(tb::StudentOf(couple, 1));
  return builder.Build();
}

TEST(ReleasedLibrary, BuildsAndChecks) {
  const tb::Instance instance = OddCycle();
  EXPECT_THAT(
      (std::array{instance.num_couples(), instance.num_singles(), instance.num_students(),
                  instance.num_hospitals(), instance.num_options(), instance.num_entries()}),
      ElementsAre(2, 1, 3, 2, 3, 4));
  EXPECT_TRUE(instance.is_single(1));
  EXPECT_EQ(instance.quota(0), 1);
  EXPECT_THAT(instance.list(1), ElementsAre(2, 1));
  EXPECT_THAT(instance.options(0)[0].hospital, ElementsAre(0, 1));
  EXPECT_THAT(instance.option(0).rank, ElementsAre(0, 1));

  const tb::Matching matching = {instance.options_begin(0), tb::kNoOption};
  EXPECT_EQ(tb::HospitalOf(instance, matching, tb::PartnerOf(0)), 1);
  EXPECT_EQ(tb::HospitalOf(instance, matching, 2), tb::kNoHospital);
  tb::Checker checker;
  const tb::Findings& findings = checker.Check(instance, tb::Rule::kMm, matching);
  EXPECT_TRUE(findings.valid());
  EXPECT_FALSE(findings.stable());
  EXPECT_THAT(findings.blocking, ElementsAre(tb::BlockingOption{1, 2}));
  EXPECT_EQ(findings.unmatched, 1);
}

TEST(ReleasedLibrary, ReadsAndWrites) {
  const tb::Instance instance = OddCycle();
  const tb::Names names = tb::DefaultNames(instance);
  EXPECT_EQ(names.hospitals[1], "h2");
  const tb::ParsedInstance parsed =
      tb::ParseInstance(tb::WriteInstance(instance, names, "csv").value(), "mine").value();
  EXPECT_EQ(parsed.format, "csv");
  EXPECT_TRUE(parsed.warnings.empty());
  EXPECT_EQ(tb::InstanceText(parsed.instance, parsed.names), tb::InstanceText(instance, names));

  const tb::Matching matching = {0, tb::kNoOption};
  EXPECT_EQ(tb::MatchingText(instance, names, matching), "s1 h1\ns2 h2\ns3 -\n");
  const std::string json = tb::WriteMatching(instance, names, matching, "json").value();
  EXPECT_EQ(tb::ParseMatching(json, "mine", instance, names).value().matching, matching);
  EXPECT_FALSE(tb::ReadInstance("no such file").ok());
  EXPECT_FALSE(tb::ReadMatching("no such file", instance, names).ok());
  EXPECT_EQ(tb::FindFormat("text").value()->extension, "txt");
  EXPECT_FALSE(tb::Formats().empty());
}

TEST(ReleasedLibrary, IdentifiesAndAnalyses) {
  const tb::Instance instance = OddCycle();
  tb::Identifier identifier;
  const tb::Identity& identity = identifier.Identify(instance);
  EXPECT_EQ(identity.id.ToHex(), "3575ff8fb1c167c8fb757a34db0e224d");
  EXPECT_EQ(tb::Arrange(identity.canonical, identity.arrangement), instance);

  const tb::Graph graph(instance);
  EXPECT_EQ(graph.num_edges(), 4);
  EXPECT_THAT(tb::FindComponents(graph).sizes, ElementsAre(4));
  EXPECT_EQ(tb::ChordlessCycle(graph).size(), 4U);
  const tb::Analysis analysis = tb::Analyze(instance);
  EXPECT_EQ(analysis.shape(), tb::Shape::kCyclic);
  EXPECT_FALSE(tb::Explain(analysis.conclusion).guarantees_solvable);
}

TEST(ReleasedLibrary, Generates) {
  const std::vector<std::string> specs = tb::ExpandSweep("tree:nodes={5,6}").value();
  ASSERT_EQ(specs.size(), 2U);
  const auto family = tb::MakeFamily(tb::ParseFamilySpec(specs[1]).value()).value();
  std::vector<std::string> indices;
  const auto visit = [&](const tb::Member& member) {
    EXPECT_EQ(member.instance.num_couples() + member.instance.num_hospitals(), 6);
    indices.push_back(tb::FormatIndex(member.index, family->has_offsets()));
    return true;
  };
  EXPECT_TRUE(family->Visit(/*seed=*/1, {tb::ParseIndex("3").value(), {5, 0}}, visit).ok());
  EXPECT_THAT(indices, ElementsAre("3", "4"));
  EXPECT_EQ(tb::FindFamily("tree").value()->origin, tb::Origin::kGenerated);
  EXPECT_FALSE(tb::Families().empty());
}

class MatchesNobody : public tb::Solver {
 public:
  void Solve(const tb::Question& question, tb::Answer& answer) override {
    answer.outcome = tb::Outcome::kStable;
    answer.matching.assign(question.instance.num_couples(), tb::kNoOption);
  }
};

TEST(ReleasedLibrary, Solves) {
  const tb::Instance instance = OddCycle();
  tb::Deadline deadline;
  deadline.set_seconds(300);
  const tb::Question question = {instance, tb::Rule::kMm, deadline};
  const auto outcome_of = [&](tb::Solver& solver) {
    tb::Checker checker;
    tb::Answer answer;
    tb::SolveAndCheck(solver, question, checker, answer);
    return answer.outcome;
  };
  EXPECT_EQ(outcome_of(*tb::FindSolver("exact").value()->make()), tb::Outcome::kNone);
  MatchesNobody mine;
  EXPECT_EQ(outcome_of(mine), tb::Outcome::kUnstable);
  tb::PaperTrace trace;
  tb::PaperSolver paper(&trace);
  EXPECT_EQ(outcome_of(paper), tb::Outcome::kLooped);
  EXPECT_GT(trace.period, 0);

  const tb::Goal goal = {.max_blocking = tb::Goal::kNoLimit, .fewest_blocking = true};
  EXPECT_EQ(tb::FindOptimum(question, goal).max_blocking, 1);
  EXPECT_EQ(tb::Enumerate(question, {}, [](const tb::Matching&, int32_t) { return true; }),
            tb::Outcome::kNone);

  tb::Reductions reductions;
  ASSERT_TRUE(reductions.Run(instance, deadline));
  EXPECT_EQ(reductions.CountUndecided(), 2);
  tb::Components components;
  components.Split(instance, reductions);
  ASSERT_EQ(components.size(), 1);
  EXPECT_EQ(components.Extract(0).instance.num_options(), 3);

  const tb::Shrunk shrunk = tb::Shrink({instance, tb::DefaultNames(instance)}, {}).value();
  EXPECT_TRUE(shrunk.minimal);
  EXPECT_EQ(shrunk.named.instance, instance);
}

TEST(ReleasedLibrary, HasTiesAndLotteries) {
  tb::InstanceBuilder builder;
  builder.AddHospital();
  for (int i = 0; i < 2; ++i) {
    builder.AddEntry(tb::StudentOf(builder.AddSingle(), 0));
    builder.AddOption(0);
  }
  builder.TieLastEntry();
  const tb::Instance tied = builder.Build();
  const auto count_matchings = [](const tb::Instance& instance) {
    tb::Deadline never;
    int count = 0;
    tb::Enumerate({instance, tb::Rule::kKprPlus, never}, {},
                  [&](const tb::Matching&, int32_t) { return ++count > 0; });
    return count;
  };
  EXPECT_TRUE(tied.has_ties());
  EXPECT_EQ(count_matchings(tied), 2);
  EXPECT_EQ(count_matchings(tb::BreakTies(tied, tb::Lottery::kMultiple, /*seed=*/1)), 1);
  EXPECT_TRUE(tb::FindFormat("hrt").value()->holds_ties);
}

TEST(ReleasedLibrary, RepairsAndMeasures) {
  const tb::Instance instance = OddCycle();
  tb::Deadline never;
  const tb::Question question = {instance, tb::Rule::kMm, never};
  const tb::Optimum repaired = tb::FindOptimum(
      question, {.fewest_extra_posts = true, .for_students = tb::ForStudents::kBest});
  EXPECT_THAT(repaired.extra_posts, testing::UnorderedElementsAre(0, 1));
  const auto measure = tb::FindMeasure("blocking").value()->make();
  EXPECT_EQ(measure->Compute(question, {.verdict = tb::Verdict::kUnsolvable}).value(),
            tb::Measured::Of(1));
  EXPECT_EQ(tb::FindSolver("kpr", /*version=*/1).value()->version, 1);
}

TEST(ReleasedLibrary, ReadsAMarketFromSeveralFiles) {
  const tb::ParsedInstance market =
      tb::ParseMarket({{.place = "a.csv", .bytes = "student,choice 1\nAnn,City\n"},
                       {.place = "b.csv", .bytes = "hospital,quota,choice 1\nCity,2,Ann\n"}})
          .value();
  EXPECT_EQ(tb::InstanceText(market.instance, market.names),
            "hospital City quota 2: Ann\nsingle Ann: City\n");
  EXPECT_FALSE(tb::ReadMarket(std::vector<tb::InputPath>{{"no such file"}}).ok());
}

}  // namespace
}  // namespace a_client
