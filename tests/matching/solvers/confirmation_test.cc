// Other people's solvers, on the formats dimacs and lp.
#include <gmock/gmock.h>

#include "matching/formats/output/dimacs.h"
#include "matching/formats/output/lp.h"
#include "tests/matching/solvers/solving.h"
#include "tests/support/process.h"

namespace twobody {
namespace {

template <typename Confirm>
void ForInstancesToConfirm(const Confirm& confirm) {
  const auto with_verdict = [&](const Instance& instance, Rule rule) {
    confirm(instance, rule, !StableByEnumeration(instance, rule).empty());
  };
  with_verdict(Instance(), Rule::kMm);
  for (const char* name : {"example-1.txt", "example-2.txt", "quota-tree-every-rule.txt",
                           "quota-tree-mm.txt", "ragged.txt", "rules-bis-none.txt"}) {
    for (const Rule rule : kRules) with_verdict(FromCase(name).instance, rule);
  }
  ForStrictAndTiedInstances(8, with_verdict);
}

TEST(ConfirmationTest, CadicalConfirmsDimacs) {
  const TempFolder folder;
  ForInstancesToConfirm([&](const Instance& instance, Rule rule, bool solvable) {
    const std::string path =
        folder.Write("a.cnf", DimacsText(instance, DefaultNames(instance), rule));
    EXPECT_EQ(Process({"cadical", "-q", path}).Wait().status, solvable ? 10 : 20)
        << Shown(instance, rule);
  });
}

TEST(ConfirmationTest, CbcConfirmsLpAndTheLargestSize) {
  const TempFolder folder;
  ForInstancesToConfirm([&](const Instance& instance, Rule rule, bool solvable) {
    const std::string path = folder.Write("a.lp", LpText(instance, DefaultNames(instance), rule));
    const std::string solution_path = folder.Write("solution", "");
    Process({"cbc", path, "solve", "solution", solution_path}).Wait();
    const std::string solution = ContentOf(solution_path);
    SCOPED_TRACE(Shown(instance, rule));
    if (!solvable) {
      EXPECT_THAT(solution, testing::ContainsRegex("^(Integer i|I)nfeasible"));
      return;
    }
    const Matching largest = OptimumOf(instance, rule, {.largest = true}).matching.value();
    const int matched =
        instance.num_students() - Checker().Check(instance, rule, largest).unmatched;
    EXPECT_THAT(solution, testing::ContainsRegex(
                              fmt::format("^Optimal - objective value -?{}\\.0", matched)));
  });
}

}  // namespace
}  // namespace twobody
