// One market, written in the ways that people write it.
#include "tests/matching/formats/tables/reading.h"

namespace twobody {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(TableLayouts, TheStudentsTableMayHaveAnyOfThem) {
  for (
      const char* const students : {
          ("Timestamp,First name,Name,2nd choice,1st choice,Why your first choice?\n"
           "1,A,Ana,St Mary,Bay,near home\n2,B,Bo,Bay,St Mary,\n3,C,Cem,,Bay,\n"),
          "\"\",\"id\",\"pref_1\",\"pref_2\"\n1,Ana,BAY,st  mary\n2,Bo,St Mary,Bay\n3,Cem,Bay,NA",
          "Match 2026\n\n;Nom;Voeu 1;Voeu 2\n;Ana;Bay;St Mary\n;Bo;St Mary;Bay\n;Cem;Bay;\n",
          "Élève,V1,V2\nAna,Bay,St Mary\nBo,St Mary,Bay\nCem,None,Bay\n",
          ",0,1\nAna,Bay,St Mary\nBo,St Mary,Bay\nCem,Bay,\n",
          "Name,Choices\nAna,Bay,St Mary\nBo,St Mary,Bay\nCem,Bay,Unmatched\n",
          "Name,Choice,Choice.1\nAna,Bay,St Mary\nBo,St Mary,Bay\nCem,Bay\n",
          "Name,Ranking\nAna,Bay;St Mary;\nBo,St Mary > Bay\nCem,Bay;\n",
          "id,rol\nAna,\"['Bay', 'St Mary']\"\nBo,\"[St Mary,Bay]\"\nCem,['Bay']\n",
          "id,prefs\nAna,\"('Bay', 'St Mary')\"\nBo,\"('St Mary', 'Bay')\"\nCem,\"('Bay',)\"\n",
          "Name,List\nAna,Bay St Mary\nBo,\"1. St Mary\n2. Bay\"\nCem,\"c(\"\"Bay\"\")\"\n",
          "Ana,Bay,St Mary\nBo,St Mary,Bay\nCem,Bay\n",
          "Ana: Bay, St Mary\nBo: St Mary, Bay\nCem: Bay\n",
          "Lists of 2026\nAna\tBo\tCem\nBay\tSt Mary\tBay\nSt Mary\tBay\t\n",
          "Rank,Ana,Bo,Cem\n1,Bay,St Mary,Bay\n2,St Mary,Bay,\n",
          ",Ana,Bo,Cem\n0,Bay,St Mary,Bay\n1,St Mary,Bay,\n",
          "Student ranks, by hospital\n,Bay,St Mary\nAna,1,2\nBo,2,1\nCem,1,\n",
          ",Ana,Bo,Cem\nBay,1,2,1\nSt Mary,2,1,\n",
          "```\nSt Mary,Bay,Student\n2,1,Ana\n1,2,Bo\n,1,Cem\n```\n",
          "Score,Bay,St Mary\nAna,9,2.5\nBo,3,4\nCem,1,NA\n",
          ("Timestamp,Name,Rank them [Bay],Rank them [St Mary]\n"
           "x,Ana,1st choice,2nd choice\ny,Bo,2nd choice,1st choice\nz,Cem,1st choice,\n"),
          "student,hospital,rank\nAna,St Mary,2\nAna,Bay,1\nBo,St Mary,1\n,Bay,2\nCem,Bay,1\n",
          ("Name,Top choice,2nd choice (pick one) if time allows\nAna,Bay,St Mary\n"
           "Bo,St Mary,Bay\nCem,Bay"),
          "Name;Zweitwunsch;Erstwunsch\nAna;St Mary;Bay\nBo;Bay;St Mary\nCem;;Bay\n",
          "Name,Progress,rank_Bay,rank_St Mary\nAna,100,1,2\nBo,100,2,1\nCem,50,1,\n",
          ("Q1,Q2_1,Q2_2\nYour name,Rank them - Bay,Rank them - St Mary\n"
           "\"{\"\"ImportId\"\":1}\",x,y\nAna,1,2\nBo,2,1\nCem,1,\n"),
          "\"Bay\" \"St Mary\"\n\"Ana\" 1 2\n\"Bo\" 2 1\n\"Cem\" 1 NA\n",
          "Bay\tSt Mary\nAna\t1\t2\nBo\t2\t1\nCem\t1\tNA\n",
          ("Student,Choice no.,Hospital\nAna,1,Bay\nAna,2,St Mary\n"
           "Bo,1,St Mary\nBo,2,Bay\nCem,1,Bay"),
          R"({"Ana": {"Bay": 1, "St Mary": 2}, "Bo": {"St Mary": 1, "Bay": 2}, "Cem": {"Bay": 1}})",
          R"([{"name": "Ana", "prefs": ["Bay", "St Mary"]}, {"name": "Bo", "prefs": ["St Mary", "Bay"]},
               {"name": "Cem", "prefs": ["Bay"]}])",
          R"({"Ana": ["Bay", "St Mary"], "Bo": ["St Mary", "Bay"], "Cem": ["Bay"]})",
          ("type,name,rank,choice\nsingle,Ana,1,Bay\nsingle,Ana,2,St Mary\nsingle,Bo,1,St Mary\n"
           "single,Bo,2,Bay\nsingle,Cem,1,Bay\n"),
      }) {
    EXPECT_EQ(MarketIn({students, kHospitalsTable}), kTablesMarket) << students;
    EXPECT_EQ(MarketIn({kHospitalsTable, students}), kTablesMarket) << students;
  }
}

