// The formats whose names are numbers: smpc, glasgow, hrtc and dzn.
#include <absl/strings/str_replace.h>

#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

constexpr std::string_view kSingleFirst =
    "hospital h quota 2: s b a\nhospital k: a\nsingle s: h\ncouple a b: (k,h) (h,h)\n";
constexpr std::string_view kSingleFirstAsDzn =
    "num_bp = 0;\nnres = 3;\nncoup = 1;\nnhosp = 2;\nmax_rpref_len = 2;\nmax_hpref_len = 3;\n"
    "rpref = [|2,1,0\n     |1,1,0\n     |1,0,0|];\nrpref_len = [2,2,1];\n"
    "hpref = [|3,2,1\n     |1,0,0|];\nhpref_len = [3,1];\n"
    "hrank = [|3,2,1\n     |1,0,0|];\nhosp_cap = [2,1];\n";

TEST(Numbered, EachHasItsLayout) {
  EXPECT_EQ(Converted(kSingleFirst, "smpc"), "r 0 0\nc 0 1 2 1 0 0 0\np 0 2 0 2 1\np 1 1 1\n");
  EXPECT_EQ(Converted(kSingleFirst, "hrtc"), "1\n1\n2\n1 1\n2 3 2 1 1 1\n1 2 1 3 2\n2 1 2\n");
  EXPECT_EQ(Converted(kSingleFirst, "glasgow"),
            "3\n2\n1\n3\n1\n2\nfalse\n1\n1\n\n0 1 0\n1 0 0\n2 0\n\n0 2 2 1 0\n1 1 0\n");
  EXPECT_EQ(Converted(kSingleFirst, "dzn"), kSingleFirstAsDzn);
}

TEST(Numbered, NamesThatFitAreKept) {
  const std::string text = "hospital 2: 2\nhospital 1: 1\nsingle 2: 2\nsingle 1: 1\n";
  EXPECT_EQ(Converted(Converted(text, "smpc")), text);
  EXPECT_EQ(Converted(text, "hrtc"), "2\n0\n2\n2 2\n1 1\n1 1 1\n2 1 2\n");
  EXPECT_EQ(Converted(Converted(text, "dzn")),
            "hospital 1: 1\nhospital 2: 2\nsingle 1: 1\nsingle 2: 2\n");
  EXPECT_EQ(Converted("hospital 7: 07\nsingle 07: 7\nsingle 7:", "smpc"), "r 0 7\nr 1\np 7 1 0\n");
}

TEST(Numbered, LargeNumbersCostNothing) {
  EXPECT_EQ(Converted("c 0 2000000000 1 007 -1 -1 -1 7 7\np 7 1000000000 2000000000"),
            "hospital 7 quota 1000000000: 2000000000\ncouple 2000000000 1: (7,-)\n");
  ExpectRefused(
      {{"4000000000\n0\n0\n", 1, "over the limit of 10,000,000"},
       {"10000000\n0\n0\n1\n", 4, "promises 10,000,000 singles, but the file ends after 1"},
       {"4000000000\n1\n0\n1\n3\n5\nfalse\n5\n5\n", 1, "over the limit"},
       {"9000000\n500001\n0\n", 2, "over the limit of 10,000,000 students"},
       {"nres = 2000000000;\nnever read", 1, "over the limit of 10,000,000 students"},
       {"nres = 4000000000;", 1, "over the limit"},
       {"nres=10000000;ncoup=0;nhosp=0;\nrpref_len=[];", 2, "has 0 numbers"}});
}

TEST(Numbered, HalfUnmatchedOptionsAreRefusedByName) {
  const ParsedInstance parsed = Parsed("hospital h: a\ncouple a b: (h,-)");
  for (const char* const format : {"dzn", "glasgow", "hrtc"}) {
    EXPECT_THAT(MessageOf(WriteInstance(parsed.instance, parsed.names, format).status()),
                testing::HasSubstr("no half-unmatched option, but the couple a b lists (h,-)"));
  }
}

TEST(Numbered, GlasgowAndHrtcAreToldApartWhenBothBeginWithNineNumbers) {
  EXPECT_EQ(Parsed("6\n0\n1\n1\n2\n3\n4\n5\n6\n1 1\n").format, "hrtc");
  EXPECT_EQ(Parsed("1\n1\n0\n1\n3\n5\n0\n5\n5\n0 0\n0 1 0\n").format, "glasgow");
}

