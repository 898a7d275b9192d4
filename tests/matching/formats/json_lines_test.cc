// JSON on one line, and instances that are parts of files or spread over several.
#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

TEST(JsonLines, ALineOfGenerateHoldsItsInstanceAsText) {
  const std::string line = R"({"index":0,"instance":"hospital h: s\nsingle s: h\n","seed":0})";
  EXPECT_EQ(Converted(line), "hospital h: s\nsingle s: h\n");
  EXPECT_THAT(Parsed(line).warnings, testing::IsEmpty());
}

TEST(JsonLines, MessagesGiveTheLineOfTheLongerFile) {
  const auto parse = [](const char* line) {
    return ParseMarket({{"f", line}}, {.format = "json", .first_line = 7});
  };
  ExpectRefusal(parse(R"({"instance":"hospital h:\nsingle s: k"})").status(), {"", 7, "'k'"});
  ExpectRefusal(ParseMarket({{"f", "\nsingle s: k"}}, {.first_line = 7}).status(), {"", 8, "'k'"});
  ExpectRefusal(parse("{").status(), {"", 7, "cannot read this JSON"});
  EXPECT_THAT(Must(parse(R"({"instance":"hospital h:\nsingle s: h"})")).warnings,
              testing::ElementsAre(testing::StartsWith("f:7: purged")));
}

TEST(JsonLines, OneLineReadsAsSeveralDo) {
  for (const std::string name :
       {R"("a\"\t")", "7", "-0", "18446744073709551615", "1.50", R"("e\u0301")", R"("a\u00a0b")"}) {
    const std::string start = R"({"hospitals": [{"name": )" + name;
    EXPECT_EQ(Converted(start + "}]}"), Converted(start + "}\n\n]}")) << name;
  }
}

TEST(JsonLines, AVerdictOutranksAPromise) {
  EXPECT_EQ(Parsed(R"({"instance":"","promise":"solvable"})").promise, Promise::kSolvable);
  const ParsedInstance parsed =
      Parsed(R"({"instance":"","promise":"solvable","verdict":"unsolvable","rule":"bis"})");
  EXPECT_EQ(parsed.promise, Promise::kUnsolvable);
  EXPECT_EQ(parsed.promise_rule, Rule::kBis);
}

TEST(SeveralFiles, OfOneFormatMakeOneInstance) {
  const ParsedInstance parsed = Must(ParseMarket({{"a", "hospital h: s"}, {"b", "single s: h"}}));
  EXPECT_EQ(parsed.instance.num_options(), 1);
  EXPECT_THAT(MessageOf(ParseMarket({{"a", "hospital h: s"}, {"b", "\nsingle s: k"}}).status()),
              testing::StartsWith("b:2: the hospital 'k' is never declared"));
  EXPECT_THAT(MessageOf(ParseMarket({{"a", "hospital h: s"}, {"b", "r 1 2"}}).status()),
              testing::StartsWith("b: this is in another format than a"));
}

TEST(SeveralInstances, AreNamedAsSuchWhereOneIsExpected) {
  ExpectRefused({
      {"{\"hospitals\": []}\n\n{\"hospitals\": []}\n", 3, "files:path="},
      {"# tree --seed 0 --index 0\nhospital h:\n# tree --seed 0 --index 1\nhospital h:", 3,
       "a second instance starts here"},
      {"# tree --seed 0 --index 0\nhospital h:\nhospital h:", 3, "declared twice"},
  });
}

}  // namespace
}  // namespace twobody
