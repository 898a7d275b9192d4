#include <minizip/zip.h>

#include <map>

#include "tests/matching/formats/tables/reading.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

using testing::HasSubstr;

std::string Zipped(const std::map<std::string, std::string>& parts) {
  const TempFolder folder;
  const std::string path = folder / "zip";
  zipFile zip = zipOpen(path.c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, content] : parts) {
    zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, 1);
    zipWriteInFileInZip(zip, content.data(), content.size());
    zipCloseFileInZip(zip);
  }
  zipClose(zip, nullptr);
  return ContentOf(path);
}

// Each sheet is its name and its rows.
std::string Workbook(const std::map<std::string, std::string>& sheets,
                     const std::string& shared = "") {
  std::map<std::string, std::string> parts = {
      {"_rels/.rels", R"(<a><Relationship Id="1" Type="x/officeDocument" Target="xl/b.xml"/></a>)"},
      {"xl/s.xml", "<sst>" + shared + "</sst>"},
      // The style 1 is crossed out.
      {"xl/t.xml", R"(<a><fonts><font><strike val="0"/></font><font><strike/></font></fonts>
                      <cellStyleXfs><xf fontId="1"/></cellStyleXfs>
                      <cellXfs><xf fontId="0"/><xf fontId="1"/></cellXfs></a>)"}};
  std::string links = R"(<Relationship Id="s" Type="x/sharedStrings" Target="/xl/s.xml"/>
                         <Relationship Id="t" Type="x/styles" Target="t.xml"/>)";
  std::string book;
  for (const auto& [name, rows] : sheets) {
    book += fmt::format(R"(<x:sheet name="{0}" sheetId="9" r:id="{0}"/>)", name);
    links += fmt::format(R"(<Relationship Id="{0}" Target="sheets/{0}.xml"/>)", name);
    parts["xl/sheets/" + name + ".xml"] = "<sheetData>" + rows + "</sheetData>";
  }
  parts["xl/b.xml"] = "<a>" + book + "</a>";
  parts["xl/_rels/b.xml.rels"] = "<a>" + links + "</a>";
  return Zipped(parts);
}

std::string InlineRows(std::string_view csv) {
  std::string rows;
  std::string row;
  for (size_t end = 0; (end = csv.find_first_of(",\n")) != csv.npos; csv.remove_prefix(end + 1)) {
    row += fmt::format(R"(<c t="inlineStr"><is><t>{}</t></is></c>)", csv.substr(0, end));
    if (csv[end] == '\n') rows += "<row>" + std::exchange(row, "") + "</row>";
  }
  return rows;
}

TEST(Workbook, ItsSheetsCountAsFiles) {
  const std::string book = Workbook({{"One", InlineRows(kStudentsTable)},
                                     {"Two", InlineRows(kHospitalsTable)},
                                     {"Read me", InlineRows("Fill these in\nby Friday\n")},
                                     {"Empty", ""}});
  EXPECT_EQ(MarketIn({book}), kTablesMarket);
  EXPECT_THAT(Must(TablesOf({book})).warnings,
              testing::ElementsAre(HasSubstr("a[Read me]: this is left out")));
  EXPECT_EQ(MarketIn({Workbook({{"One", InlineRows(kStudentsTable)}}), kHospitalsTable}),
            kTablesMarket);
  EXPECT_EQ(MarketIn({Workbook(
                {{"All",
                  InlineRows("type,name,quota,rank,choice\nhospital,h,2,1,s\nsingle,s,,1,h\n")}})}),
            "hospital h quota 2: s\nsingle s: h\n");
}

