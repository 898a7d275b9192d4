#include "matching/base/words.h"

#include <gmock/gmock.h>

#include "matching/terms.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

TEST(Words, CountsAreExactOrRefused) {
  EXPECT_EQ(Must(ParseCount("1e12")), 1'000'000'000'000U);
  EXPECT_EQ(Must(ParseCount("1.5e6")), 1'500'000U);
  EXPECT_EQ(Must(ParseCount("2.50E+1")), 25U);
  EXPECT_EQ(Must(ParseCount("10.0e0")), 10U);
  EXPECT_EQ(Must(ParseCount("1_000")), 1000U);
  EXPECT_EQ(Must(ParseCount("18446744073709551615")), UINT64_MAX);
  for (const char* bad : {"", "-1", "1.5", "1e20", "18446744073709551616", "1e", "e3", "7x",
                          "1.25e1", "100.000", "1.5e", "1.2.3e6", ".e3", "1e-1"}) {
    EXPECT_FALSE(ParseCount(bad).ok()) << bad;
  }
}

TEST(Words, AMistypedWordGetsTheNearestOne) {
  EXPECT_THAT(MessageOf(ParseWord<Verdict>("sovlable").status()),
              testing::HasSubstr("Did you mean 'solvable'?"));
  EXPECT_THAT(MessageOf(ParseWord<Verdict>("banana").status()),
              testing::Not(testing::HasSubstr("Did you mean")));
}

TEST(Words, PrintableTextCannotDriveATerminal) {
  EXPECT_EQ(Printable("é\x1b[2J\xff\n"), "é\\x1b[2J\\xff\n");
}

TEST(Words, NumbersAreGrouped) {
  EXPECT_EQ(Counted(1234567, "tree"), "1,234,567 trees");
  EXPECT_EQ(Counted(1, "tree"), "1 tree");
}

}  // namespace
}  // namespace twobody
