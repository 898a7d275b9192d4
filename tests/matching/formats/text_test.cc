#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(Text, ReadsListsInOrderAndNamesBeforeTheirDeclaration) {
  const ParsedInstance parsed = Parsed(
      "single 1: 2 1 # best first\ncouple a b: (1,2) (-,2)\nhospital 2 quota 7: b 1\nhospital 1: 1 "
      "a");
  const Instance& instance = parsed.instance;
  EXPECT_EQ(parsed.format, "text");
  EXPECT_THAT(parsed.warnings, ElementsAre());
  EXPECT_EQ(parsed.names.hospitals[0], "2");
  EXPECT_EQ(instance.quota(0), 7);
  EXPECT_TRUE(instance.is_single(0));
  EXPECT_EQ(instance.option(0), (Option{{0, kNoHospital}, {1, -1}}));
  EXPECT_EQ(instance.option(1), (Option{{1, kNoHospital}, {0, -1}}));
  EXPECT_EQ(instance.option(2), (Option{{1, 0}, {1, 0}}));
  EXPECT_EQ(instance.option(3), (Option{{kNoHospital, 0}, {-1, 0}}));
}

TEST(Text, WritesWhatItRead) { EXPECT_EQ(Converted(kSample), kSample); }

TEST(Text, TakesAnyCaseAndSpacing) {
  EXPECT_EQ(Converted(" HOSPITAL\th  Quota 2 :a\tb\n\n Couple a b:( h , h )(h,-)#c"),
            "hospital h quota 2: a b\ncouple a b: (h,h) (h,-)\n");
}

TEST(Text, UnmatchedPairEndsTheList) {
  const std::string hospital = "hospital h: a s\n";
  EXPECT_EQ(Converted(hospital + "couple a b: (h,u) (u,-) (h,h)\nsingle s: (h,-) (-,-) h"),
            hospital + "couple a b: (h,-)\nsingle s: h\n");
  EXPECT_EQ(Converted("hospital h: s\nsingle s: - h"), "hospital h:\nsingle s:\n");
}

TEST(Text, DeclaredNamesAreNeverUnmatched) {
  const std::string text = "hospital u: a\nhospital \"-\": b\ncouple a b: (u,\"-\") (u,-)\n";
  EXPECT_EQ(Converted(text), text);
}

TEST(Text, WarnsOnceOfPurgingAndOnceOfRepeats) {
  const ParsedInstance parsed =
      Parsed("hospital h: s t s\nhospital k:\nsingle s: k h h\nsingle t:");
  EXPECT_EQ(InstanceText(parsed.instance, parsed.names),
            "hospital h: s\nhospital k:\nsingle s: h\nsingle t:\n");
  EXPECT_THAT(parsed.warnings, ElementsAre(AllOf(HasSubstr("purged 2 entries"),
                                                 HasSubstr("'s' lists the hospital 'k'")),
                                           HasSubstr("2 repeated entries")));
}

TEST(Text, AnEmptyInstanceIsValidButMentioned) {
  const ParsedInstance parsed = Parsed("# nothing\n");
  EXPECT_EQ(parsed.instance, Instance());
  EXPECT_THAT(parsed.warnings, ElementsAre(HasSubstr("empty")));
}

// Names of up to eight bytes are their own keys, and the scanner looks at eight bytes at once.
TEST(Text, TellsApartNamesOfEveryLength) {
  std::string list;
  std::string singles;
  for (size_t size = 1; size <= 20; ++size) {
    for (size_t changed = 0; changed <= size; ++changed) {
      std::string name(size, 'a');
      if (changed < size) name[changed] = "+b;!"[changed % 4];
      list += " " + name;
      singles += "single " + name + ": h\n";
    }
  }
  const std::string text = "hospital h:" + list + "\n" + singles;
  EXPECT_EQ(Converted(text), text);
}

TEST(Text, SaysWhereAndWhyItRefuses) {
  ExpectRefused({
      {"single s:\n\nsingle s:", 3, "'s' is declared twice, first on line 1"},
      {"couple s s:", 1, "declared twice"},
      {"hospital h:\nhospital h:", 2, "hospital 'h' is declared twice"},
      {"hospital mercy:\nsingle s: mrecy", 2, "never declared. Did you mean 'mercy'?"},
      {"\nhospital h: u", 2, "student 'u' is never declared"},
      {"hospitl h:", 1, "Did you mean 'hospital'?"},
      {"hospital St Mary: a", 1, "goes in double quotes"},
      {"hospital \"St Mary: a", 1, "Quotes go round a whole name"},
      {"hospital h: a\"b\"", 1, "Quotes go round a whole name"},
      {"hospital “St Mary”: a", 1, "curly quotes"},
      {"hospital -:", 1, "means unmatched"},
      {"hospital h quota -1:", 1, "not a whole number"},
      {"hospital h quota 1.5:", 1, "not a whole number"},
      {"hospital h quota 1.000:", 1, "decimals or thousands"},
      {"hospital h quota:", 1, "quota is missing"},
      {"hospital h quota 2147483648:", 1, "over the limit"},
      {"single s h", 1, "expected `:`"},
      {"couple a: (h,k)", 1, "expected two names"},
      {"couple a b: h k", 1, "expected `(`"},
      {"couple a b: (h k)", 1, "expected `,`"},
      {"couple a b: (h,k", 1, "expected `)`"},
  });
}

}  // namespace
}  // namespace twobody
