#include "tests/pipeline_support/metrics.h"

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

TEST(MetricsPage, ShowsTheTotalsAndTheWorkersOnTheLoopback) {
  const Site site;
  const auto server = site.Serve({"--metrics", "0"});
  EXPECT_THAT(server->err(), testing::HasSubstr("Metrics are at http://127.0.0.1:"));
  const auto worker = site.Work();
  site.Submit({"a\"b", "cycle:couples=5"});
  site.AwaitDone();
  EXPECT_THAT(LinesOf(ScrapedMetrics(*server)),
              testing::IsSupersetOf(
                  {R"(twobody_campaign_instances{campaign="a\"b",verdict="unsolvable"} 16)",
                   R"(twobody_campaign_state{campaign="a\"b",state="done"} 1)",
                   R"(twobody_campaign_shards_in_flight{campaign="a\"b"} 0)", "twobody_workers 1",
                   "twobody_instances_committed_total 32", "twobody_reruns_total 1"}));
}

TEST(MetricsPage, ABadAddressIsRefused) {
  const Finished refused = Site().Run({"serve", "--metrics", "99999"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, testing::HasSubstr("--metrics takes a port"));
}

TEST(MetricsPage, IsNotForARunThatJoins) {
  const Finished refused = Site().Run(
      {"run", "c", "tree:nodes=4", "--count", "1", "--join", "join.json", "--metrics", "0"});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, testing::HasSubstr("--metrics are for `serve`"));
}

}  // namespace
}  // namespace twobody
