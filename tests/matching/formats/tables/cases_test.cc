// The reference markets, as their authors keep them.
#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>

#include "tests/matching/formats/tables/reading.h"
#include "tests/support/files.h"

namespace twobody {
namespace {

ParsedInstance ReadReference(const std::string& folder, std::vector<std::string> files = {},
                             const ReadOptions& options = {}) {
  const std::filesystem::path root = ReferencePath(folder);
  if (files.empty()) {
    for (const auto& file : std::filesystem::directory_iterator(root))
      files.push_back(file.path().filename());
  }
  std::vector<InputPath> paths;
  paths.reserve(files.size());
  for (const std::string& file : files) paths.push_back({root / file});
  return Must(ReadMarket(paths, options));
}

nlohmann::json AnswersIn(const std::string& file) {
  return nlohmann::json::parse(ContentOf(ReferencePath(file)));
}

nlohmann::json PlacedIn(const ParsedInstance& parsed, const Matching& matching) {
  nlohmann::json placed = nlohmann::json::object();
  for (StudentId id = 0; id < parsed.names.students.size(); ++id) {
    const HospitalId hospital = HospitalOf(parsed.instance, matching, id);
    if (hospital != kNoHospital)
      placed[std::string(parsed.names.students[id])] = parsed.names.hospitals[hospital];
  }
  return placed;
}

nlohmann::json EveryStableIn(const ParsedInstance& parsed) {
  nlohmann::json all = nlohmann::json::array();
  for (const Matching& matching : StableByEnumeration(parsed.instance, Rule::kMm))
    all.push_back(PlacedIn(parsed, matching));
  return all;
}

// Deferred acceptance, for singles with strict lists.
nlohmann::json StudentsBestIn(const ParsedInstance& parsed) {
  const Instance& instance = parsed.instance;
  Matching matching(instance.num_couples(), kNoOption);
  std::vector<std::map<int32_t, CoupleId>> held(instance.num_hospitals());
  for (CoupleId next = 0; next < instance.num_couples(); ++next) {
    CoupleId single = next;
    for (OptionId id = instance.options_begin(single); id < instance.options_end(single);) {
      const HospitalId hospital = instance.option(id).hospital[0];
      held[hospital][instance.option(id).rank[0]] = single;
      matching[single] = id;
      if (std::ssize(held[hospital]) <= instance.quota(hospital)) break;
      single = held[hospital].extract(--held[hospital].end()).mapped();
      id = std::exchange(matching[single], kNoOption) + 1;
    }
  }
  return PlacedIn(parsed, matching);
}

TEST(ReferenceTables, EveryLayoutGivesOneMarket) {
  SKIP_WITHOUT_REFERENCE();
  const ParsedInstance first = ReadReference("cases/tables/column-for-each-choice");
  EXPECT_EQ(StudentsBestIn(first), AnswersIn("cases/tables/answer.json"));
  for (const std::string layout :
       {"column-for-each-list", "dictionaries", "form-export", "list-in-a-cell", "rank-matrices"}) {
    const ParsedInstance parsed = ReadReference("cases/tables/" + layout);
    EXPECT_TRUE(parsed == first) << layout;
    EXPECT_THAT(parsed.warnings, testing::IsEmpty()) << layout;
  }
}

TEST(ReferenceTables, ThoseThatWereMisreadHaveTheirOneStableMatching) {
  SKIP_WITHOUT_REFERENCE();
  const nlohmann::json answers = AnswersIn("cases/misread/answers.json");
  for (const auto& [file, matching] : answers.items()) {
    EXPECT_EQ(EveryStableIn(ReadReference("cases/misread", {file})),
              nlohmann::json::array({matching}))
        << file;
  }
}

TEST(ReferenceTables, CouplesAreReadEitherWay) {
  SKIP_WITHOUT_REFERENCE();
  const nlohmann::json answers = AnswersIn("cases/tables-with-couples/answers.json");
  for (const auto& [way, answer] : answers.items()) {
    const ParsedInstance parsed =
        ReadReference("cases/tables-with-couples", {"students.csv", "hospitals.csv"},
                      {.couples = Must(ParseWord<CoupleLists>(way))});
    EXPECT_THAT(InstanceText(parsed.instance, parsed.names),
                testing::HasSubstr(": " + answer["list"].get<std::string>() + "\n"));
    EXPECT_EQ(EveryStableIn(parsed), answer["stable"]) << way;
  }
}

TEST(ReferenceTables, OtherPeoplesMarketsHaveTheirAnswers) {
  SKIP_WITHOUT_REFERENCE();
  EXPECT_EQ(StudentsBestIn(ReadReference("outside/tables/roth-peranson")),
            nlohmann::json({{"Chen", "Mercy"},
                            {"Davis", "General"},
                            {"Eastman", "City"},
                            {"Garcia", "City"},
                            {"Feldman", "State"},
                            {"Hassan", "State"}}));
  const ParsedInstance projects =
      ReadReference("outside/tables/matching", {"students.csv", "projects.csv"});
  const ParsedMatching given =
      Must(ReadMatching(ReferencePath("outside/tables/matching/students.matching"),
                        projects.instance, projects.names));
  EXPECT_EQ(StudentsBestIn(projects), PlacedIn(projects, given.matching));
  EXPECT_EQ(StudentsBestIn(ReadReference("outside/tables/matching", {"issue_159.json"})).size(),
            100 - 63);
}

}  // namespace
}  // namespace twobody
