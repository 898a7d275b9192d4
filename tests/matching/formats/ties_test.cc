#include <absl/strings/str_replace.h>

#include "matching/formats/json/json_writer.h"
#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

constexpr std::string_view kTiedSample =
    "hospital h quota 2: s (a b)\nhospital k: (b s) a\nsingle s: (h k)\n"
    "couple a b: (h,h) ((h,k) (k,h))\n";

TEST(Ties, TextPutsThemInRoundBrackets) {
  EXPECT_EQ(Parsed(kTiedSample).instance.CountTies(), 4);
  EXPECT_EQ(Converted(kTiedSample), kTiedSample);
  EXPECT_EQ(Converted("hospital h quota 2: (s)( a b )\nhospital k:(b s)a\n"
                      "single s: ((h,-) (k,-))\ncouple a b: ((h,h)) ((h,k)(k,h))"),
            kTiedSample);
}

TEST(Ties, JsonHasAnObjectOrAnInnerArray) {
  EXPECT_THAT(Converted(kTiedSample, "json"),
              testing::HasSubstr(R"([["h", "h"], {"tie": [["h", "k"], ["k", "h"]]}])"));
  for (const char* const single :
       {R"(["h", "k"])", R"([["h"], ["k", null]])", R"({"tie": ["h", ["k"]]})"}) {
    EXPECT_EQ(Converted(absl::StrReplaceAll(
                  R"({"hospitals": [{"name": "h", "quota": 2, "list": [["s"], ["a", "b"]]},
                                    {"name": "k", "list": [{"tie": ["b", "s"]}, "a"]}],
                      "couples": [{"students": ["s"], "list": [TIE]}, {"students": ["a", "b"],
                                   "list": [["h", "h"], [["h", "k"], ["k", "h"]]]}]})",
                  {{"TIE", single}})),
              kTiedSample);
  }
}

TEST(Ties, AFormatKeepsThemOrRefusesThem) {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const Instance instance = RandomInstance(random, {.ties = 0.5});
    for (const FormatInfo& format : Formats()) {
      if (!format.readable || !instance.has_ties()) continue;
      const auto text = WriteInstance(instance, DefaultNames(instance), format.name);
      if (!format.holds_ties) {
        ASSERT_THAT(MessageOf(text.status()), testing::HasSubstr("this instance's ties"));
      } else if (format.holds_matchings) {
        ASSERT_EQ(Parsed(Must(text)).instance, instance) << *text;
      } else if (text.ok()) {
        ASSERT_EQ(Parsed(*text).instance.CountTies(), instance.CountTies()) << *text;
        ASSERT_EQ(Converted(*text, format.name), *text);
      }
    }
  }
}

TEST(Ties, SayWhereAndWhyTheyAreRefused) {
  ExpectRefused({
      {"hospital h: [a b]", 1, "in round brackets"},
      {"single s: {h k}", 1, "in round brackets"},
      {"couple a b: [(h,k) (k,h)]", 1, "in round brackets"},
      {"single s: (h,k)", 1, "without commas"},
      {"hospital h: (a, b)", 1, "without commas"},
      {"hospital h: (a (b c))", 1, "expected a student or `)`"},
      {"hospital h: (a b", 1, "before the line ends"},
      {"hospital h: ()", 1, "brackets are empty"},
      {"couple a b: ((h,k) h)", 1, "expected `(` or `)`"},
      {"hospital h: s\nsingle s: (h -)", 2, "unmatched cannot be part of a tie"},
      {"hospital h: s\nsingle s: (u h)", 2, "unmatched cannot be part of a tie"},
      {R"({"hospitals": [{"name": "h", "list": [{"a": 1}]}]})", 1, R"({"tie": [...]})"},
      {"p 0 1 (1 2)", 1, "cannot hold"},
  });
}

TEST(WrittenPlaces, CountWhatPurgingDropsAndATieOnce) {
  const ParsedInstance parsed =
      Must(ParseMarket({{"f",
                         "hospital h: s a\nhospital k: s\nhospital l: s\nhospital no:\n"
                         "single s: no (h k) h l\ncouple a b: (no,-) (h,-)"}},
                       {.written_places = true}));
  EXPECT_THAT(parsed.written_places, testing::ElementsAre(2, 2, 4, 2));
  ASSERT_EQ(parsed.unreturned.size(), 2);
  EXPECT_THAT(parsed.unreturned[1],
              testing::FieldsAre(1, std::array{3, kNoHospital}, 1, std::array{false, true}));
  EXPECT_THAT(Parsed(kTiedSample).written_places, testing::IsEmpty());
}

TEST(JsonLine, IsOneLineThatReadsBackWithoutWarnings) {
  const ParsedInstance parsed = Parsed(kTiedSample);
  std::string line;
  AppendJsonLine(line, parsed.instance, parsed.names, Rule::kKpr);
  EXPECT_EQ(line.find('\n'), line.size() - 1);
  EXPECT_THAT(line, testing::EndsWith("\"rule\": \"kpr\"}\n"));
  EXPECT_EQ(Converted(line), kTiedSample);
  EXPECT_THAT(Parsed(line).warnings, testing::IsEmpty());
}

}  // namespace
}  // namespace twobody
