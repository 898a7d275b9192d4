// The formats hrt and smti, ties in hrtc, and how the three are told apart.
#include <absl/strings/str_replace.h>

#include "tests/matching/formats/parsing.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

using testing::HasSubstr;

constexpr std::string_view kMarriage =
    "hospital 1: (1 2)\nhospital 2: 2\nsingle 1: 1\nsingle 2: 2 1\n";

TEST(Hrt, EachHasItsLayout) {
  EXPECT_EQ(Converted(kMarriage, "hrt"), "2 2\n1 1\n2 2 1\n1 1 (1 2)\n2 1 2\n");
  EXPECT_EQ(Converted(kMarriage, "smti"), "0\n2\n2\n1 (1)\n2 (2) (1)\n1 (1 2)\n2 (2)\n");
}

TEST(Hrt, TheReadingWithoutOneSidedOrRepeatedEntriesWins) {
  for (const char* const header : {"2 2\n", "0\n2\n2\n"}) {
    const std::string students = std::string(header) + "1: 1\n2: 2 1\n";
    EXPECT_EQ(Parsed(students + "1: 1: 1 2\n2: 1: 2").format, "hrt");
    EXPECT_EQ(Parsed(students + "1: 1 2\n2: 2").format, "smti");
    ExpectRefused({{students + "1: 2 1\n2: 1 2", 0, "--from hrt or --from smti"}});
  }
  EXPECT_EQ(Parsed("0\n1\n1\n1 2 1 1\n1 2 1 2").format, "hrtc");
}

TEST(Hrt, IdsMayBeWords) {
  EXPECT_EQ(Converted("2 1\nana: north\nbo: north\nnorth: 2: (ana bo)"),
            "hospital north quota 2: (ana bo)\nsingle ana: north\nsingle bo: north\n");
}

TEST(Hrt, WarnsThatLowerQuotasAreLeftOut) {
  const std::string file = "1 1\n1: 1\n1: 1: 2: 1\n\ninstance generation parameters\nn: 1\n";
  EXPECT_EQ(Converted(file), "hospital 1 quota 2: 1\nsingle 1: 1\n");
  EXPECT_THAT(Parsed(file).warnings, testing::ElementsAre(HasSubstr("lower quotas")));
  EXPECT_THAT(Parsed("1 1\n1: 1\n1: 0: 2: 1\n").warnings, testing::IsEmpty());
}

TEST(Hrt, ARefusalLeadsWithTheReadingThatGotFurthest) {
  const absl::Status status = ParseInstance("0\n2\n1\n1 1\n2 7\n1 2 1 2", "f").status();
  EXPECT_THAT(MessageOf(status), HasSubstr("f:5: the hospital '7' is never declared"));
  ExpectRefused({{"0\n2\n2\n1 1 2\n2 7\n1 2 1 2\n2 1 1", 5, "hospital '7' is never declared"}});
}

TEST(Hrtc, ACouplesTieMayBeWrittenInThreeWays) {
  const std::string written = "0\n1\n2\n1 2 (1 2 2 1) 1 1\n1 2 (1 2)\n2 1 1 2\n";
  for (const char* const list : {"(1 2 2 1) 1 1", "(1,2 2,1) 1,1", "((1 2) (2 1)) (1 1)"}) {
    EXPECT_EQ(Converted(absl::StrReplaceAll(written, {{"(1 2 2 1) 1 1", list}}), "hrtc"), written);
  }
  EXPECT_THAT(Converted(written), HasSubstr("couple 1 2: ((1,2) (2,1)) (1,1)"));
}

TEST(OtherPeoplesFiles, ThoseWithTiesAreRecognised) {
  SKIP_WITHOUT_REFERENCE();
  for (const auto& [file, format, students, hospitals] :
       {std::tuple("hrt.instance", "hrt", 759, 53), std::tuple("hr1.txt", "hrt", 3, 2),
        std::tuple("matchingproblems-0.txt", "hrt", 6, 4),
        std::tuple("smti-50-t0.5-1.txt", "smti", 50, 50),
        std::tuple("smti-100-t0.1-2.txt", "smti", 100, 100)}) {
    const ParsedInstance parsed =
        Must(ReadInstance(ReferencePath(std::string("outside/ties/") + file)));
    EXPECT_EQ(parsed.format, format) << file;
    EXPECT_EQ(parsed.instance.num_singles(), students) << file;
    EXPECT_EQ(parsed.instance.num_hospitals(), hospitals) << file;
  }
}

}  // namespace
}  // namespace twobody