TEST(Workbook, TextThatIsCrossedOutIsRefused) {
  const auto market_with = [](const std::string& cell) {
    const std::string rows =
        InlineRows("Student,Choice 1,Choice 2\nAna,Bay,St Mary\nBo,St Mary,Bay\n") +
        R"(<row><c t="s"><v>0</v></c>)" + cell + "</row>";
    return MarketIn({Workbook({{"One", rows}},
                              "<si><t>Cem</t></si><si><r><rPr><strike/></rPr><t>Bay</t></r></si>"),
                     kHospitalsTable});
  };
  EXPECT_EQ(market_with(R"(<c s="0" t="str"><v>Bay</v></c><c s="1"/>)"), kTablesMarket);
  for (const char* cell :
       {R"(<c s="1" t="str"><v>Bay</v></c>)", R"(<c t="s"><v>1</v></c>)",
        R"(<c t="inlineStr"><is><r><rPr><strike/></rPr><t>Bay</t></r></is></c>)"}) {
    EXPECT_THAT(market_with(cell), HasSubstr("'Bay' is crossed out, in row 4 of the sheet 'One'"));
  }
}

TEST(Workbook, ASheetThatMayBePartOfTheMarketIsLeftOutOnlyIfItsNameSaysSo) {
  const auto with = [](const std::string& name, std::string_view rows) {
    return MarketIn({Workbook({{"One", InlineRows(kStudentsTable)},
                               {"Two", InlineRows(kHospitalsTable)},
                               {name, InlineRows(rows)}})});
  };
  EXPECT_EQ(with("Names", "Bay\nSt Mary\n"), kTablesMarket);
  EXPECT_THAT(with("Fixed", "Student,Hospital\nAna,Bay\n"), HasSubstr("add `ignore` to its name"));
  EXPECT_EQ(with("Fixed ignore", "Student,Hospital\nAna,Bay\n"), kTablesMarket);
}

TEST(Workbook, ReadsSharedStringsRunsNumbersAndGaps) {
  const std::string shared =
      "<si><t>Program</t></si><si><t>Seats</t></si><si><t>List</t></si>"
      "<si><r><t>St </t></r><r><t>Mary</t></r><rPh><t>sent</t></rPh></si>"
      "<si><t>Cem_x000D_\nBo\nAna </t></si>";
  const std::string rows =
      R"(<row r="3"><c r="B3" t="s"><v>0</v></c><c r="D3" t="s"><v>1</v></c><c r="AA3" t="s"><v>2</v></c></row>
         <row r="5"><c r="A5" s="1"/><c r="B5" t="str"><f>X</f><v>Bay</v></c>
           <c r="D5"><v>2.0000000000000004</v></c><c r="AA5" t="s"><v>4</v></c></row>
         <row r="900"><c r="B900" t="s"><v>3</v></c><c r="D900"><v>1</v></c><c r="AA900" t="str"><v>Ana;Bo</v></c></row>)";
  EXPECT_EQ(MarketIn({kStudentsTable, Workbook({{"S", rows}}, shared)}), kTablesMarket);
}

TEST(Workbook, SaysWhereAndWhyItRefuses) {
  const auto with = [](const std::string& row) {
    return MarketIn({kStudentsTable, Workbook({{"S", InlineRows(kHospitalsTable) + row}})});
  };
  EXPECT_THAT(with(R"(<row r="7"><c t="str"><v>Hill</v></c><c><f>1+1</f><v/></c></row>)"),
              HasSubstr("b[S]:7: the quota '=formula without a saved value'"));
  EXPECT_THAT(with(R"(<row><c t="s"><v>5</v></c></row>)"), HasSubstr("damaged at row 4"));
  EXPECT_THAT(with("<row>"), HasSubstr("b: this workbook is damaged"));
  EXPECT_THAT(MarketIn({Zipped({{"a.csv", "x"}})}), HasSubstr("no .xlsx workbook"));
  EXPECT_THAT(MarketIn({Workbook({{"S", ""}}).substr(0, 200)}), HasSubstr("damaged"));
}

TEST(Workbook, OneThatUnpacksToSomethingHugeIsRefusedBeforeItIsUnpacked) {
  std::string book = Workbook({{"S", InlineRows(kStudentsTable)}});
  // The last entry of the table of contents gives the sheet's size at this offset.
  book.replace(book.rfind("PK\x01\x02") + 24, 4, "\xff\xff\xff\x3f");
  EXPECT_THAT(MarketIn({book}), HasSubstr("a: this workbook unpacks to over"));
}

}  // namespace
}  // namespace twobody
