// The manual and the example campaigns say nothing that does not work.
#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

namespace fs = std::filesystem;

struct ShownCommand {
  std::string command;
  std::vector<std::string> output;
};

// The lines that start with "$ " in ```console blocks, and what is shown after each.
std::vector<ShownCommand> CommandsShownIn(const fs::path& page) {
  std::vector<ShownCommand> shown;
  bool inside = false;
  for (const std::string& line : LinesOf(ContentOf(page))) {
    if (line.starts_with("```")) {
      inside = line == "```console";
    } else if (inside && line.starts_with("$ ")) {
      shown.push_back({line.substr(2)});
    } else if (inside && shown.back().command.ends_with('\\')) {
      shown.back().command += "\n" + line;
    } else if (inside) {
      shown.back().output.push_back(line);
    }
  }
  return shown;
}

// A page may leave lines out, or cut one short with "...". Times vary.
void ExpectShownLines(const ShownCommand& shown, const std::string& actual) {
  size_t at = 0;
  for (const std::string& line : shown.output) {
    if (std::ranges::any_of(Words{" ns", " µs", " ms", "/s)"},
                            [&](auto& unit) { return absl::StrContains(line, unit); })) {
      continue;
    }
    at = actual.find(line.substr(0, line.find("...")), at);
    ASSERT_NE(at, std::string::npos) << shown.command << "\ndoes not print\n"
                                     << line << "\nbut\n"
                                     << actual;
  }
}

std::string Preamble() {
  return fmt::format("PATH={}:/usr/bin:$PATH; exec 2>&1; ",
                     fs::path(ProgramPath()).parent_path().string());
}

class ManualPage : public testing::TestWithParam<std::string> {};

TEST_P(ManualPage, ItsCommandsGiveTheOutputThatItShows) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "its campaigns are sized for the optimised build";
#endif
  const TempFolder folder;
  fs::copy(SourcePath("examples"), folder / "examples", fs::copy_options::recursive);
  const std::vector<ShownCommand> commands = CommandsShownIn(SourcePath(GetParam()));
  EXPECT_FALSE(commands.empty());
  for (const ShownCommand& shown : commands) {
    const Finished finished =
        Process({"bash", "-c", Preamble() + shown.command}, {.folder = folder.path()}).Wait();
    // 1 and 3 are answers: no, and none from this solver.
    ASSERT_THAT(finished.status, testing::AnyOf(0, 1, 3)) << shown.command << "\n" << finished.out;
    ExpectShownLines(shown, finished.out);
  }
}

std::vector<std::string> ManualPages() {
  std::vector<std::string> pages = {"README.md"};
  for (const auto& entry : fs::recursive_directory_iterator(SourcePath("docs"))) {
    if (entry.path().extension() == ".md") {
      pages.push_back("docs" / fs::relative(entry, SourcePath("docs")));
    }
  }
  return pages;
}

std::vector<std::string> PagesWithCommands() {
  std::vector<std::string> pages = ManualPages();
  std::erase_if(pages, [](const auto& page) { return CommandsShownIn(SourcePath(page)).empty(); });
  return pages;
}

INSTANTIATE_TEST_SUITE_P(Manual, ManualPage, testing::ValuesIn(PagesWithCommands()),
                         [](const auto& page) {
                           return absl::StrReplaceAll(
                               page.param, {{"docs/", ""}, {".md", ""}, {"/", "_"}, {"-", "_"}});
                         });

// As GitHub names them.
std::vector<std::string> AnchorsOf(const fs::path& page) {
  std::vector<std::string> anchors;
  for (const std::string& line : LinesOf(ContentOf(page))) {
    if (!line.starts_with('#')) continue;
    std::string& anchor = anchors.emplace_back();
    for (const char c : line.substr(line.find(' ') + 1)) {
      if (c == ' ' || c == '-') anchor += '-';
      if (absl::ascii_isalnum(c) || c == '_') anchor += absl::ascii_tolower(c);
    }
  }
  return anchors;
}

TEST(Manual, EveryLinkLeadsSomewhereAndTheReadmeListsEveryPage) {
  const std::string readme = ContentOf(SourcePath("README.md"));
  for (const std::string& page : ManualPages()) {
    SCOPED_TRACE(page);
    EXPECT_TRUE(page == "README.md" || absl::StrContains(readme, "(" + page + ")"));
    const fs::path path = SourcePath(page);
    const std::string text = ContentOf(path);
    for (size_t at = 0; (at = text.find("](", at)) != std::string::npos;) {
      at += 2;
      const std::string link = text.substr(at, text.find(')', at) - at);
      if (link.starts_with("http")) continue;
      const size_t hash = link.find('#');
      const fs::path target = hash == 0 ? path : path.parent_path() / link.substr(0, hash);
      if (!fs::exists(target)) {
        ADD_FAILURE() << "there is no " << link;
      } else if (hash != std::string::npos) {
        EXPECT_THAT(AnchorsOf(target), testing::Contains(link.substr(hash + 1))) << link;
      }
    }
  }
}

// Its commands run side by side, and here on loopback.
TEST(Manual, TheClusterGuidesFirstCommandsWork) {
  const std::string page = ContentOf(SourcePath("docs/guides/clusters.md"));
  const size_t begin = page.find("```sh\n") + 6;
  const std::vector<std::string> lines = LinesOf(absl::StrReplaceAll(
      page.substr(begin, page.find("```", begin) - begin), {{"0.0.0.0:7300", "127.0.0.1:0"}}));
  ASSERT_EQ(lines.size(), 4U);
  const TempFolder folder;
  const auto start = [&](const std::string& line) {
    return Process({"bash", "-c", Preamble() + "exec " + line}, {.folder = folder.path()});
  };
  const Process server = start(lines[0]);
  ASSERT_TRUE(Eventually([&] { return fs::exists(folder / "results/join.json"); })) << server.out();
  fs::copy(folder / "results/join.json", folder / "join.json");
  const Process worker = start(lines[1]);
  EXPECT_EQ(start(lines[2]).Wait().status, 0);
  EXPECT_TRUE(Eventually([&] { return absl::StrContains(start(lines[3]).Wait().out, "/s"); }));
}

TEST(Manual, EachExampleCampaignKeepsItsPromisesAtASmallSize) {
  const Site site;
  for (const auto& file : fs::directory_iterator(SourcePath("examples/campaigns"))) {
    SCOPED_TRACE(file.path());
    // A census is always run whole, so only a file's first, its smallest, is.
    Words small = {"run", file.path().stem()};
    bool has_census = false;
    for (const std::string& family :
         LinesOf(site.Output({"run", "--config", file.path(), "--dry-run"}))) {
      if (!family.starts_with("census") || !std::exchange(has_census, true)) {
        small.push_back(family);
      }
    }
    const auto totals = site.Json(small + Words{"--config", file.path(), "--count", "20"});
    EXPECT_EQ(totals["state"], "done");
    EXPECT_GT(totals["instances"], 0);
    EXPECT_EQ(totals["unknown"], 0);
  }
}

}  // namespace
}  // namespace twobody