TEST(TableLayouts, TheHospitalsTableMayHoldItsQuotas) {
  for (const char* const hospitals : {
           "name,id,numberOfPos,rol\nThe Bay,Bay,2,\"[Cem,Bo,Ana]\"\nMary's,St Mary,1,Ana|Bo\n",
           "Program,Number of residents,Applicants\nBay,2.0,Cem; Bo; Ana\nSt Mary,1,Ana; Bo\n",
           "Bay,2,Cem,Bo,Ana\nSt Mary,1,Ana,Bo\n",
           "Bay,St Mary\n2,1\nCem,Ana\nBo,Bo\nAna,\n",
           "School,Bay,St Mary\nSeats,2,1\nChoice 1,Cem,Ana\nChoice 2,Bo,Bo\nChoice 3,Ana,\n",
           "School,Places,Ana,Bo,Cem\nBay,2,3,2,1\nSt Mary,1,1,2,\nTotal,3\n",
           "Student,Bay,St Mary\nAna,3,1\nBo,2,2\nCem,1,\nCapacity,2,1\n",
           ("student,hospital,score,capacity\nAna,Bay,1,2\nBo,Bay,5,2\nCem,Bay,7,2\n"
            "Ana,St Mary,9,1\nBo,St Mary,2,1\n"),
           R"({"Bay": {"capacity": 2, "preferences": ["Cem", "Bo", "Ana"]},
               "St Mary": {"capacity": 1, "preferences": ["Ana", "Bo"]}})",
       }) {
    EXPECT_EQ(MarketIn({kStudentsTable, hospitals}), kTablesMarket) << hospitals;
  }
}

TEST(TableLayouts, QuotasMayHaveATableOfTheirOwn) {
  for (const std::string& quotas :
       {kQuotasTable, std::string("Bay,2\nSt Mary,1"), std::string("St Mary,Bay\n1,2")}) {
    EXPECT_EQ(MarketIn({"Ana,Bo,Cem\nBay,St Mary,Bay\nSt Mary,Bay", quotas,
                        "Bay,St Mary\nCem,Ana\nBo,Bo\nAna"}),
              kTablesMarket)
        << quotas;
  }
}

TEST(TableLayouts, OneFileMayHoldBothSides) {
  for (
      const std::string& file : std::vector<std::string>{
          fmt::format("{}\nHospitals\n{}", kStudentsTable, kHospitalsTable),
          "Student,Choices,,Hospital,Quota,List\nAna,Bay;St Mary,,Bay,2,Cem;Bo;Ana\n"
          "Bo,St Mary;Bay,,St Mary,1,Ana;Bo\nCem,Bay\n",
          "Role,Name,Seats,Choice 1,Choice 2,Choice 3\nResident,Ana,,Bay,St Mary\n"
          "Program,Bay,2,Cem,Bo,Ana\nResident,Bo,,St Mary,Bay\nResident,Cem,,Bay\n"
          "Program,St Mary,1,Ana,Bo\n",
          R"({"resident_prefs": {"Ana": ["Bay", "St Mary"], "Bo": ["St Mary", "Bay"], "Cem": ["Bay"]},
               "capacities": {"Bay": 2, "St Mary": 1},
               "hospital_prefs": {"Bay": ["Cem", "Bo", "Ana"], "St Mary": ["Ana", "Bo"]}})"}) {
    EXPECT_EQ(MarketIn({file}), kTablesMarket) << file;
  }
  EXPECT_EQ(MarketIn({"student,hospital,preference,score\nAna,Bay,1,1\nAna,St Mary,2,9\n"
                      "Bo,St Mary,1,2\nBo,Bay,2,5\nCem,Bay,1,7\n",
                      kQuotasTable}),
            kTablesMarket);
}

