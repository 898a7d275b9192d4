// Tables that could be misread are refused, and nothing of a market is dropped in silence.
#include "tests/matching/formats/tables/reading.h"

namespace twobody {
namespace {

using testing::HasSubstr;

struct TableRefusal {
  std::vector<std::string> files;
  std::string_view start;
  std::string_view cause;
};

void ExpectTablesRefused(const std::vector<TableRefusal>& refusals,
                         const ReadOptions& options = {}) {
  for (const auto& [files, start, cause] : refusals) {
    EXPECT_FALSE(TablesOf(files, options).ok()) << files[0];
    EXPECT_THAT(MarketIn(files, options), testing::AllOf(testing::StartsWith(std::string(start)),
                                                         HasSubstr(std::string(cause))));
  }
}

TEST(TableRefusals, NameTheRowAndTheCause) {
  ExpectTablesRefused({
      {{kStudentsTable + "Ana,St Mary", kHospitalsTable}, "a:5: ", "'Ana' has two rows, 2 and 5"},
      {{kStudentsTable + "ana,St Mary", kHospitalsTable}, "a:5: ", "two rows, 2 and 5"},
      {{kStudentsTable + "Di,St Mray", kHospitalsTable}, "a:5: ", "Did you mean 'St Mary'?"},
      {{"Name,List\nAna,Bay; St Mray\nBo,Bay\nCem,Bay", kHospitalsTable}, "a:2: ", "'St Mray'"},
      {{"Ana,Bo,Cem\nBay,Bay,Bay\nBya", kHospitalsTable}, "a:3: ", "'Bya' is not in b"},
      {{",Bay,St Mray\nAna,1,2\nBo,2,1\nCem,1,", kHospitalsTable}, "a:2: ", "'St Mray'"},
      {{",Bay,St Mary\nAna,1,x\nBo,2,1\nCem,1,2", kHospitalsTable}, "a:2: ", "'x' is not a number"},
      {{kStudentsTable + ",Bay", kHospitalsTable}, "a:5: ", "has no name"},
      {{"Di,Bay,St Mary\n" + kStudentsTable, kHospitalsTable}, "a:1: ", "above the header"},
      {{kStudentsTable, kHospitalsTable + "Hill,,Ana"}, "b:4: ", "'Hill' has no quota"},
      {{kStudentsTable, kHospitalsTable, "Hospital,Seats\nBay,3"}, "c:2: ", "has one quota"},
      {{kStudentsTable, kStudentsTable, kHospitalsTable}, "b:2: ", "another at a:2"},
      {{kStudentsTable}, "a: ", "only one side"},
      {{kStudentsTable, kQuotasTable}, "b: ", "how the hospitals rank the students"},
      {{kStudentsTable, kHospitalsTable, "Dear all,\nhere they are"}, "c: ", "no lists or quotas"},
      {{kStudentsTable, ""}, "b: ", "empty"},
      {{"Name,Choice 1,Notes\nAna,Bay,\nBo,Bay,Withdrew 3/2\nCem,Bay,", kHospitalsTable},
       "a:1: ",
       "says who takes part"},
      {{"Name,Choice 1,Notes\nAna,Bay,\nBo,Bay,Couples match with Cem\nCem,Bay,", kHospitalsTable},
       "a:1: ",
       "speaks of couples"},
      {{"Student,Choice 1\nAna & Bo,Bay\nCem,Bay", kHospitalsTable},
       "b:2: ",
       "give each partner a row"},
      {{"Name,Rank,Choice\nAna,,Bay\nBo,1,Bay", kQuotasTable}, "a:2: ", "'Ana' has no rank"},
  });
}

TEST(TableRefusals, GiveWhatSettlesTwoReadings) {
  const std::string lists = "Name,List\nBay,Cem;Bo;Ana\nSt Mary,Ana;Bo";
  const std::string others = "Name,List\nAna,Bay;St Mary\nBo,St Mary;Bay\nCem,Bay";
  ExpectTablesRefused({
      {{others, lists}, "a: ", "--students FILE"},
      {{",Bay,St Mary\nAna,9,2\nBo,3,4\nCem,5,", kHospitalsTable}, "a: ", "--matrix scores"},
      {{"Student,1,2,3\nAna,2,3,1\nBo,3,1,2", "Hospital,List\n1,Ana;Bo\n2,Ana;Bo\n3,Bo;Ana"},
       "a: ",
       "two ways"},
      {{"Name,Rank,Score,Choice\nAna,1,5,Bay\nBo,2,7,Bay", kQuotasTable},
       "a:1: ",
       "either 'Rank' or 'Score'"},
      {{kStudentsTable, "Hospital,Beds,List\nBay,2,Ana\nSt Mary,1,Bo"},
       "b:1: ",
       "'Beds' may be one"},
      {{"Name,Choice 1,Backup\nAna,Bay,St Mary\nBo,Bay\nCem,Bay", kHospitalsTable},
       "a:1: ",
       "'Backup' holds choices"},
      {{"Name,With,Choice 1\nAna,Bo,Bay\nBo,Ana,Bay\nCem,,Bay", kHospitalsTable},
       "a:1: ",
       "title it `Partner`"},
      {{"Name,With,Choice 1\nAna,Bo,Bay\nBo,,Bay\nCem,,Bay", kHospitalsTable},
       "a:1: ",
       "title it `Partner`"},
      {{"Name,Choice 1,Choise 2\nAna,Bay,St Mary\nBo,Bay\nCem,Bay", kHospitalsTable},
       "a:1: ",
       "'Choise 2' holds names of hospitals"},
      {{"Name,Withdrawn,Choice 1\nAna,,Bay\nBo,yes,Bay\nCem,,Bay", kHospitalsTable},
       "a:1: ",
       "who takes part"},
      {{"Name,Status,Choice 1\nAna,ok,Bay\nBo,Withdrawn,Bay\nCem,,Bay", kHospitalsTable},
       "a:1: ",
       "who takes part"},
      {{kStudentsTable, "Hospital,Total,List\nBay,2,Ana\nSt Mary,1,Bo"},
       "b:1: ",
       "'Total' may be one"},
      {{kStudentsTable,
        "Hospital,Student,Priority\nBay,Ana,90\nBay,Bo,70\nSt Mary,Ana,50\nBay,Cem,1"},
       "b: ",
       "--matrix scores"},
      {{"Name,Priority,Choice\nAna,50,Bay\nBo,70,Bay", kQuotasTable},
       "a: ",
       "does not count from 1"},
      {{"Name,Rate [Bay],Rate [St Mary]\nAna,2,1\nBo,1,2\nCem,1", kHospitalsTable},
       "a: ",
       "speak of scores"},
      {{kStudentsTable, "Hospital,Quota,1,2\nBay,2,Ana / Bo,Cem\nSt Mary,1,Ana,Bo"},
       "b:2: ",
       "write a tie"},
  });
  EXPECT_THAT(
      Must(ParseMarket({{"a", others, MarketSide::kStudents}, {"b", lists}})).names.students[0],
      "Ana");
  EXPECT_THAT(Must(ParseMarket({{"a", others}, {"schools.csv", lists}})).names.students[0], "Ana");
}

TEST(TableRefusals, AMatrixFollowsItsFlagButZerosAndMixturesAreRefused) {
  const std::string scores = ",Bay,St Mary\nAna,9,2\nBo,3,4\nCem,5,";
  EXPECT_EQ(MarketIn({scores, kHospitalsTable}, {.matrix = MatrixValues::kScores}), kTablesMarket);
  EXPECT_THAT(MarketIn({scores, kHospitalsTable}, {.matrix = MatrixValues::kRanks}),
              HasSubstr("single Ana: \"St Mary\" Bay"));
  ExpectTablesRefused(
      {{{",Bay,St Mary\nAna,1,2\nBo,2,1\nCem,1,0", kHospitalsTable}, "a:4: ", "a rank of 0"}},
      {.matrix = MatrixValues::kRanks});
  ExpectTablesRefused(
      {{{scores, "Hospital,Ana,Bo,Cem\nBay,3,2,1\nSt Mary,1,2,"}, "b: ", "top left cell"}},
      {.matrix = MatrixValues::kScores});
}

TEST(TableRefusals, ASlipInAnOwnersNameMakesNoNewStudent) {
  const std::string header = "Student,Hospital,Rank\n";
  const std::string others = "Bo,St Mary,1\nBo,Bay,2\nCem,Bay,1\n";
  ExpectTablesRefused({
      {{header + "Ana,Bay,1\nAnna,St Mary,2\n" + others, kHospitalsTable},
       "a:3: ",
       "'Anna' has just the ranks that 'Ana' lacks"},
      {{header + "Anna,Bay,1\n" + others + "Ana,St Mary,2", kHospitalsTable}, "a:6: ", "'Anna'"},
      {{"Student,Hospital,Student rank,Hospital rank\nAna,Bay,1,2\nAnna,St Mary,2,1\nBo,Bay,1,1",
        kQuotasTable},
       "a:3: ",
       "the two may be one"},
  });
  EXPECT_THAT(MarketIn({header + "Ana,Bay,1\nAnna,St Mary,1\n" + others, kHospitalsTable}),
              HasSubstr("single Anna:"));
  EXPECT_THAT(MarketIn({header + "s1,Bay,1\ns2,St Mary,2",
                        "Hospital,Capacity,List\nBay,1,s1\nSt Mary,1,s2"}),
              HasSubstr("single s2: \"St Mary\""));
}

TEST(TableRefusals, ASubheadingIsNoStudent) {
  for (const std::string row : {"Group A", "Late forms:", "-----", "* sent by post",
                                "All of these were checked by the office"}) {
    ExpectTablesRefused({{{kStudentsTable + row, kHospitalsTable}, "a:5: ", "a title or a note"}});
  }
  EXPECT_THAT(MarketIn({kStudentsTable + "Di", kHospitalsTable}), HasSubstr("single Di:"));
  EXPECT_THAT(MarketIn({kStudentsTable + "Di Round,none", kHospitalsTable}),
              HasSubstr("single \"Di Round\":"));
  EXPECT_THAT(MarketIn({"Name,List\nAna,Bay; St Mary\nBo,St Mary; Bay\nCem,Bay\nDi Round,none",
                        kHospitalsTable}),
              HasSubstr("single \"Di Round\":"));
}

TEST(TableRefusals, PartnersMustAgreeAndHaveRows) {
  const std::string header = "Name,Partner,List\n";
  ExpectTablesRefused(
      {{{header + "Ana,Bo,Bay\nBo,Cem,Bay\nCem,,Bay", kHospitalsTable}, "a:3: ", "partner of both"},
       {{header + "Ana,Di,Bay\nBo,,Bay\nCem,,Bay", kHospitalsTable}, "a:2: ", "a row of their own"},
       {{header + "Ana,yes,Bay\nBo,no,Bay\nCem,yes,Bay", kHospitalsTable},
        "a:2: ",
        "no column names the partner"},
       {{header + "Ana,Bo,Bay = St Mary\nBo,Ana,Bay\nCem,,Bay", kHospitalsTable},
        "a:2: ",
        "has a tie"}},
      {.couples = CoupleLists::kPaired});
}

TEST(TableRefusals, OtherKindsOfLimitAreNeverDroppedInSilence) {
  const auto with = [](const std::string& title, const std::string& cell) {
    return std::vector{kStudentsTable, "Hospital,Capacity," + title + ",List\nBay,2," + cell +
                                           ",Cem;Bo;Ana\nSt Mary,1," + cell + ",Ana;Bo"};
  };
  ExpectTablesRefused(
      {{with("Supervisor limit", "1"), "b:1: ", "not supported"},
       {with("Min places", "1"), "b:1: ", "is a lower quota"},
       {{kStudentsTable, kHospitalsTable, "name,capacity\nDr X,3"}, "c: ", "supervisors"}});
  EXPECT_EQ(MarketIn(with("Supervisor limit (ignore)", "1")), kTablesMarket);
  for (const auto& [title, cell] :
       {std::pair("Supervisor", "X"), std::pair("Favourite", "Ana"), std::pair("Score", "3")}) {
    EXPECT_THAT(Must(TablesOf(with(title, cell))).warnings,
                testing::ElementsAre(HasSubstr(fmt::format("'{}' is left out", title))));
  }
}

}  // namespace
}  // namespace twobody