TEST(Numbered, HrtcMayHaveColonsAndBracketsRoundOneEntry) {
  EXPECT_EQ(Converted("1\n1\n2\n1: (1)\n2 3: (2 1) 1 1\n1: 2: 1 [3] 2\n2: 1: 2", "hrtc"),
            Converted(kSingleFirst, "hrtc"));
}

TEST(Numbered, GlasgowWarnsOfPostsThatDoNotAddUp) {
  EXPECT_THAT(Parsed("0\n1\n0\n5\n3\n5\nfalse\n5\n5\n0 2\n").warnings,
              testing::ElementsAre(testing::StartsWith("f:4: the header has 5 posts")));
}

TEST(Numbered, SaysWhereAndWhyItRefuses) {
  ExpectRefused({
      {"r 0\nx 1", 2, "Start a line with `r`, `c`, `p`"},
      {"r 0 h1", 1, "'h1' is not a number"},
      {"r 0 5", 1, "hospital '5' is never declared"},
      {"r 1\nc 0 1 2", 2, "declared twice"},
      {"c 0 1 2 3", 1, "in pairs"},
      {"p 0", 1, "quota is missing"},
      {"p 0 1 -1", 1, "no place in a hospital's line"},
      {"r 1 (1 2)", 1, "cannot hold"},
      {"c 0 1 2 (1 1 1 1)", 1, "cannot hold"},
      {"1\n1\n1\n3\n1 2 1 (1 1) 1\n1 1", 5, "more than whole entries"},
      {"1\n1\n1\n3\n1 2 (1 1 1) 1\n1 1", 5, "end within a pair"},
      {"1\n0\n1\n1\n1 (1 1)", 5, "more than whole entries"},
      {"1\n0\n0\n1 (", 4, "brackets do not pair"},
      {"1\n0\n0\n1\n2", 5, "more lines than the header promises"},
      {"2\n1\n1\n1\n3\n5\nfalse\n5\n5\n0 0\n1\n0 1", 11, "side by side"},
      {"2\n1\n2\n1\n3\n5\nfalse\n5\n5\n", 3, "cannot form 2 couples"},
  });
}

TEST(Dzn, ReadsOtherSpellingsOfTheLanguage) {
  EXPECT_EQ(Converted("% note\nhosp_cap=[3,];nres=1;/* x\n*/ncoup=0;nhosp=1;rpref_len=[1];"
                      "rpref=array2d(1..1,1..2,[1,0]);hpref=[| 1 |];hpref_len=[1]"),
            "hospital 1 quota 3: 1\nsingle 1: 1\n");
}

TEST(Dzn, RefusesDataThatDisagreeWithThemselves) {
  const auto expect = [](const char* from, const char* to, int line, std::string_view cause) {
    ExpectRefused(
        {{absl::StrReplaceAll(std::string(kSingleFirstAsDzn), {{from, to}}), line, cause}});
  };
  expect("[2,2,1]", "[2,2,2]", 9, "row 3 of `rpref` should have 2 entries");
  expect("hrank = [|3,2,1", "hrank = [|2,3,1", 14, "`hrank` and `hpref` differ");
  expect("hrank = [|3,2,1", "hrank = [|2,2,1", 14, "cannot hold");
  expect("|1,1,0", "|1,1", 8, "Pad rows with 0");
  expect("|2,1,0", "|9,1,0", 7, "hospital '9' is never declared");
  expect("hosp_cap = [2,1];", "", 0, "`hosp_cap` is missing");
  expect("num_bp", "nres", 2, "given twice");
  expect("[2,1];", "[2,-1];", 16, "expected a whole number");
}

TEST(Dzn, RefusesToWriteATableOverTheLimit) {
  InstanceBuilder builder;
  for (int i = 0; i < 40'000; ++i) {
    builder.AddHospital();
    builder.AddSingle();
  }
  const Instance instance = builder.Build();
  EXPECT_THAT(MessageOf(WriteInstance(instance, DefaultNames(instance), "dzn").status()),
              testing::HasSubstr("over the limit"));
}

}  // namespace
}  // namespace twobody
