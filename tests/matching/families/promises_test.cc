#include <gtest/gtest.h>

#include "tests/matching/families/judge.h"
#include "tests/support/members.h"

namespace twobody {
namespace {

void ExpectPromisesKept(std::string_view sweep, uint64_t count) {
  Judge judge;
  for (const std::string& text : Must(ExpandSweep(sweep))) {
    ForEachMember(*FamilyOf(text), 11, count, [&](const Member& member) {
      ASSERT_NE(member.promise, Promise::kNone) << text;
      for (const Rule rule : kEveryRule) {
        ASSERT_EQ(WordFor(judge.VerdictOf(member.instance, rule)), WordFor(member.promise))
            << text << " at " << member.index.position << " under " << WordFor(rule);
      }
    });
  }
}

TEST(Promises, Cycle) { ExpectPromisesKept("cycle:couples={2,3,4,7,64},outside={yes,no}", 128); }

TEST(Promises, Cyclic) {
  ExpectPromisesKept("cyclic:couples={2,3,4,9},hospitals={2,3,8}", 150);
  ExpectPromisesKept("cyclic:couples=6,hospitals=7,edges={4,9,20,42}", 150);
}

TEST(Promises, Tree) {
  ExpectPromisesKept("tree:nodes={2,7,12,40},partners={apart,any,together},list={1,6}", 150);
  ExpectPromisesKept("tree:nodes={3,7,20},quota={1,3},list=2..6,ties={0,0.5}", 150);
}

TEST(Promises, Version1OfTreeHasTheSameMembersAndPromisesNothingWithQuotas) {
  const auto first_member = [](std::string_view text, int version) {
    std::pair<Instance, Promise> first;
    ForEachMember(*Must(MakeFamily(Must(ParseFamilySpec(text)), nullptr, version)), 0, 1,
                  [&](const Member& member) { first = {member.instance, member.promise}; });
    return first;
  };
  EXPECT_TRUE(first_member("tree:nodes=9,quota=2", 1) ==
              std::pair(first_member("tree:nodes=9,quota=2", 2).first, Promise::kNone));
  EXPECT_EQ(first_member("tree:nodes=9", 1).second, Promise::kSolvable);
  EXPECT_EQ(first_member("tree:nodes=9,quota=2,partners=together", 2).second, Promise::kNone);
  EXPECT_FALSE(MakeFamily({"tree", {{"nodes", "9"}}}, nullptr, 3).ok());
}

TEST(Promises, TreeCensus) {
  ExpectPromisesKept("census:couples=3,hospitals=3,shape=tree", 40'000);
  ExpectPromisesKept("census:couples=3,hospitals=2,shape=tree,quota=2", 10'000);
}

TEST(Promises, Planted) {
  ExpectPromisesKept("planted:answer={yes,no},students={3,8,20},list={1,12}", 25);
  ExpectPromisesKept("planted:answer={yes,no},students=40,difficulty={0,1,3,5},list={1,4}", 15);
}

// Few hospitals and many couples make options (h, h) common, and only those tell the rules apart.
TEST(Promises, PlantedAmongCouples) {
  ExpectPromisesKept(
      "planted:answer=yes,difficulty=0,students=9,couples=4,hospitals={1,2},posts={3,5,6},"
      "agreement=0",
      400);
  ExpectPromisesKept(
      "planted:answer={yes,no},difficulty=1,students=16,couples=7,hospitals=7,posts=12", 40);
}

}  // namespace
}  // namespace twobody
