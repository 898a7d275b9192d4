// The dense numbers that the Stable Matching Suite needs.
#include "tests/matching/formats/parsing.h"

namespace twobody {
namespace {

TEST(Renumber, ClosesGapsAndAnAnswerReadsBack) {
  const ParsedInstance parsed = Parsed("r 1 7\nr 5 7\np 7 1 5 1\n");
  const auto& [instance, names] = static_cast<const NamedInstance&>(parsed);
  const FormatInfo& smpc = *Must(FindFormat("smpc"));
  const WriteOptions dense = {.renumber = true};
  EXPECT_TRUE(WritesGaps(instance, names, smpc));
  EXPECT_FALSE(WritesGaps(instance, names, smpc, dense));
  EXPECT_EQ(Must(WriteInstance(instance, names, "smpc", dense)), "r 0 0\nr 1 0\np 0 1 1 0\n");
  const Names numbers = NamesAsWritten(instance, names, smpc, dense);
  EXPECT_THAT(Must(ParseMatching("m 1\nr 0 -1\nr 1 0\n", "f", instance, numbers)).matching,
              testing::ElementsAre(kNoOption, 1));
}

TEST(Renumber, OnlyNumbersThatAreKeptCanHaveGaps) {
  for (const auto& [text, format, gaps] :
       {std::tuple("r 1 0\np 0 1 1", "smpc", true), std::tuple("r 1\nr 0\np 0 1", "smpc", false),
        std::tuple("single a:", "smpc", false), std::tuple("r 7", "hrtc", false),
        std::tuple("r 7", "text", false)}) {
    const ParsedInstance parsed = Parsed(text);
    EXPECT_EQ(WritesGaps(parsed.instance, parsed.names, *Must(FindFormat(format))), gaps) << text;
  }
}

TEST(Smpc, AFailedRoundIsGivingUp) {
  const ParsedInstance parsed = Parsed("r 0 0\np 0 1 0");
  EXPECT_EQ(
      Must(ParseMatching("#stats\nFailed at Round 0\nm 0\n", "f", parsed.instance, parsed.names))
          .claim,
      Outcome::kGaveUp);
}

}  // namespace
}  // namespace twobody
