#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "tests/matching/solvers/solving.h"
#include "tests/support/process.h"

namespace twobody {
namespace {

nlohmann::json MatchedByName(const NamedInstance& named, const Matching& matching) {
  auto json = nlohmann::json::object();
  for (StudentId student = 0; student < 2 * named.instance.num_couples(); ++student) {
    const HospitalId hospital = HospitalOf(named.instance, matching, student);
    if (hospital == kNoHospital) continue;
    json[std::string(named.names.students[student])] = named.names.hospitals[hospital];
  }
  return json;
}

void ExpectKnownAnswers(const NamedInstance& named, const nlohmann::json& known) {
  const Instance& instance = named.instance;
  for (const Rule rule : kEveryRule) {
    if (rule == Rule::kKprPlus && !known.contains("kpr+")) continue;
    SCOPED_TRACE(Shown(instance, rule));
    const nlohmann::json& expected = known.at(std::string(WordFor(rule)));
    std::multiset<nlohmann::json> stable;
    for (const Matching& one : Enumerated(instance, rule)) stable.insert(MatchedByName(named, one));
    EXPECT_EQ(stable,
              std::multiset<nlohmann::json>(expected["stable"].begin(), expected["stable"].end()));
    for (const char* solver : {"auto", "exact"}) {
      EXPECT_EQ(Solved(solver, instance, rule).outcome,
                stable.empty() ? Outcome::kNone : Outcome::kStable);
    }
    const Optimum best = OptimumOf(instance, rule, {Goal::kNoLimit, true, true});
    const Findings findings = Checker().Check(instance, rule, best.matching.value());
    EXPECT_TRUE(findings.valid());
    EXPECT_EQ(findings.blocking.size(), expected["fewest_blocking"]);
    EXPECT_EQ(findings.unmatched, expected["then_fewest_unmatched"]);
    if (!known.contains("paper")) continue;
    const Answer paper = Solved("paper", instance, rule);
    EXPECT_EQ(WordFor(paper.outcome), known["paper"]["outcome"].get<std::string>());
    if (paper.outcome == Outcome::kLooped) continue;
    EXPECT_EQ(MatchedByName(named, paper.matching), known["paper"]["matching"]);
  }
}

TEST(KnownAnswersTest, Cases) {
  const auto answers = nlohmann::json::parse(ContentOf(SourcePath("tests/cases/answers.json")));
  ASSERT_EQ(answers.size(), 13);
  for (const auto& [name, known] : answers.items()) ExpectKnownAnswers(FromCase(name), known);
}

void ExpectKnownAnswersOfEachLine(const std::string& file) {
  std::istringstream lines(ContentOf(SourcePath("tests/cases/" + file)));
  int count = 0;
  for (std::string line; std::getline(lines, line); ++count) {
    const auto known = nlohmann::json::parse(line);
    ExpectKnownAnswers(FromText(known["instance"].get<std::string>()), known);
  }
  EXPECT_GT(count, 200);
}

TEST(KnownAnswersTest, RandomCases) { ExpectKnownAnswersOfEachLine("random.jsonl"); }

TEST(KnownAnswersTest, CasesWithTies) { ExpectKnownAnswersOfEachLine("ties.jsonl"); }

TEST(KnownAnswersTest, MiniZincChallenge) {
  SKIP_WITHOUT_REFERENCE();
  const std::map<std::string, std::array<int, 2>> fewest_unmatched = {{"exp1-1-5145", {3, 3}},
                                                                      {"exp1-1-5670", {4, 2}},
                                                                      {"exp1-1-945", {12, 11}},
                                                                      {"exp2-1-4795", {7, 5}},
                                                                      {"exp2-1-5180", {5, 5}}};
  for (const auto& [name, unmatched] : fewest_unmatched) {
    const Instance instance =
        Must(ReadInstance(ReferencePath("outside/minizinc/" + name + ".dzn"))).instance;
    for (const int blocking : {0, 1}) {
      const Optimum best = OptimumOf(instance, Rule::kMm, {blocking, false, true});
      const Findings findings = Checker().Check(instance, Rule::kMm, best.matching.value());
      EXPECT_TRUE(findings.valid());
      EXPECT_LE(findings.blocking.size(), blocking) << name;
      EXPECT_EQ(findings.unmatched, unmatched[blocking]) << name;
    }
  }
}

TEST(KnownAnswersTest, LargestWithTiesInOtherPeoplesFiles) {
  SKIP_WITHOUT_REFERENCE();
  const std::map<std::string, int> fewest_unmatched = {
      {"smti-50-t0.1-1.txt", 4},  {"smti-50-t0.2-1.txt", 1},    {"smti-50-t0.5-1.txt", 1},
      {"smti-100-t0.1-1.txt", 1}, {"smti-100-t0.1-2.txt", 2},   {"hr1.txt", 0},
      {"hrt.instance", 1},        {"matchingproblems-0.txt", 0}};
  for (const auto& [name, unmatched] : fewest_unmatched) {
    const Instance instance = Must(ReadInstance(ReferencePath("outside/ties/" + name))).instance;
    const Optimum best = OptimumOf(instance, Rule::kMm, {.largest = true});
    const Findings findings = Checker().Check(instance, Rule::kMm, best.matching.value());
    EXPECT_TRUE(findings.stable()) << name;
    EXPECT_EQ(findings.unmatched, unmatched) << name;
  }
}

TEST(KnownAnswersTest, StableMatchingSuite) {
  SKIP_WITHOUT_REFERENCE();
  for (const std::string name : {"test0", "test4", "try1", "try2"}) {
    const std::string path = ReferencePath("outside/smpc/" + name);
    const ParsedInstance parsed = Must(ReadInstance(path + ".smpc"));
    const Matching theirs =
        Must(ReadMatching(path + ".matching", parsed.instance, parsed.names)).matching;
    for (const Rule rule : kRules) {
      EXPECT_TRUE(std::ranges::binary_search(Enumerated(parsed.instance, rule), theirs)) << name;
    }
  }
}

TEST(KnownAnswersTest, LargeMarkets) {
  SKIP_WITHOUT_REFERENCE();
  for (const std::string name : {"national", "crowded"}) {
    const Instance market =
        FromText(Process({"gzip", "-dc", ReferencePath("cases/" + name + ".txt.gz")}).Wait().out)
            .instance;
    EXPECT_GE(market.num_students(), 5000);
    EXPECT_EQ(Solved("auto", market).outcome, Outcome::kStable);
    EXPECT_EQ(Solved("exact", market).outcome, Outcome::kStable);
  }
}

}  // namespace
}  // namespace twobody
