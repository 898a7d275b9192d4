#include "matching/solvers/paper.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "matching/formats/output/describe.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

using ::testing::ElementsAre;

std::vector<std::string> PaperRows(const NamedInstance& named, Rule rule = Rule::kMm) {
  PaperTrace trace;
  PaperSolver solver(&trace);
  Solved(solver, named.instance, rule);
  std::vector<std::string> rows;
  for (const TraceLine& line : TraceLines(trace, named.instance, named.names)) {
    if (line.iteration == 0) continue;
    rows.push_back(fmt::format("{} {} {} [{}] [{}]", line.iteration, line.step, line.outcome,
                               fmt::join(line.couples, " "), fmt::join(line.hospitals, " ")));
  }
  return rows;
}

TEST(PaperTest, ReproducesEveryRowOfExample2) {
  EXPECT_THAT(PaperRows(FromCase("example-2.txt")),
              ElementsAre("1 2 c1 -> (h2,h1) [] []", "2 2 c2 -> (h2,h3) [c1] [h1]",
                          "2 3 c1 -> (u,u) [] [h1]", "2 4 h1 -> u [] []", "3 2 c3 -> (h4,h5) [] []",
                          "4 2 c4 -> (h8,h6) [] []", "5 2 c5 -> (h8,h9) [c4] [h6]",
                          "5 3 c4 -> (h3,h8) [c5 c2] [h6 h9 h2]",
                          "5 3 c1 -> (h2,h1), offered by h2 [c5 c2] [h6 h9]",
                          "5 3 c2 -> (h3,u) [c5 c4] [h6 h9 h8]", "5 3 c4 -> (h8,h6) [c5] [h9]",
                          "5 3 c5 -> (h8,h9) [c4] [h6]", "5 3 c4 -> (h7,h6) [] []"));
}

TEST(PaperTest, ReproducesTheInstabilitiesOfExample1) {
  const ParsedInstance example = FromCase("example-1.txt");
  const auto& [instance, names] = static_cast<const NamedInstance&>(example);
  const std::vector<std::pair<std::string, std::string>> table = {
      {"s2 h1\ns1 h2\ns5 h4\ns6 h6", "s3 s4 (h2,h3)"},
      {"s3 h2\ns4 h3\ns5 h4\ns6 h6", "s1 s2 (h6,h1)"},
      {"s2 h1\ns3 h2\ns4 h3\ns1 h6", "s3 s4 (h4,h3)"},
      {"s2 h1\ns4 h3\ns3 h4\ns1 h6", "s1 s2 (h2,h1)"},
      {"s2 h1\ns1 h2\ns4 h3\ns3 h4", "s5 s6 (h4,h6)"}};
  Checker checker;
  for (const auto& [written, instability] : table) {
    const Matching matching = Must(ParseMatching(written, "row", instance, names)).matching;
    const Findings& findings = checker.Check(instance, Rule::kMm, matching);
    EXPECT_TRUE(findings.valid());
    ASSERT_EQ(findings.blocking.size(), 1) << written;
    const auto [couple, option] = findings.blocking[0];
    EXPECT_EQ(DescribeCouple(instance, names, couple) + " " +
                  DescribeOption(instance, names, couple, option),
              instability);
  }
}

TEST(PaperTest, ATraceEndsWithTheFirstStateThatCameBack) {
  EXPECT_THAT(PaperRows(FromCase("three-students.txt")),
              ElementsAre("1 2 c1 -> (h1,h2) [] []", "2 2 c2 -> h2 [c1] [h1]",
                          "2 3 c1 -> (u,u) [] [h1]", "2 4 c2 -> h1, offered by h1 [] [h2]",
                          "2 4 c1 -> (h1,h2), offered by h2 [c2] []", "2 3 c2 -> h2 [c1] [h1]"));
}

TEST(PaperTest, AFullHospitalBumpsItsWorstStudentFirst) {
  EXPECT_EQ(PaperRows(FromCase("couple-bumps-two.txt"))[2], "3 2 c3 -> (h,h) [c2 c1] []");
}

TEST(PaperTest, EachVacatedPostHasItsOwnEntry) {
  EXPECT_THAT(PaperRows(FromText("hospital h quota 2: b d\nhospital k quota 2: x y a c\n"
                                 "couple a b: (k,h)\ncouple c d: (k,h)\ncouple x y: (k,k)")),
              ElementsAre("1 2 c1 -> (k,h) [] []", "2 2 c2 -> (k,h) [] []",
                          "3 2 c3 -> (k,k) [c2 c1] [h h]", "3 3 c1 -> (u,u) [c2] [h h]",
                          "3 3 c2 -> (u,u) [] [h h]", "3 4 h -> u [] [h]", "3 4 h -> u [] []"));
}

TEST(PaperTest, UnderBisACoupleTakesThePlaceOfACouple) {
  const ParsedInstance parsed =
      FromText("hospital h quota 3: a s b c d\nsingle s: h\ncouple a d: (h,h)\ncouple b c: (h,h)");
  EXPECT_EQ(PaperRows(parsed, Rule::kBis)[2], "3 2 c3 -> (h,h) [c2] []");
  EXPECT_EQ(PaperRows(parsed, Rule::kKpr)[2], "3 2 c3 -> (u,u) [] []");
}

TEST(PaperTest, SolvesTheTreesOfTheorem2) {
  PaperSolver solver;
  for (const Instance& tree : FirstMembers("tree:nodes=14,partners=apart", SeedsToTry(3000))) {
    ASSERT_EQ(Solved(solver, tree).outcome, Outcome::kStable) << Shown(tree, Rule::kMm);
  }
}

}  // namespace
}  // namespace twobody
