#include "tests/pipeline_support/cluster.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {
namespace {

using testing::HasSubstr;

const Words kSmallMarkets = {"c", "market:students=12,couples=5,hospitals=4", "--count", "150"};

std::vector<nlohmann::json> ResultsOf(const Site& site, const Words& filters = {}) {
  std::vector<nlohmann::json> results;
  for (const std::string& line : LinesOf(site.Output(Words{"query", "--json"} + filters))) {
    results.push_back(nlohmann::json::parse(line));
  }
  return results;
}

TEST(CampaignMeasures, OfACensusHaveNoConfidenceInterval) {
  const std::string census =
      Site().Output({"run", "c", "census:couples=2,hospitals=2", "--measure", "blocking"});
  EXPECT_THAT(census, testing::AllOf(HasSubstr(" 97.7% "), HasSubstr("its figures are exact"),
                                     testing::Not(HasSubstr("97.7% ("))));
  EXPECT_THAT(Site().Output(Words{"run"} + kSmallMarkets + Words{"--measure", "blocking"}),
              HasSubstr("solvable (95% interval)"));
}

TEST(CampaignMeasures, AreThoseOfTheReference) {
  SKIP_WITHOUT_REFERENCE();
  const Site site;
  std::map<std::string, nlohmann::json> expected;  // By rule and file.
  int count = 0;
  for (const std::string& line : LinesOf(ContentOf(ReferencePath("cases/optima.jsonl")))) {
    const auto known = nlohmann::json::parse(line);
    const std::string rule = known["rule"];
    const std::string file = fmt::format("{}/{}.txt", rule, count++);
    std::filesystem::create_directories(site.folder() / rule);
    site.folder().Write(file, known["instance"].get<std::string>());
    expected[file] = known["measures"];
  }
  size_t compared = 0;
  for (const Rule each : kEveryRule) {
    const std::string rule(WordFor(each));
    if (!std::filesystem::exists(site.folder() / rule)) continue;
    Words run = {"run", rule, "files:path=" + rule, "--rule", rule, "--keep", "all"};
    for (const auto& [name, value] : expected.begin()->second.items()) {
      run = run + Words{"--measure", name};
    }
    site.Output(run);
    for (const auto& result : ResultsOf(site, {"--campaign", rule})) {
      EXPECT_EQ(result["measures"], expected.at(result["source"])) << result["source"];
      ++compared;
    }
  }
  EXPECT_GT(compared, expected.size() * 9 / 10);  // A few are the same instance.
}

TEST(CampaignMeasures, ConditionsPickWhatTheValuesSay) {
  const Site all;
  all.Output(Words{"run"} + kSmallMarkets +
             Words{"--keep", "all", "--measure", "blocking", "--measure", "matchings"});
  std::vector<std::string> several;
  for (const auto& result : ResultsOf(all)) {
    EXPECT_EQ(result["measures"]["blocking"] == 0, result["verdict"] == "solvable");
    if (result["measures"]["matchings"] >= 2) several.push_back(result["id"]);
  }
  ASSERT_THAT(several.size(), testing::AllOf(testing::Gt(0U), testing::Lt(150U)));
  const auto ids = [](const std::vector<nlohmann::json>& results) {
    std::vector<std::string> found;
    found.reserve(results.size());
    for (const auto& result : results) found.push_back(result["id"]);
    return found;
  };
  EXPECT_EQ(ids(ResultsOf(all, {"--where", "matchings>=2"})), several);
  EXPECT_EQ(all.Output({"query", "--where", "matchings>1", "--where", "blocking>0", "--count"}),
            "0\n");
  EXPECT_EQ(all.Json({"run", "again", "stored:where=matchings>=2"})["instances"], several.size());

  const Site sought;
  sought.Output(Words{"run"} + kSmallMarkets +
                Words{"--keep", "none", "--keep-if", "matchings>=2"});
  EXPECT_EQ(ids(ResultsOf(sought)), several);
  sought.Output({"store", "verify"});
}

TEST(CampaignMeasures, ResumeToTheSameTotalsAndAreFixed) {
  const Words campaign =
      kSmallMarkets + Words{"--keep", "none", "--keep-if", "blocking>=1", "--measure", "unmatched"};
  const Site site;
  EXPECT_EQ(
      site.Json(Words{"run"} + campaign + Words{"--stop-after", "1", "--workers", "1"})["state"],
      "paused");
  EXPECT_THAT(site.Run({"run", "c", "--measure", "matchings"}).err, HasSubstr("cannot change"));
  EXPECT_THAT(site.Run({"run", "c", "--keep-if", "blocking>1"}).err, HasSubstr("cannot change"));
  EXPECT_THAT(site.Run({"query", "--where", "matchings>1"}).err, HasSubstr("--measure matchings"));
  site.Output({"run", "c", "--measure", "unmatched"});
  EXPECT_EQ(site.Results("c"), UndisturbedResults(campaign));
}

TEST(CampaignMeasures, AWorkerThatGetsOneWrongIsSetAside) {
  const Site site;
  const auto server = site.Serve();
  const Words campaign = kSmallMarkets + Words{"--measure", "blocking", "--keep", "none"};
  site.Submit(campaign);
  {
    Puppet puppet(site.join_file());
    Must(puppet.Greet());
    v1::ShardResult result = RunHonestly(puppet.NextShard());
    v1::Histogram& values = *result.mutable_tally()->mutable_measures(0)->mutable_values();
    values.set_buckets(values.buckets_size() - 1, 50);
    values.set_max(50);
    Must(puppet.HandIn(result));
  }
  const auto worker = site.Work();
  site.AwaitDone();
  EXPECT_TRUE(site.HasProblem("in the measure blocking"));
  EXPECT_EQ(site.Results("c"), UndisturbedResults(campaign));
}

}  // namespace
}  // namespace twobody
