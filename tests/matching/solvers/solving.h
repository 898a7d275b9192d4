// What the solvers' tests share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "matching/formats/format.h"
#include "matching/solvers/enumeration.h"
#include "matching/solvers/solver.h"
#include "tests/support/files.h"
#include "tests/support/members.h"
#include "tests/support/oracle.h"

namespace twobody {

// TWOBODY_TEST_EFFORT=100 makes the random tests a hundred times as long.
inline uint64_t SeedsToTry(uint64_t usual) {
  const char* const effort = std::getenv("TWOBODY_TEST_EFFORT");
  return usual * (effort == nullptr ? 1 : Must(ParseCount(effort)));
}

inline ParsedInstance FromText(std::string_view text) {
  return Must(ParseInstance(std::string(text), "test", "text"));
}
inline ParsedInstance FromCase(const std::string& name) {
  return Must(ReadInstance(SourcePath("tests/cases/" + name)));
}
inline std::string Shown(const Instance& instance, Rule rule) {
  return fmt::format("under {}:\n{}", WordFor(rule),
                     InstanceText(instance, DefaultNames(instance)));
}

// With the checker's judgement.
inline Answer Solved(Solver& solver, const Instance& instance, Rule rule = Rule::kMm) {
  Deadline never;
  Checker checker;
  Answer answer;
  SolveAndCheck(solver, {instance, rule, never}, checker, answer);
  return answer;
}
inline Answer Solved(std::string_view solver, const Instance& instance, Rule rule = Rule::kMm) {
  return Solved(*Must(FindSolver(solver))->make(), instance, rule);
}

inline Optimum OptimumOf(const Instance& instance, Rule rule, const Goal& goal) {
  Deadline never;
  return FindOptimum({instance, rule, never}, goal);
}

// Sorted.
inline std::vector<Matching> Enumerated(const Instance& instance, Rule rule,
                                        const Goal& goal = {}) {
  Deadline never;
  std::vector<Matching> all;
  Enumerate({instance, rule, never}, goal, [&](const Matching& matching, int32_t) {
    all.push_back(matching);
    return true;
  });
  std::ranges::sort(all);
  return all;
}

// Calls `test(instance, rule)` on small random instances of several shapes, until a test fails.
template <typename Test>
void ForRandomInstances(uint64_t usual_seeds, const Test& test) {
  constexpr std::array<RandomSizes, 4> kShapes = {
      {{4, 4, 4, 3}, {6, 2, 3, 4}, {5, 5, 4, 1}, {6, 3, 3, 2}}};
  for (uint64_t seed = 0; seed < SeedsToTry(usual_seeds); ++seed) {
    Random random(usual_seeds, seed);
    const Instance instance = RandomInstance(random, kShapes[seed % kShapes.size()]);
    for (const Rule rule : kRules) {
      test(instance, rule);
      ASSERT_FALSE(testing::Test::HasFailure()) << Shown(instance, rule);
    }
  }
}

// The same with ties, few or many, under all four rules.
template <typename Test>
void ForRandomTiedInstances(uint64_t usual_seeds, const Test& test) {
  constexpr std::array<RandomSizes, 5> kShapes = {{{4, 4, 4, 3, 0.3},
                                                   {6, 2, 3, 4, 0.15},
                                                   {5, 5, 4, 1, 0.15},
                                                   {6, 3, 3, 2, 0.1},
                                                   {5, 2, 3, 3, 0.5}}};
  for (uint64_t seed = 0; seed < SeedsToTry(usual_seeds); ++seed) {
    Random random(usual_seeds, seed);
    const Instance instance = RandomInstance(random, kShapes[seed % kShapes.size()]);
    for (const Rule rule : kEveryRule) {
      test(instance, rule);
      ASSERT_FALSE(testing::Test::HasFailure()) << Shown(instance, rule);
    }
  }
}

template <typename Test>
void ForStrictAndTiedInstances(uint64_t usual_seeds, const Test& test) {
  ForRandomInstances(usual_seeds, test);
  ForRandomTiedInstances(usual_seeds, test);
}

}  // namespace twobody
