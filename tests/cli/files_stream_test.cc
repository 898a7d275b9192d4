#include <absl/strings/str_replace.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "tests/support/members.h"
#include "tests/support/oracle.h"
#include "tests/support/process.h"

namespace twobody {
namespace {

using testing::HasSubstr;

// One key of each line that `generate --json` printed.
std::vector<std::string> ColumnOf(const Finished& run, const std::string& key) {
  EXPECT_EQ(run.status, 0) << run.err;
  std::vector<std::string> column;
  std::istringstream lines(run.out);
  for (std::string line; std::getline(lines, line);) {
    column.push_back(nlohmann::json::parse(line)[key].dump());
  }
  return column;
}

Finished ListPiped(const std::string& input) {
  return Twobody({"generate", "files:path=-", "--json"}, {.input = input});
}

constexpr std::string_view kSmallJsonLine =
    R"({"hospitals": [{"name": "h}", "list": ["a"]}], )"
    R"("couples": [{"students": ["a"], "list": [["h}"]]}]})";

TEST(FilesStreams, ReadWhatGeneratePrintsHoweverItWasSaved) {
  const std::vector<std::string> generate = {"generate", "market:students=9,ties={0,0.5}",
                                             "--count", "200"};
  const std::string texts = Twobody(generate).out;
  const Finished lines = Twobody({generate[0], generate[1], generate[2], generate[3], "--json"});
  const std::vector<std::string> expected = ColumnOf(lines, "instance");
  ASSERT_EQ(expected.size(), 400);
  const TempFolder folder;
  for (const std::string& plain : {texts, lines.out}) {
    std::string wide = "\xFF\xFE";
    for (const char c : plain) wide += {c, '\0'};
    const std::string windows =
        "\xEF\xBB\xBF\r\n" + absl::StrReplaceAll(plain, {{"\n", "\r\n\r\n"}});
    for (const std::string& saved : {plain, plain.substr(0, plain.size() - 1), wide, windows}) {
      EXPECT_EQ(ColumnOf(ListPiped(saved), "instance"), expected);
      const std::string family = "files:path=" + folder.Write("many", saved);
      EXPECT_EQ(ColumnOf(Twobody({"generate", family, "--json"}), "instance"), expected);
    }
  }
}

TEST(FilesStreams, KeepThePromisesOfJsonLinesButNotOfComments) {
  EXPECT_THAT(
      ColumnOf(ListPiped(Twobody({"generate", "cycle:kinds={PF,FF}", "--json"}).out), "promise"),
      testing::ElementsAre("\"unsolvable\"", "\"solvable\""));
  EXPECT_THAT(ColumnOf(ListPiped(Twobody({"generate", "cycle:kinds={PF,FF}"}).out), "promise"),
              testing::ElementsAre("null", "null"));
}

TEST(FilesStreams, TakeOneInstanceInAnyFormatFromAPipe) {
  for (const char* format : {"text", "json", "csv", "smpc"}) {
    const std::string one = Twobody({"generate", "cycle:kinds=PF", "--to", format}).out;
    EXPECT_EQ(ColumnOf(ListPiped(one), "index").size(), 1) << format;
  }
}

TEST(FilesStreams, ErrorsNameTheLineOfTheWholeFile) {
  const auto error = [](const std::string& input) {
    const Finished run = ListPiped(input);
    EXPECT_EQ(run.status, 2);
    return run.err;
  };
  EXPECT_THAT(error(fmt::format("{0}\n\n{{\"hospitals\n{0}\n", kSmallJsonLine)),
              HasSubstr("standard input:3"));
  EXPECT_THAT(error("# a --seed 0 --index 0\nhospital h:\n\n# a --seed 0 --index 1\nsingle s: g\n"),
              HasSubstr("standard input:5"));
  EXPECT_THAT(error("\n"), HasSubstr("no instances"));
  const Finished past = Twobody({"generate", "files:path=-", "--index", "2"},
                                {.input = fmt::format("{0}\n{0}\n", kSmallJsonLine)});
  EXPECT_THAT(past.err, HasSubstr("past the last"));
}

TEST(FilesStreams, AFolderMayMixThemWithOtherFilesAndBeVisitedAgain) {
  const TempFolder folder;
  folder.Write("a.jsonl", fmt::format("{0}\n{0}\n", kSmallJsonLine));
  const std::string one = folder.Write("b.json", kSmallJsonLine);
  folder.Write("c.jsonl", fmt::format("\n{}", kSmallJsonLine));
  const std::unique_ptr<Family> family = Must(MakeFamily({"files", {{"path", folder.path()}}}));
  const auto sources = [&](uint64_t begin, uint64_t end) {
    std::string names;
    Must(family->Visit(0, {{begin, 0}, {end, 0}}, [&](const Member& member) {
      names += member.source.substr(member.source.rfind('/'));
      return true;
    }));
    return names;
  };
  EXPECT_EQ(sources(1, 3), "/a.jsonl:2/b.json");
  EXPECT_EQ(sources(0, UINT64_MAX), "/a.jsonl:1/a.jsonl:2/b.json/c.jsonl:2");
  EXPECT_EQ(Must(MakeFamily({"files", {{"path", one}}}))->positions(), 1);
}

}  // namespace
}  // namespace twobody
