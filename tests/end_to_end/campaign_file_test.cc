#include <gmock/gmock.h>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

TEST(CampaignFile, GivesTheSameSettingsHoweverItWasSaved) {
  const Site site;
  site.folder().Write("c.toml",
                      "\xef\xbb\xbfName = \"c\"\r\nFAMILIES = [\"tree:nodes={4,5}\"]\r\ncount = "
                      "1e2\r\nsolver = \"paper\"\r\nseed = 3\r\n\tKeep = 'ALL'");
  site.Output({"run", "--config", "c.toml", "--seed", "4"});
  EXPECT_EQ(site.Results("c"),
            UndisturbedResults({"c", "tree:nodes=4", "tree:nodes=5", "--count", "100", "--solver",
                                "paper", "--seed", "4", "--keep", "all"}));
}

TEST(CampaignFile, AMistakeNamesItsLine) {
  const Site site;
  for (const auto& [line, cause] : std::vector<std::pair<std::string, std::string>>{
           {"cuont = 5", "Did you mean 'count'?"},
           {"count = 100.000", "'100.000' is not a whole number"},
           {"count = 1,000", "count = 1_000"},
           {"rule = “mm”", "curly quotes"},
           {"solver = 'kpe'", "Did you mean 'kpr'?"},
           {"family = 'tree:node=5'", "Did you mean 'nodes'?"},
           {"external = 'a=./absent'", "no file ./absent"}}) {
    site.folder().Write("bad.toml", "name = 'c'\n" + line);
    const Finished refused = site.Run({"run", "--config", "bad.toml"});
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, testing::AllOf(testing::StartsWith("error: bad.toml:2: "),
                                            testing::HasSubstr(cause)));
  }
}

TEST(CampaignFile, AccentsInItsNameMayBeComposedOrNot) {
  const Site site;
  site.Output({"run", "cafe\u0301", "cycle:couples=2"});
  site.folder().Write(
      "c.toml",
      "name = 'café'\nfamily = 'cycle:couples=2'\ntimeout = 1.500\ncount = 1e2 # 100.000 later");
  site.Output({"run", "--config", "c.toml"});
  EXPECT_EQ(LinesOf(site.Output({"status", "--json"})).size(), 1U);
  EXPECT_EQ(site.Output({"query", "--campaign", "café", "--count"}), "1\n");
}

}  // namespace
}  // namespace twobody
