#include "matching/solvers/proof.h"

#include <gtest/gtest.h>

#include "matching/formats/output/dimacs.h"
#include "tests/matching/solvers/proof_checker.h"
#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

// Returns whether the instance is unsolvable.
bool ExpectProofIfUnsolvable(const Instance& instance, Rule rule, bool solvable) {
  Deadline never;
  std::string drat;
  EXPECT_EQ(Refute({instance, rule, never}, drat), solvable ? Outcome::kStable : Outcome::kNone);
  // No proof of a satisfiable formula may pass.
  if (solvable) drat += "0\n";
  EXPECT_EQ(ProofChecker::Confirms(DimacsText(instance, DefaultNames(instance), rule), drat),
            !solvable);
  return !solvable;
}

TEST(ProofTest, RefutesExactlyTheUnsolvableInstances) {
  std::array<int, 2> proofs_by_ties{};
  ForStrictAndTiedInstances(400, [&](const Instance& instance, Rule rule) {
    if (ExpectProofIfUnsolvable(instance, rule, !StableByEnumeration(instance, rule).empty())) {
      ++proofs_by_ties[instance.has_ties() ? 1 : 0];
    }
  });
  EXPECT_GT(proofs_by_ties[0], 20);
  EXPECT_GT(proofs_by_ties[1], 10);
}

TEST(ProofTest, RefutesMarketsThatNeedTheReductionsAndASearch) {
  int proofs = 0;
  for (const Instance& market :
       FirstMembers("market:students=60,couples=20,hospitals=12,list=4", SeedsToTry(12))) {
    for (const Rule rule : kRules) {
      if (Solved("exact", market, rule).outcome != Outcome::kNone) continue;
      proofs += ExpectProofIfUnsolvable(market, rule, /*solvable=*/false) ? 1 : 0;
    }
  }
  EXPECT_GT(proofs, 2);
}

TEST(ProofTest, TheCheckerRejectsADamagedProof) {
  const std::vector<Instance> markets =
      FirstMembers("market:students=60,couples=20,hospitals=12,list=4", 12);
  const auto market = std::ranges::find_if(markets, [](const Instance& instance) {
    return Solved("exact", instance).outcome == Outcome::kNone;
  });
  ASSERT_NE(market, markets.end());
  Deadline never;
  std::string drat;
  ASSERT_EQ(Refute({*market, Rule::kMm, never}, drat), Outcome::kNone);
  const std::string dimacs = DimacsText(*market, DefaultNames(*market), Rule::kMm);
  ASSERT_TRUE(ProofChecker::Confirms(dimacs, drat));
  EXPECT_FALSE(ProofChecker::Confirms(dimacs, drat.substr(0, drat.size() - 2)));
  EXPECT_FALSE(
      ProofChecker::Confirms(dimacs, drat.substr(0, drat.find('\n', drat.size() / 2) + 1) + "0\n"));
  EXPECT_FALSE(ProofChecker::Confirms(dimacs, "-1 0\n" + drat));
}

}  // namespace
}  // namespace twobody