TEST(TableLayouts, EachListMayHaveAFileThatIsNamedAfterItsOwner) {
  const auto market = [](const std::string& bay, const std::string& mary) {
    const auto parsed = ParseMarket({{"a", kStudentsTable},
                                     {"b/Bay.csv", bay},
                                     {"b/list_St_Mary.csv", mary},
                                     {"c", kQuotasTable}});
    return parsed.ok() ? InstanceText(parsed->instance, parsed->names) : MessageOf(parsed.status());
  };
  EXPECT_EQ(market("Cem\nBo\nAna", "Rank,Student\n2,Bo\n1,Ana"), kTablesMarket);
  EXPECT_EQ(market("Places,2\n\nName,Score,Notes\nAna,1,ok\nBo,5,ok\nCem,7,ok",
                   "Places,1\n\nName,Score,Notes\nAna,9,ok\nBo,2,ok"),
            kTablesMarket);
  EXPECT_THAT(market("Cme\nBo\nAna", "Ana\nBo"), HasSubstr("Bay.csv:1: the student 'Cme'"));
}

TEST(TableLayouts, AFilesNameMaySayWhatItsOneColumnIs) {
  const ParsedInstance parsed = Must(ParseMarket({{"a", "Name,Choices\nAna,Bay\nBo,Hill"},
                                                  {"b", "Hospital,List\nBay,Ana\nHill,Bo"},
                                                  {"capacities.csv", ",0\nBay,2\nHill,3"},
                                                  {"couples.csv", "Ana,Bo"}},
                                                 {.couples = CoupleLists::kPaired}));
  EXPECT_EQ(InstanceText(parsed.instance, parsed.names),
            "hospital Bay quota 2: Ana\nhospital Hill quota 3: Bo\ncouple Ana Bo: (Bay,Hill)\n");
}

TEST(TableLayouts, ANameMayBeOneOfOurWordsOrHoldASeparator) {
  EXPECT_EQ(MarketIn({"Max,Mark\n\"Mercy, East\",Park Places\nPark Places,",
                      "Hospital,Quota,Max,Mark\n\"Mercy, East\",1,1,\nPark Places,2,2,1"}),
            "hospital \"Mercy, East\": Max\nhospital \"Park Places\" quota 2: Mark Max\n"
            "single Max: \"Mercy, East\" \"Park Places\"\nsingle Mark: \"Park Places\"\n");
  EXPECT_THAT(MarketIn({"Name,Preferences\nAna,\"Mercy, East, Bay (new)\"",
                        "Name,Quota,Preferences\n\"Mercy, East\",1,Ana\nBay (new),1,Ana"}),
              HasSubstr("single Ana: \"Mercy, East\" \"Bay (new)\""));
}

TEST(TableLayouts, TheNamesAreThoseThatTheOtherSideUses) {
  const std::string students = "ID,First,Last,Email,Choice 1\n7,Ana,Li,a@x,Bay\n8,Bo,Ng,b@x,Bay\n";
  for (const auto& [list, market] :
       {std::pair("8;7", ": 8 7\n"), std::pair("b@x;a@x", ": b@x a@x\n")}) {
    EXPECT_THAT(MarketIn({students, std::string("Site,Seats,Ranking\nBay,1,") + list}),
                HasSubstr(market));
  }
  EXPECT_THAT(MarketIn({students, "Site,Seats,Choice 1,Choice 2\nBay,1,Bo Ng,Ana Li"}),
              HasSubstr(": \"Bo Ng\" \"Ana Li\"\n"));
  EXPECT_THAT(MarketIn({students, "Site,Seats,Ranking\nBay,1,Bo Ng; Ana Li"}),
              HasSubstr(": \"Bo Ng\" \"Ana Li\"\n"));
  EXPECT_THAT(MarketIn({"Name,Choice 1\nAna,St Mary’s", "Site,Seats,Ranking\nSt Mary's,1,Ana"}),
              HasSubstr("single Ana: \"St Mary's\"\n"));
}

TEST(TableLayouts, EqualRanksAndBracketsAreTiesAndAreCounted) {
  for (const char* const hospitals :
       {"Hospital,Quota,List\nBay,2,Cem (Ana Bo)\nSt Mary,1,Ana = Bo",
        "Hospital,Quota,Choice 1,Choice 2\nBay,2,Cem,Ana = Bo\nSt Mary,1,(Ana Bo)",
        "Hospital,Quota,List\nBay,2,\"['Cem', ['Ana', 'Bo']]\"\nSt Mary,1,\"[['Ana', 'Bo']]\"",
        "Rank,Quota,Ana,Bo,Cem\nBay,2,2.5,2.5,1\nSt Mary,1,1,1,"}) {
    EXPECT_THAT(MarketIn({kStudentsTable, hospitals}),
                HasSubstr("2: Cem (Ana Bo)\nhospital \"St Mary\": (Ana Bo)\n"));
    EXPECT_THAT(Must(TablesOf({kStudentsTable, hospitals})).notes,
                testing::Contains("The lists have 2 ties."));
  }
}

