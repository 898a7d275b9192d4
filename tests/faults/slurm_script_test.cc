// What twobody-slurm asks of Slurm, whose commands here only record their arguments. tests/root/
// has a real Slurm.
#include "tests/pipeline_support/cluster.h"

namespace twobody {
namespace {

class SlurmScript : public testing::Test {
 protected:
  void SetUp() override {
    for (const char* command : {"sbatch", "scontrol", "scancel"}) {
      std::filesystem::permissions(folder_.Write(command, R"(#!/bin/sh
echo "${0##*/} $*" >>calls
case "$*" in *--array*) [ -z "$REFUSE" ] && echo '8;far' ;; *--hold*) echo '7;far' ;; esac
)"),
                                   std::filesystem::perms::owner_all);
    }
  }

  Words CallsOf(const std::string& variable, const Words& arguments) const {
    Process(Words{"env", "PATH=" + folder_.path().string() + ":/usr/bin:/bin",
                  "TWOBODY=" + ProgramPath(), variable, SourcePath("deploy/slurm/twobody-slurm")} +
                arguments,
            {.folder = folder_.path()})
        .Wait();
    return LinesOf(ContentOf(folder_ / "calls"));
  }

  const TempFolder folder_;
  const Words campaign_ = {"--sbatch", "--clusters=far,wide", "--", "c", "cycle:couples=2"};
};

TEST_F(SlurmScript, MemoryReachesEveryJobAndTheJobIsReleasedOnItsOwnCluster) {
  using testing::HasSubstr;
  EXPECT_THAT(CallsOf("REFUSE=", campaign_ + Words{"--memory", "900"}),
              testing::ElementsAre(HasSubstr("--memory 900"),
                                   testing::ContainsRegex("--clusters far .* work .*--memory 900"),
                                   "scontrol --clusters far release 7"));
}

TEST_F(SlurmScript, AJobWithoutWorkersIsCancelledOnItsOwnCluster) {
  EXPECT_EQ(CallsOf("REFUSE=yes", campaign_).back(), "scancel --clusters far 7");
}

}  // namespace
}  // namespace twobody
