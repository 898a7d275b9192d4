#include "matching/places.h"

#include <gmock/gmock.h>

#include "matching/formats/format.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

TEST(Places, ATieTakesOnePlaceAndEachPlacedPartnerCounts) {
  const ParsedInstance parsed = Must(ParseInstance(
      "hospital x quota 9: a b c d\nhospital y quota 9: a b c d\nhospital z quota 9: a d\n"
      "single a: (x y) z\ncouple b c: (x,x) (y,-) (y,y)\nsingle d: x y z\n",
      "market"));
  const auto places = [&](const std::string& matching) {
    const PlaceTotals totals = TotalPlaces(
        parsed.instance,
        Must(ParseMatching(matching, "matching", parsed.instance, parsed.names)).matching);
    return std::pair<int, int>(totals.placed, totals.sum);
  };
  EXPECT_EQ(places("a y\n"), std::pair(1, 1));
  EXPECT_EQ(places("a z\nd z\n"), std::pair(2, 2 + 3));
  EXPECT_EQ(places("b y\n"), std::pair(1, 2));
  EXPECT_EQ(places("b y\nc y\n"), std::pair(2, 3 + 3));
}

}  // namespace
}  // namespace twobody
