#include "matching/formats/tables/csv_cells.h"
#include "tests/matching/formats/parsing.h"
#include "tests/support/csv_rows.h"

namespace twobody {
namespace {

const std::string kCsvHeader = "type,name,partner,quota,rank,choice,partner_choice\n";
constexpr std::string_view kCsvMeaning =
    "hospital h quota 2: b a\ncouple a b: (h,h) (-,h)\nsingle s:\n";

TEST(Csv, HasARowForEachEntry) {
  EXPECT_EQ(Converted(kCsvMeaning, "csv"), kCsvHeader +
                                               "hospital,h,,2,1,b,\nhospital,h,,2,2,a,\ncouple,a,b,"
                                               ",1,h,h\ncouple,a,b,,2,,h\nsingle,s,,,,,\n");
}

TEST(Csv, ReadsWhatSpreadsheetsSave) {
  for (const std::string& saved : {
           kCsvHeader + "couple,a,b,,20,No Match,h\nhospital,h,,,1e+05,a\nsingle,s\n"
                        "couple,a,b,,10,h,h\nhospital,h,,2.0,0,b,,,\n",
           std::string(
               "sep=;\nThe \"2024\" hospital lists: final;;\n;;\n"
               "Note;Partner Choice;CHOICE;Rank;Quota;Partner;Name;Type;\n"
               "\"two\nlines\";;b;1,0;2,0;;h;Hospital;\n;;;;;;;;\n;;a;2;2;;h;HOSPITAL\n"
               " ; h ; h ; 1 ; ; b ; a ; couple\n;h;999999999;2;;b;a;couple\n;;;;;;s;single"),
           std::string("type\tname\tpartner\tquota\trank\tchoice\tpartner_choice\n"
                       "hospital\th\t\t2\t1\tb\nhospital\th\t\t2\t2\ta\ncouple\ta\tb\t\t1\th\th\n"
                       "couple\ta\tb\t\t2\t-\th\ncouple\ta\tb\t\t3\t\t\nsingle\ts\n"),
       }) {
    EXPECT_EQ(Converted(saved), kCsvMeaning) << saved;
  }
}

TEST(Csv, WarnsOfWhatMayBeMeantOtherwise) {
  EXPECT_THAT(Parsed("type,name,rank,choice\nhospital,h\nhospital,\"h \"").warnings,
              testing::ElementsAre(testing::HasSubstr("'h ' and 'h' are different names"),
                                   testing::HasSubstr("no column quota")));
}

TEST(Csv, RowsThatSortingMovedAboveTheHeaderCount) {
  const std::string header = "type,name,partner,quota,rank,choice,partner_choice,note\n";
  const std::string rows =
      ",,,\ncouple,a,b,,1,h,h,\"two\nlines\"\ncouple,a,b,,2,,h\nhospital,h,,2,1,b,\nhospital,h,,2,"
      "2,a,\nsingle,s\n";
  EXPECT_EQ(Converted(rows + header), kCsvMeaning);
  EXPECT_THAT(Parsed(rows + header).warnings, testing::IsEmpty());
  EXPECT_THAT(Parsed(rows + "singel,t\n" + header).warnings,
              testing::ElementsAre(testing::StartsWith("f:8: this is taken for a title")));
  ExpectRefused({{"single,a,,,1,h,,5\" x\n" + header, 1, "a quote is out of place"}});
}

TEST(Csv, ATitleIsNeverARowButMayGetAWarning) {
  const std::string table = Converted(kCsvMeaning, "csv");
  for (const auto& [title, warnings] :
       std::vector<std::pair<std::string, size_t>>{{"Hospital lists, 2024", 0},
                                                   {"\"An open quote", 0},
                                                   {"\"Status:\nsingle, divorced,\nothers\"", 0},
                                                   {"Single,3,,,,,", 1},
                                                   {"Single, couple, and hospital preferences", 1},
                                                   {"Hospital,Match,2026,,,,", 1}}) {
    const std::string titled = fmt::format("{}\n{}", title, table);
    EXPECT_EQ(Converted(titled), kCsvMeaning) << title;
    EXPECT_EQ(Parsed(titled).warnings.size(), warnings) << title;
  }
}

TEST(Csv, JoinedFilesNeedTheSameColumns) {
  EXPECT_EQ(Converted(kCsvHeader + "single,s\n" + kCsvHeader + "single,t"),
            "single s:\nsingle t:\n");
  ExpectRefused(
      {{"type,name,partner,rank,quota,choice,partner_choice", 2, "differs from that of line 1"}},
      kCsvHeader);
}

TEST(Csv, WarnsOfRowsThatStrayQuotesSwallow) {
  for (const char* const bytes :
       {"type,name,rank,choice,note\nsingle,a,,,\"see\nsingle,b,,,5 inch\"",
        "note,type,name,rank,choice\n\"see,single,a\n5 inch\",single,b"}) {
    EXPECT_THAT(Parsed(bytes).warnings,
                testing::ElementsAre(testing::StartsWith("f:2: the quote that opens here")));
  }
  EXPECT_THAT(Parsed("note,type,name,rank,choice\n\"two\nlines\",single,b").warnings,
              testing::IsEmpty());
}

TEST(Csv, PointsToAMisnamedColumn) {
  ExpectRefused({{"type,name,partner,rank,choice,partner_chioce\ncouple,a,b", 2,
                  "Is 'partner_chioce' meant?"},
                 {"type,name,partner,rank,choice,partner_choice\u200b\ncouple,a,b", 2,
                  "'partner_choice\\u200b'"},
                 {"type,name,quota,rnak,choice", 1, "no column 'rank'. Is 'rnak' meant?"},
                 {"type,name,Qouta,rank,choice\n\nhospital,h,3", 1, "but 'Qouta' may be one"},
                 {"single,a,,,,,", 0, "no lists or quotas were found"}});
}

TEST(Csv, ANameMayBeSpeltOtherwiseWhereOnlyOneFits) {
  EXPECT_EQ(Converted(kCsvHeader + "single,11.0,,,1,ÉLOI\nhospital,Éloi,,,1,11"),
            "hospital Éloi: 11.0\nsingle 11.0: Éloi\n");
  EXPECT_EQ(Converted(kCsvHeader +
                      "single,Al,,,1,h\nsingle,al,,,2,k\nhospital,h,,,1,Al\nhospital,k,,,1,Al"),
            "hospital h: Al\nhospital k: Al\nsingle Al: h k\n");
  ExpectRefused({{"single,al\nsingle,Al\nhospital,h,,,1,AL", 4, "fits several names"}}, kCsvHeader);
}

TEST(Csv, ReadsPeoplesWordsDecimalRanksAndTies) {
  EXPECT_EQ(Converted("Role,ID,Capacity,Score,Choice\nprogram,h,2,0.5,a\nprogram,h,NA,7,b\n"
                      "program,h,,7.0,c\nresident,a,NA,1,h\nresident,b,,1,h\nresident,c,,1,h"),
            "hospital h quota 2: (b c) a\nsingle a: h\nsingle b: h\nsingle c: h\n");
}

TEST(Csv, LaterChoicesAreReadOrRefused) {
  const std::string header = "type,name,quota,rank,choice,choice 2\n";
  EXPECT_EQ(Converted(header + "hospital,h,1,1,b,a\nsingle,a,,1,h\nsingle,b,,1,h"),
            "hospital h: b a\nsingle a: h\nsingle b: h\n");
  ExpectRefused({{"hospital,h,1,1,b,a\nhospital,h,1,2,c", 3, "their order is not known"}}, header);
}

TEST(CsvSplitter, RowsWithoutQuotesSplitAsTheLibrarySplitsThem) {
  Random random(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const char delimiter = ",\t"[trial % 2];
    std::string line;
    for (int size = random.Below(12); size > 0; --size) line += "a ,\t\f'="[random.Below(7)];
    const std::string quoted_line = "\"x\"" + (delimiter + line);
    CsvSplitter plain(delimiter);
    CsvSplitter quoted(delimiter);
    ASSERT_TRUE(plain.Feed(line) && quoted.Feed(quoted_line));
    ASSERT_TRUE(std::ranges::equal(plain.cells(), quoted.cells().subspan(1))) << line;
  }
}

TEST(Csv, SaysWhereAndWhyItRefuses) {
  ExpectRefused(
      {
          {"hospital,h,,,1,s\nsingle,s,,,1,h\nsingle,s,,,1,", 4, "cannot be part of a tie"},
          {"hospital,h,,2\n\nhospital,h,,3", 4, "quota 3 here, but 2 above"},
          {"hospital,h,,\"1,000\"", 2, "decimals or thousands"},
          {"hospital,h,,,top,a", 2, "rank 'top' is not a number"},
          {"hospital,h,,,999,a\nhospital,h,,,1.000,b", 3, "decimals or thousands"},
          {"hospital,h,,,,a", 2, "a choice but no rank"},
          {"hospital,h,,,1", 2, "a rank but no choice"},
          {"hospital,h\nhospital,h,,,1,a", 3, "student 'a' is never declared"},
          {"hospital,,,2", 2, "no name"},
          {"couple,a,b\ncouple,b,a", 3, "declared twice"},
          {"couple,a,b\nsingle,a", 3, "declared twice"},
          {"couple,a", 2, "needs a partner"},
          {"single,a,b", 2, "only a couple has a partner"},
          {"single,a,,2", 2, "only a hospital has a quota"},
          {"Total,3", 2, "the type is 'Total'"},
          {"couple,a,b,,1,Smith, John,h", 2, "has no column"},
          {"single,\"a\nsingle,b", 2, "left open"},
          {"single,a\"b", 2, "out of place"},
          {"single,\"a\nb\"", 2, "'a\\nb' has a line break"},
      },
      kCsvHeader);
  ExpectRefused({{"type,partner,quota,rank,choice", 1, "no column 'name'"},
                 {"\ntype,name,rank,choice,rank", 2, "two columns are called 'rank'"}});
}

TEST(CsvTable, NoCellIsAFormulaAndEachReadsBack) {
  const std::vector<std::string> cells = {"=1+1", "+x", "-",       "@a",  " =x",
                                          "'=x",  "'x", "a,\"b\"", "a\nb"};
  std::string text = "id,cell\n";
  for (const std::string& cell : cells) AppendCsvRow(text, {"1", cell});
  EXPECT_EQ(text,
            "id,cell\n1,'=1+1\n1,'+x\n1,'-\n1,'@a\n1,\"' "
            "=x\"\n1,''=x\n1,'x\n1,\"a,\"\"b\"\"\"\n1,\"a\nb\"\n");
  std::vector<std::string> back;
  for (const auto& row : CsvRowsOf(text, std::array<CsvColumn, 1>{{{"cell"}}}))
    back.push_back(row[0]);
  EXPECT_EQ(back, cells);
}

}  // namespace
}  // namespace twobody
