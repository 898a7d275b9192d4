// Figures that would mislead by themselves come with what their reader must know.
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

TEST(Caveats, AShareSaysHowManyInstancesTheSolverSkipped) {
  const Site site;
  site.Output({"run", "c", "tree:nodes=4", "cyclic:couples=4", "--count", "5", "--solver", "tree"});
  EXPECT_THAT(site.Output({"report", "--out", "-"}),
              AllOf(HasSubstr("100% of those that it tried (it skipped 5 instances)"),
                    HasSubstr("- (5 skipped) \\\\\n")));
}

TEST(Caveats, OnlyARandomSampleHasAnInterval) {
  const Site site;
  site.Output({"run", "c", "cycle:couples=5", "--count", "8"});
  EXPECT_THAT(site.Output({"status", "c", "--scores"}),
              AllOf(Not(HasSubstr("95%")), Not(HasSubstr("% to ")),
                    HasSubstr("the first 8 of the 32 instances")));
  EXPECT_TRUE(site.Json({"status", "c", "--scores"})["solvable_low"].is_null());
}

TEST(Caveats, FamiliesWithTheSameInstancesAreNamed) {
  const Site site;
  EXPECT_THAT(site.Output({"run", "a", "market:students=100,couples={5,10%,20%}", "--count", "2"}),
              HasSubstr("couples=10% has the same instances as market:students=100,couples=5. "));
  site.folder().Write("in.txt", "hospital h: a\nsingle a: h\n");
  EXPECT_THAT(site.Output({"run", "b", "files:path=in.txt", "files:path=./in.txt"}),
              HasSubstr("count such instances more than once"));
  EXPECT_THAT(site.Output({"run", "c", "market:students=100,couples={5,20%}", "--count", "2"}),
              Not(HasSubstr("same instances")));
}

// Each of the parts has two stable matchings, and each of the loners is unmatched.
std::string MarketOfParts(int parts, int loners) {
  std::string text;
  for (int i = 0; i < parts; ++i) {
    text += fmt::format(
        "hospital h{0}: b{0} a{0}\nhospital i{0}: a{0} b{0}\n"
        "single a{0}: h{0} i{0}\nsingle b{0}: i{0} h{0}\n",
        i);
  }
  for (int i = 0; i < loners; ++i) text += fmt::format("single l{}:\n", i);
  return text;
}

TEST(Caveats, LargeValuesOfAMeasureAreExactAndACappedMeanSaysSo) {
  const Site site;
  site.folder().Write("in/a.txt", MarketOfParts(1, 301));
  site.folder().Write("in/b.txt", MarketOfParts(11, 302));
  EXPECT_THAT(site.Output({"run", "c", "files:path=in", "--measure", "unmatched", "--keep-if",
                           "matchings>=3"}),
              HasSubstr("at least 501.00"));
  EXPECT_EQ(site.Json({"status", "c"})["measures"]["unmatched"]["values"],
            nlohmann::json::parse(R"({"301": 1, "302": 1})"));
  // The mean is 301.5, and its standard error 0.5.
  EXPECT_THAT(site.Output({"report", "--out", "-"}),
              AllOf(HasSubstr("&quot;low&quot;:300.52"), HasSubstr("has stored 1 instance")));
}

}  // namespace
}  // namespace twobody
