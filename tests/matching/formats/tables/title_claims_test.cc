// Words in a table that say more than its layout does.
#include "matching/formats/tables/title_claims.h"

#include "tests/matching/formats/tables/reading.h"

namespace twobody {
namespace {

using ::testing::HasSubstr;

TEST(TitleClaims, TheDirectionOfAScaleIsFoundInManyWordings) {
  for (const char* title : {"Grade (1 = best)", "Rank, lower is better", "1 being your favourite",
                            "5 = worst", "Score (1=most preferred, 5=least)"}) {
    EXPECT_EQ(StatedOrder(title), MatrixValues::kRanks) << title;
  }
  for (const char* title : {"Rank (3 = most preferred) [City]", "Higher numbers are better",
                            "Preferences (worst to best)", "0 = worst, 1 = best"}) {
    EXPECT_EQ(StatedOrder(title), MatrixValues::kScores) << title;
  }
  for (const char* title : {"Your 3 favourite hospitals", "Choice 2", "Best score"})
    EXPECT_EQ(StatedOrder(title), std::nullopt) << title;
}

TEST(TitleClaims, ListsAreNeverReadAgainstTheirStatedDirection) {
  const std::string grid =
      "Student,Rank (2 = best) [Bay],Rank (2 = best) [St Mary]\nAna,2,1\nBo,1,2\nCem,1,\n";
  EXPECT_THAT(MarketIn({grid, kHospitalsTable}), HasSubstr("says that higher is better"));
  EXPECT_EQ(MarketIn({grid, kHospitalsTable}, {.matrix = MatrixValues::kScores}), kTablesMarket);
  EXPECT_THAT(
      MarketIn({"Points given (2 = favourite)\nStudent,Bay,St Mary\nAna,2,1\nBo,1,2\nCem,1,",
                kHospitalsTable}),
      HasSubstr("a:1: 'Points given (2 = favourite)' says that higher"));
  EXPECT_THAT(MarketIn({"Student,Preferences (worst to best)\nAna,St Mary; Bay\nBo,Bay\nCem,Bay",
                        kHospitalsTable}),
              HasSubstr("the best comes last"));
  const auto ranked_by = [](const std::string& title) {
    return MarketIn(
        {"Student,Choice 1," + title + "\nAna,Bay,1\nBo,Bay,3\nCem,St Mary,2", kQuotasTable});
  };
  EXPECT_THAT(ranked_by("Grade (1 = best)"), HasSubstr("says that lower is better"));
  EXPECT_THAT(ranked_by("Rank (lower is better)"), HasSubstr("quota 2: Ana Bo"));
  EXPECT_THAT(ranked_by("Percentile rank"), HasSubstr("quota 2: Bo Ana"));
  EXPECT_THAT(ranked_by("Score (10 = best)"), HasSubstr("quota 2: Bo Ana"));
}

TEST(TitleClaims, ASecondColumnBreaksTiesOnlyWhereItsTitleSaysSo) {
  const auto ranked_by = [](const std::string& titles) {
    return MarketIn(
        {"Student,Choice 1," + titles + "\nAna,Bay,2,1\nBo,Bay,1,3\nCem,Bay,2,2", kQuotasTable});
  };
  EXPECT_THAT(ranked_by("Priority group,Lottery"), HasSubstr("quota 2: Bo Ana Cem\n"));
  EXPECT_THAT(ranked_by("Score,Lottery (tie-breaker)"), HasSubstr("quota 2: Ana Cem Bo\n"));
  EXPECT_THAT(ranked_by("Rank,GPA tiebreak"), HasSubstr("quota 2: Bo Cem Ana\n"));
  EXPECT_THAT(ranked_by("Lottery tiebreak,Score"), HasSubstr("quota 2: Bo Cem Ana\n"));
  EXPECT_THAT(ranked_by("Lottery,Grade"), HasSubstr("or `tiebreak` if it breaks the other's ties"));
}

TEST(TitleClaims, WhatIsRuledOutOrInNoOrderIsNoRanking) {
  const auto under = [](const std::string& title) {
    return MarketIn(
        {"Student," + title + "\nAna,Bay; St Mary\nBo,St Mary; Bay\nCem,Bay", kHospitalsTable});
  };
  EXPECT_THAT(under("Do not rank"), HasSubstr("are ruled out"));
  EXPECT_THAT(under("Hospitals I can't go to"), HasSubstr("are ruled out"));
  EXPECT_THAT(under("Preferences (tick all that apply)"), HasSubstr("in no order"));
  EXPECT_EQ(under("Preferences (do not repeat)"), kTablesMarket);
  EXPECT_FALSE(RulesOut("If you do not get your first choice, what is your second?"));
  EXPECT_TRUE(RulesOut("If there are any, which would you never accept?"));
  EXPECT_THAT(
      MarketIn({"Student,Choice 1,Veto\nAna,Bay,St Mary\nBo,Bay,Bay\nCem,Bay,", kHospitalsTable}),
      HasSubstr("rules some names out"));
  EXPECT_THAT(MarketIn({"Student,Hospital,Rank,Note\nAna,Bay,1,\nAna,St Mary,2,Do not "
                        "rank\nBo,Bay,1,\nCem,Bay,1,",
                        kHospitalsTable}),
              HasSubstr("a:3: the column 'Note' seems to rule some pairs out"));
}

TEST(TitleClaims, FurtherChoicesInOneCellAreNotDropped) {
  for (const std::string title :
       {"Waitlist", "Other choices", "Others you would accept (in order)"}) {
    EXPECT_THAT(
        MarketIn({"Student,Choice 1,Choice 2," + title + "\nAna,A,B,C; D\nBo,B,C,D; A\n",
                  "Hospital,Quota,List\nA,1,Ana; Bo\nB,1,Ana; Bo\nC,1,Bo; Ana\nD,1,Bo; Ana"}),
        testing::AllOf(HasSubstr("`Choice 4`"), HasSubstr("add `ignore`")))
        << title;
  }
}

TEST(TitleClaims, TheNumbersInACellGiveItsOrder) {
  const auto with = [](const std::string& cell) {
    return MarketIn(
        {"Student,List\nAna," + cell + "\nBo,1. St Mary; 2. Bay\nCem,1. Bay", kHospitalsTable});
  };
  EXPECT_EQ(with("2. St Mary; 1. Bay"), kTablesMarket);
  EXPECT_EQ(with("2) St Mary 1) Bay"), kTablesMarket);
  EXPECT_EQ(with("1. Bay; 1. St Mary"), with("Bay = St Mary"));
  EXPECT_NE(with("1. Bay; 1. St Mary"), kTablesMarket);
}

TEST(TitleClaims, QuotasInWordsAndFilledPostsAreNotPassedOver) {
  const auto with = [](const std::string& titles, const std::string& bay, const std::string& mary) {
    return MarketIn({kStudentsTable, "Hospital,List," + titles + "\nBay,Cem; Bo; Ana," + bay +
                                         "\nSt Mary,Ana; Bo," + mary});
  };
  EXPECT_THAT(with("Can take", "2 students", "1 student"), HasSubstr("'Can take' may be one"));
  EXPECT_THAT(with("Can take", "two", "one"), HasSubstr("'Can take' may be one"));
  EXPECT_THAT(with("Quota,Already filled", "2,1", "1,0"), HasSubstr("posts that are not free"));
  EXPECT_EQ(with("Quota,Already filled", "2,0", "1,0"), kTablesMarket);
}

TEST(TitleClaims, ARowOfAveragesIsNoStudent) {
  EXPECT_EQ(
      MarketIn({"Student,Bay,St Mary\nAna,1,2\nBo,2,1\nCem,1,\nAverage,1.3,1.5", kHospitalsTable}),
      kTablesMarket);
}

}  // namespace
}  // namespace twobody
