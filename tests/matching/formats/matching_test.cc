#include "matching/checker.h"
#include "matching/formats/output/describe.h"
#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

using testing::ElementsAre;

constexpr std::string_view kMatched =
    "hospital h quota 2: a b s t\nhospital k: s b\ncouple a b: (h,h) (h,k)\nsingle s: k h\nsingle "
    "t: h\n";

absl::StatusOr<ParsedMatching> MatchingFrom(std::string_view bytes) {
  const ParsedInstance parsed = Parsed(kMatched);
  return ParseMatching(std::string(bytes), "f", parsed.instance, parsed.names);
}

std::vector<std::string> FindingsFor(std::string_view bytes) {
  const ParsedInstance parsed = Parsed(kMatched);
  const ParsedMatching given = Must(MatchingFrom(bytes));
  return DescribeFindings(parsed.instance, parsed.names, given.matching,
                          Checker().Check(parsed.instance, Rule::kMm, given.matching),
                          given.hospital_of);
}

TEST(Matchings, AreReadInEveryFormat) {
  for (
      const char* const bytes :
      {"# matching 1\na h\nb k\ns -\nt h", "t h\nb\tk\ns u\na h",
       "M 1\nr 0 0\nr 1 1\nr 2 -1\nr 3 0", "Hospital;Student\nh;a\nk;b\nNo Match;s\nh;t",
       "Prepared by,h\nstudent,hospital\na,h\nb,k\nt,h",
       "A result\na,h\nb,k\ns,\nstudent,hospital\nt,h", R"({"a": "h", "b": "k", "t": "h"})",
       R"({"outcome": "stable", "matching": {"a": "h", "b": "k", "s": null, "t": "h"}, "blocking": 0})"}) {
    const ParsedMatching parsed = Must(MatchingFrom(bytes));
    EXPECT_THAT(parsed.matching, ElementsAre(1, kNoOption, 4)) << bytes;
    EXPECT_EQ(parsed.claim, Outcome::kStable);
  }
}

TEST(Matchings, AWordIsAClaim) {
  EXPECT_EQ(Must(MatchingFrom("# why\nNone\n")).claim, Outcome::kNone);
  EXPECT_EQ(Must(MatchingFrom(R"({"outcome": "none", "matching": null})")).claim, Outcome::kNone);
  EXPECT_EQ(Must(MatchingFrom("gave_up")).claim, Outcome::kGaveUp);
  EXPECT_EQ(Must(MatchingFrom("m 0\n")).claim, Outcome::kGaveUp);
  EXPECT_EQ(Must(MatchingFrom("")).claim, Outcome::kStable);
}

TEST(Matchings, AnEmptyOneIsValidButMentioned) {
  for (const char* const bytes : {"", "student,hospital\n"}) {
    EXPECT_THAT(Must(MatchingFrom(bytes)).warnings, ElementsAre(testing::HasSubstr("is empty")));
  }
  for (const char* const bytes : {"s -", "none"})
    EXPECT_THAT(Must(MatchingFrom(bytes)).warnings, ElementsAre());
}

TEST(Matchings, AStudentCalledMIsNotAnSmpcHeader) {
  const ParsedInstance parsed = Parsed("hospital 0: m\nsingle m: 0");
  EXPECT_THAT(Must(ParseMatching("m 0\n", "f", parsed.instance, parsed.names)).matching,
              ElementsAre(0));
}

TEST(Matchings, GarbageIsRefused) {
  for (const Refusal& refusal : std::initializer_list<Refusal>{
           {"skipped", 1, "'skipped' is not a matching"},
           {"none\na h", 1, "expected a hospital"},
           {"who,where\na,h", 1, "Put `student,hospital` above"},
           {"aa,h\nb,k\nstudent,hospital", 1, "no student 'aa'"},
           {"a h k", 1, "expected the end of the line"},
           {"a h\nA h", 2, "no student 'A'. Did you mean 'a'?"},
           {"a hh", 1, "no hospital 'hh'"},
           {"a h\na h", 2, "given twice, first on line 1"},
           {"m 1\nr 4 0", 2, "no student '4'"},
           {"m 1\nr 0 0\nm 0", 3, "cannot read 'm 0'"},
           {"m 2", 1, "cannot read 'm 2'"},
           {R"({"matching": {"a": ["h"]}})", 1, "wrong shape"},
           {R"({"outcome": "stable", "matchings": []})", 1, "a list of matchings"},
       }) {
    ExpectRefusal(MatchingFrom(refusal.bytes).status(), refusal);
  }
}

TEST(Findings, SayWhyEachSideWantsABlockingOption) {
  EXPECT_THAT(FindingsFor("a h\nb h\ns k"), ElementsAre());
  EXPECT_THAT(
      FindingsFor("s h\nt h"),
      ElementsAre(
          "blocking: a b prefer (h,h) to being unmatched; h would take both and let go of t and s",
          "blocking: a b prefer (h,k) to being unmatched; h prefers a to t; k has a free post",
          "blocking: s prefers k to h; k has a free post"));
  EXPECT_THAT(FindingsFor("a h\nb k"),
              testing::Contains("blocking: a b prefer (h,h) to (h,k); h has room for both"));
}

TEST(Findings, NameUnlistedOptionsAndBrokenQuotas) {
  EXPECT_THAT(FindingsFor("a h\nb h\ns h\nt k"),
              testing::IsSupersetOf({"t is given k, which is not on their list after purging",
                                     "h holds 3 students, over its quota of 2"}));
  EXPECT_THAT(FindingsFor("a h"),
              testing::Contains(testing::StartsWith("a b are given (h,-), which")));
}

}  // namespace
}  // namespace twobody
