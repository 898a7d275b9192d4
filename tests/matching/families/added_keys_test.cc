#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "matching/identity.h"
#include "matching/instance_arrays.h"
#include "tests/support/members.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

FamilySpec SpecOfText(std::string_view text) { return Must(ParseFamilySpec(text)); }
std::string NormalOrError(std::string_view text) {
  const absl::StatusOr<std::string> normal = NormalizeFamilySpec(SpecOfText(text));
  return normal.ok() ? *normal : MessageOf(normal.status());
}
Instance FirstMemberOf(std::string_view text) { return FirstMembers(text, 1)[0]; }

TEST(AddedKeys, TiesAndGradesOnlyCoarsenTheStrictMember) {
  for (const auto& [strict, keys] : {std::pair("tree:nodes=40", ",ties=0.5"),
                                     {"market:students=80,couples=9", ",ties=0.2"},
                                     {"market:students=80,couples=9", ",grades=3,ties=0.2"}}) {
    Instance tied = FirstMemberOf(std::string(strict) + keys);
    EXPECT_TRUE(tied.couples_have_ties() && tied.hospitals_have_ties());
    const Identity identity = Identifier().Identify(tied);
    EXPECT_EQ(identity.canonical.CountTies(), tied.CountTies());
    const InstanceArrays takes_ties_away(tied);
    EXPECT_TRUE(tied == FirstMemberOf(strict));
  }
}

TEST(AddedKeys, TiesComeWithTheirChance) {
  const Instance market = FirstMemberOf("market:students=2000,couples=0,ties=0.3");
  int tied = 0;
  for (OptionId id = 0; id < market.num_options(); ++id)
    tied += market.option_tie(id).begin < id ? 1 : 0;
  EXPECT_NEAR(tied / (2000.0 * 11), 0.3, 0.01);
  EXPECT_FALSE(FirstMemberOf("tree:nodes=2,list=1,ties=1").has_ties());
}

TEST(AddedKeys, GradesAreEquallyWide) {
  const Instance market =
      FirstMemberOf("market:students=4000,couples=0,hospitals=1,agreement=0,grades=4");
  EXPECT_FALSE(market.couples_have_ties());
  ASSERT_EQ(market.CountTies(), 4);
  for (const int rank : {500, 1500, 2500, 3500})
    EXPECT_NEAR(market.rank_tie(0, rank).size(), 1000, 90);
}

TEST(AddedKeys, AShareOfCouplesIsRoundedToTheNearestCouple) {
  for (const auto& [share, count] : {std::pair("200,couples=10%", "200,couples=10"),
                                     {"50,couples=10%", "50,couples=3"},
                                     {"49,couples=10%", "49,couples=2"},
                                     {"1000,couples=0.7%", "1000,couples=4"},
                                     {"7,couples=100%", "7,couples=3"}}) {
    EXPECT_TRUE(FirstMemberOf(fmt::format("market:students={}", share)) ==
                FirstMemberOf(fmt::format("market:students={}", count)))
        << share;
  }
  EXPECT_THAT(NormalOrError("planted:students=200,couples=20.0%"), HasSubstr("couples=20%,"));
  EXPECT_THAT(NormalOrError("market:students=9,couples=101%"), HasSubstr("from 0% to 100%"));
  EXPECT_THAT(NormalOrError("planted:students=99,couples=2%,difficulty=3"), HasSubstr("couple"));
}

TEST(AddedKeys, ListLengthsAreUniformInTheirRange) {
  const Instance market = FirstMemberOf("market:students=3000,couples=0,list=3..5");
  std::array<int, 6> lengths{};
  for (CoupleId single = 0; single < 3000; ++single) ++lengths.at(market.options(single).size());
  EXPECT_EQ(lengths[3] + lengths[4] + lengths[5], 3000);
  for (const int length : {3, 4, 5}) EXPECT_NEAR(lengths[length], 1000, 90);

  // With every pair compatible, lists of a and b give a·b pairs and a+b choices alone.
  const Instance couples =
      FirstMemberOf("market:students=200,couples=100,list=1..2,compatibility=1,alone=1");
  std::set<size_t> sizes;
  for (CoupleId couple = 0; couple < 100; ++couple) sizes.insert(couples.options(couple).size());
  EXPECT_THAT(sizes, ElementsAre(3, 5, 8));
  EXPECT_THAT(NormalOrError("tree:nodes=9,list=5..3"), HasSubstr("Write list=3..5"));
  EXPECT_THAT(NormalOrError("tree:nodes=9,list=1..9..2"), HasSubstr("list={1..9..2}"));
  EXPECT_THAT(NormalOrError("market:students=9,list=0..3"), HasSubstr("out of range"));
}

TEST(AddedKeys, ReleasedSpecsKeepTheirNormalForms) {
  for (const char* text : {"tree:nodes=12", "tree:nodes=12,ties=0.0,list=4..4"}) {
    EXPECT_EQ(NormalOrError(text), "tree:nodes=12,list=4,quota=1,singles=0.1,partners=any");
  }
  EXPECT_THAT(NormalOrError("market:students=9"), testing::EndsWith(",alone=0.5"));
}

TEST(AddedKeys, SpecsSayWhetherTheyMakeTies) {
  for (const char* text : {"tree:nodes=5,ties=0.1", "market:students=9,grades=2"}) {
    EXPECT_TRUE(GeneratesTies(SpecOfText(text))) << text;
  }
  for (const char* text : {"tree:nodes=5,ties=0", "market:students=9", "files:path=ties"}) {
    EXPECT_FALSE(GeneratesTies(SpecOfText(text))) << text;
  }
}

TEST(Sequences, CountAsBashDoes) {
  const auto values = [](std::string_view text) { return Must(ExpandSweep(text)); };
  EXPECT_THAT(values("{100..350..100}"), ElementsAre("100", "200", "300"));
  EXPECT_THAT(values("{3..1}"), ElementsAre("3", "2", "1"));
  EXPECT_THAT(values("{9..0..-4}"), ElementsAre("9", "5", "1"));
  EXPECT_THAT(values("{08..10}"), ElementsAre("08", "09", "10"));
  EXPECT_THAT(values("{0..20..10}%"), ElementsAre("0%", "10%", "20%"));
  EXPECT_THAT(values("{0%..20%..10%}"), ElementsAre("0%", "10%", "20%"));
  EXPECT_THAT(values("{0..0.3..0.1}"), ElementsAre("0", "0.1", "0.2", "0.3"));
  EXPECT_THAT(values("{1e3..2e3..1e3}"), ElementsAre("1000", "2000"));
  EXPECT_THAT(values("{3..5,6..8}{../a}"), ElementsAre("3..5../a", "6..8../a"));
  for (const char* text : {"{1..5..0}", "{1..}", "{-1..3}", "{1...3}", "{1..2..3..4}"}) {
    EXPECT_THAT(MessageOf(ExpandSweep(text).status()), HasSubstr("not a sequence")) << text;
  }
  EXPECT_THAT(MessageOf(ExpandSweep("{0..18446744073709551615}").status()), HasSubstr("Split it"));
}

}  // namespace
}  // namespace twobody
