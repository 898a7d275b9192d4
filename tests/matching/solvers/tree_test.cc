#include "matching/solvers/tree.h"

#include <gtest/gtest.h>

#include <numeric>
#include <set>

#include "tests/matching/solvers/solving.h"

namespace twobody {
namespace {

bool IsForestWithoutPairedPosts(const Instance& instance) {
  for (OptionId id = 0; id < instance.num_options(); ++id) {
    const Option& option = instance.option(id);
    if (option.together() && instance.quota(option.hospital[0]) > 1) return false;
  }
  std::vector<int> group(instance.num_couples());
  std::iota(group.begin(), group.end(), 0);
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    std::set<CoupleId> couples;
    std::set<int> groups;
    for (const StudentId student : instance.list(hospital)) {
      couples.insert(CoupleOf(student));
      groups.insert(group[CoupleOf(student)]);
    }
    if (groups.size() < couples.size()) return false;
    std::ranges::replace_if(group, [&](int g) { return groups.contains(g); }, -1 - hospital);
  }
  return true;
}

TEST(TreeSolverTest, SolvesEveryTree) {
  TreeSolver solver;
  for (const char* family : {"tree:nodes=12", "tree:nodes=40,partners=together",
                             "tree:nodes=14,quota=3,list=6", "tree:nodes=60,quota=2,ties=0.4"}) {
    for (const Instance& tree : FirstMembers(family, SeedsToTry(3000))) {
      ASSERT_EQ(Solved(solver, tree, Rule::kKprPlus).outcome, Outcome::kStable)
          << Shown(tree, Rule::kKprPlus);
    }
  }
}

TEST(TreeSolverTest, SkipsExactlyCyclesAndTwoPostsAtOneHospital) {
  TreeSolver solver;
  ForRandomInstances(3000, [&](const Instance& instance, Rule rule) {
    EXPECT_EQ(Solved(solver, instance, rule).outcome,
              IsForestWithoutPairedPosts(instance) ? Outcome::kStable : Outcome::kSkipped);
  });
}

}  // namespace
}  // namespace twobody
