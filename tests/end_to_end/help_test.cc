// What the program says of itself.
#include <fmt/format.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

using testing::HasSubstr;

Finished InBash(const std::string& script, const std::string& folder = "") {
  const std::string bin = std::filesystem::path(ProgramPath()).parent_path();
  return Process({"bash", "-c", fmt::format("PATH={}:$PATH; {}", bin, script)}, {.folder = folder})
      .Wait();
}

std::vector<std::string> ExamplesOf(const std::string& command) {
  constexpr std::string_view kHeading = "\nExample\n";
  const std::string help = InBash("twobody " + command + " --help").out;
  const size_t at = help.find(kHeading);
  return LinesOf(at == help.npos ? "" : help.substr(at + kHeading.size()));
}

TEST(Help, EveryCommandHasAnExample) {
  int commands = 0;
  for (const std::string& line : LinesOf(Twobody({"--help"}).out)) {
    if (!line.starts_with("  ") || line[2] == ' ' || line.starts_with("  twobody")) continue;
    const std::string name = line.substr(2, line.find("  ", 2) - 2);
    EXPECT_THAT(ExamplesOf(name), testing::Contains(HasSubstr("twobody " + name)));
    ++commands;
  }
  EXPECT_EQ(commands, 22);
}

TEST(Help, TheExamplesForOneInstanceWorkOnTheSampleFiles) {
  const TempFolder folder;
  std::filesystem::copy(SourcePath("examples/instances"), folder.path());
  std::filesystem::permissions(folder.Write("solver", "#!/bin/sh\necho gave_up"),
                               std::filesystem::perms::owner_all);
  for (const char* const command : {"solve", "check", "analyze", "shrink", "convert", "generate"}) {
    for (const std::string& example : ExamplesOf(command)) {
      const Finished finished = InBash(example, folder.path());
      EXPECT_THAT(finished.status, testing::AnyOf(0, 1, 3)) << example << "\n" << finished.err;
    }
  }
}

TEST(Help, AMistypedNameGetsTheNearestOne) {
  const Site site;
  site.Output({"run", "trees", "cycle:couples=2"});
  for (const auto& [words, meant] :
       std::vector<std::pair<Words, std::string>>{{{"qeury"}, "query"},
                                                  {{"help", "slove"}, "solve"},
                                                  {{"slove", "--help"}, "solve"},
                                                  {{"--verison"}, "--version"},
                                                  {{"version"}, "--version"},
                                                  {{"verify"}, "store verify"},
                                                  {{"store", "verfy"}, "store verify"},
                                                  {{"status", "tress"}, "trees"},
                                                  {{"show", "0", "--campaign", "tress"}, "trees"},
                                                  {{"convert", "-", "--out", "a.jsno"}, ".json"}}) {
    const Finished refused = site.Run(words);
    EXPECT_EQ(refused.status, 2) << meant;
    EXPECT_THAT(refused.err, HasSubstr("Did you mean '" + meant + "'?"));
  }
  for (const Words& words : std::vector<Words>{{"help"}, {"store", "--help"}, {"help", "store"}}) {
    EXPECT_THAT(site.Output(words), HasSubstr("store verify"));
  }
}

TEST(Help, CompletionOffersCommandsFlagsValuesAndCampaigns) {
  const Site site;
  site.Output({"run", "trees", "cycle:couples=2", "--store", "s"});
  // The words as bash splits them.
  for (const auto& [words, offer] : std::vector<std::pair<std::string, std::string>>{
           {"so", "solve solvers"},
           {"help sol", "solve solvers"},
           {"--v", "--version"},
           {"store ''", "verify backup salvage"},
           {"store backup --st", "--store"},
           {"solvers --", "--help --json"},
           {"solve x --rule ''", "mm bis kpr kpr+"},
           {"solve x --rule = k", "kpr kpr+"},
           {"solve x --rule =", "mm bis kpr kpr+"},
           {"run c --ke", "--keep --keep-if"},
           {"run c cyc", "cycle: cyclic:"},
           {"run c --solver r", "roth-peranson"},
           {"run c --count ''", ""},
           {"status --store s t", "trees"},
           {"status --store = s ''", "trees"},
           {"run c files : path = c", ""},
           {"status --store s '>' t", ""},
           {"query --store s --campaign ''", "trees"}}) {
    const std::string script = fmt::format(
        "source <(twobody completion); COMP_WORDS=(twobody {}); "
        "COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); _twobody; echo ${{COMPREPLY[*]}}",
        words);
    EXPECT_EQ(InBash(script, site.folder().path()).out, offer + "\n") << words;
  }
}

TEST(Help, ColourIsForTerminalsWithoutNoColor) {
  const auto coloured = [](const std::string& setting) {
    const std::string out =
        InBash("env -u NO_COLOR TERM=xterm " + setting + " script -qec 'twobody solvers' /dev/null")
            .out;
    EXPECT_THAT(out, HasSubstr("roth-peranson"));
    return out.find('\x1b') != out.npos;
  };
  EXPECT_TRUE(coloured(""));
  EXPECT_FALSE(coloured("NO_COLOR=1"));
  EXPECT_FALSE(coloured("TERM=dumb"));
  EXPECT_EQ(Twobody({"solvers"}).out.find('\x1b'), std::string::npos);
}

}  // namespace
}  // namespace twobody
