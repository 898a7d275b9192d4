#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

TEST(Json, HasALineForEachList) {
  EXPECT_EQ(Converted("hospital h: a s\ncouple a b: (h,-)\nsingle s: h", "json"), R"({"hospitals": [
  {"name": "h", "quota": 1, "list": ["a", "s"]}],
 "couples": [
  {"students": ["a", "b"], "list": [["h", null]]},
  {"students": ["s"], "list": [["h"]]}]}
)");
}

TEST(Json, ReadsWhatScriptsWrite) {
  EXPECT_EQ(Converted(R"(// made by a script
      {"couples": [{"list": ["e\u0301", [2, null], null, 3], "students": [7]}],
       "hospitals": [{"list": [7], "quota": 2.0, "name": "\u00e9"}, {"name": 2, "list": ["7"]},
                     {"name": "3"}]})"),
            "hospital é quota 2: 7\nhospital 2: 7\nhospital 3:\nsingle 7: é 2\n");
}

TEST(Json, WarnsOfAKeyThatItPassesOver) {
  EXPECT_THAT(Parsed("{\"hospitals\": [{\"name\": \"h\",\n\"colour\": 2}]}").warnings,
              testing::ElementsAre(testing::StartsWith("f:2: ignored the key 'colour'")));
}

TEST(Json, AKeyMayBeInOtherWords) {
  EXPECT_EQ(Converted(R"({"hospitals": [{"name": "h", "capacity": 2, "preferences": ["s"]}],
                          "couples": [{"students": ["s"], "ranking": ["h"]}]})"),
            "hospital h quota 2: s\nsingle s: h\n");
}

TEST(Json, SaysWhereAndWhyItRefuses) {
  ExpectRefused({
      {"{\"hospitals\": [\n\n,]}", 3, "cannot read this JSON"},
      {"{\"hospitals\": []}\n{}", 2, "cannot read this JSON"},
      {"{“hospitals”: []}", 1, "curly quotes"},
      {R"({"outcome": "none"})", 1, "not an instance"},
      {R"({"couples": [], "couples": []})", 1, "given twice"},
      {R"({"hospitals": 1})", 1, "a list in square brackets"},
      {R"({"hospitals": [{"quota": 1}]})", 1, "no name"},
      {R"({"hospitals": [{"name": "a\u0000"}]})", 1, "\\u0000"},
      {R"({"hospitals": [{"name": "h", "quota": -1}]})", 1, "not a whole number"},
      {"{\"hospitals\": [{\"name\": \"h\", \"list\": [\n\"a\"\n]}]}", 2, "never declared"},
      {R"({"couples": [{"students": ["a", "b", "c"]}]})", 1, "one student or two"},
      {R"({"couples": [{"students": ["a", "b"], "list": [["h"]]}]})", 1, "for each student"},
      {"{\"x\":" + std::string(1'000'000, '['), 1, "nested too deeply"},
  });
}

}  // namespace
}  // namespace twobody
