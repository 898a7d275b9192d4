// Solvers that stay running, in campaigns.
#include <set>

#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

using ::testing::HasSubstr;

TEST(Stream, ScoresAsTheSameProgramStartedForEachInstance) {
  const Site site;
  const std::string program = "=/usr/bin/python3 -S " + SourcePath("examples/heuristic.py");
  const Finished run =
      site.Run({"run", "c", "market:students=12,couples=3,ties=0.1", "--count", "25", "--workers",
                "1", "--solver", "file", "--external", "file" + program + " {json}", "--solver",
                "stream", "--external", "stream" + program + " {stream}"});
  EXPECT_THAT(run.err, HasSubstr("The fingerprint of stream covers its command"));
  EXPECT_THAT(run.err, HasSubstr("file: it spends most of its time starting"));
  EXPECT_THAT(run.err, testing::Not(HasSubstr("stream: it spends")));
  const auto scores = site.Json({"status", "c", "--scores"})["solvers"];
  EXPECT_GT(scores["file"]["missed"], 0);
  for (const char* key : {"stable", "unstable", "missed", "blocking_mean", "steps_mean"}) {
    EXPECT_EQ(scores["stream"][key], scores["file"][key]) << key;
  }
}

// Says `none` to one line in 150, by its checksum, and gives up on the rest. Its argument is what
// it does first on those few lines.
constexpr std::string_view kMoodyScript = R"(
import os, sys, time, zlib
os.mkdir(os.path.join(os.path.dirname(sys.argv[0]), "starts", str(os.getpid())))
for line in sys.stdin:
    odd = zlib.crc32(line.encode()) % 150 == 0 and len(line) > 400
    answer = '{"outcome": "%s"}' % ("none" if odd else "gave_up")
    if odd:
        if sys.argv[1] == "continue":
            continue
        exec(sys.argv[1])
    print(answer, flush=True)
)";

struct MoodyRun {
  explicit MoodyRun(const std::string& deed) {
    std::filesystem::create_directory(site.folder() / "starts");
    finished =
        site.Run({"run", "c", "tree:nodes=14", "--count", "600", "--workers", "1", "--keep", "all",
                  "--timeout", "1", "--solver", "mine", "--external",
                  "mine=/usr/bin/python3 -S " + site.folder().Write("moody.py", kMoodyScript) +
                      " {stream} " + ShellQuoted(deed)});
  }
  std::set<std::string> IdsWith(const std::string& outcome) const {
    std::set<std::string> ids;
    for (const std::string& line : LinesOf(site.Output({"query", "--outcome", outcome})))
      ids.insert(line.substr(0, 32));
    return ids;
  }

  Site site;
  Finished finished;
};

class StreamFault : public testing::TestWithParam<std::pair<std::string, std::string>> {};

TEST_P(StreamFault, IsBlamedOnExactlyTheInstancesThatCauseIt) {
  const MoodyRun healthy("pass");
  const std::set<std::string> odd = healthy.IdsWith("none");
  ASSERT_GE(odd.size(), 2U);
  EXPECT_EQ(
      std::ranges::distance(std::filesystem::directory_iterator(healthy.site.folder() / "starts")),
      1);

  const auto& [deed, words] = GetParam();
  const MoodyRun faulty(deed);
  EXPECT_EQ(faulty.finished.status, 0);
  EXPECT_THAT(faulty.finished.err, HasSubstr(words));
  EXPECT_EQ(faulty.IdsWith(deed == "continue" ? "timeout" : "error"), odd);
  EXPECT_EQ(faulty.site.Json({"status", "c"})["solvers"]["mine"]["gave_up"], 600 - odd.size());
}

INSTANTIATE_TEST_SUITE_P(
    Stream, StreamFault,
    testing::Values(std::pair("1 / 0", "ZeroDivisionError"),
                    std::pair("print('hello')", "'hello', which is not an answer"),
                    std::pair("print(answer, flush=True); time.sleep(0.01)", "after its answer"),
                    std::pair("continue", "Ran 600")));

}  // namespace
}  // namespace twobody