TEST(TableLayouts, OneColumnMayStandForEveryHospitalsList) {
  const std::string market = "hospital Bay quota 2: Cem (Ana Bo)\nhospital \"St Mary\": (Ana Bo)\n";
  EXPECT_THAT(
      MarketIn({"Name,GPA,Choice 1,Choice 2\nAna,3.5,Bay,St Mary\nBo,3.50,St Mary,Bay\nCem,4,Bay",
                kQuotasTable}),
      testing::StartsWith(market));
  EXPECT_THAT(MarketIn({kStudentsTable, kQuotasTable, "Student,Rank\nCem,0\nBo,1\nAna,1"}),
              testing::StartsWith(market));
}

TEST(TableNotes, SayWhatWasReadFromWhere) {
  EXPECT_THAT(
      Must(TablesOf({"Time,Name,Score,Choices\nx,Ana,1,Bay;St Mary", kQuotasTable})).notes,
      ElementsAre(
          "Read 1 student from a (each list in one cell), and the quotas of 2 hospitals from b.",
          "Every hospital ranks its applicants by 'Score', where higher is better. Left alone: "
          "'Time'."));
}

TEST(TableCouples, AreReadSideBySideOrCombined) {
  const std::string hospitals = "Hospital,Quota,List\nN,2,A;B\nS,2,B;A";
  for (const char* const students : {"Name,Partner,1st,2nd\nA,B,N,S\nB,A,S,Unmatched",
                                     "Name,Couple ID,Choices\nA,1,N;S\nB,1,S;No Match",
                                     "Id,Name,Spouse,Choices\nA,Al,Bo,N;S\nB,Bo,Al,S;-"}) {
    EXPECT_THAT(MarketIn({students, hospitals}, {.couples = CoupleLists::kPaired}),
                HasSubstr("couple A B: (N,S) (S,-)\n"));
    EXPECT_THAT(MarketIn({students, hospitals}, {.couples = CoupleLists::kCombined}),
                HasSubstr("couple A B: (N,S) (S,S) (N,-) (-,S) (S,-)\n"));
    EXPECT_THAT(MarketIn({students, hospitals}),
                testing::AllOf(HasSubstr("--couples paired"), HasSubstr("--couples combined")));
  }
}

TEST(TableCouples, MayHaveOneListOfPairs) {
  const std::string hospitals = "Hospital,Quota,List\nN,2,Al;Bo;Cy\nS,2,Bo;Al";
  for (const char* const students :
       {"Name,Choice 1,Choice 2\nAl & Bo,N / S,- / N\nCy,N",
        "Name,Partner,Choice 1,Choice 2\nAl,Bo,\"(N, S)\",none + N\nCy,,N",
        "Name,List\n\"('Al', 'Bo')\",\"[('N', 'S'), (None, 'N')]\"\nCy,['N']",
        "Name,Partner,Choice 1,Choice 2,Partner choice 1,Partner choice 2\nAl,Bo,N,,S,N\nCy,,N",
        "Student 1,Student 2,Rank,Hospital 1,Hospital 2\nAl,Bo,2,No match,N\n,,1,N,S\nCy,,1,N"}) {
    EXPECT_THAT(MarketIn({students, hospitals}),
                testing::EndsWith("couple Al Bo: (N,S) (-,N)\nsingle Cy: N\n"))
        << students;
  }
  EXPECT_THAT(MarketIn({"Name,Choice 1,Choice 2\nAl & Bo,N / S,N\nCy,N", hospitals}),
              HasSubstr("a:2: 'N' is a couple's choice, but no pair"));
  EXPECT_THAT(MarketIn({"Name,Partner,Choice 1,Partner choice 1\nAl,Bo,N,S\nCy,,N,S", hospitals}),
              HasSubstr("a:3: 'Cy' has a partner's choice, but no partner"));
}

TEST(TableCouples, PairsOfTiedWishesAreTied) {
  EXPECT_THAT(
      MarketIn({"Name,Partner,List\nA,B,N = S\nB,A,S", "Hospital,Quota,List\nN,2,A\nS,2,B;A"},
               {.couples = CoupleLists::kCombined}),
      HasSubstr("couple A B: ((N,S) (S,S)) ((N,-) (S,-)) (-,S)\n"));
}

}  // namespace
}  // namespace twobody
