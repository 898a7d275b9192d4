#include "worker/cgroup.h"

#include <fmt/format.h>

#include "tests/support/files.h"

namespace twobody {
namespace {

TEST(Cgroup, Version2TakesTheTightestOfAllAncestors) {
  const TempFolder root;
  root.Write("cgroup", "0::/slurm/job/step\n");
  root.Write("mountinfo",
             fmt::format("30 24 0:26 / {} rw shared:4 - cgroup2 cgroup2 rw\n", root / "fs"));
  root.Write("fs/slurm/memory.max", "9000\n");
  root.Write("fs/slurm/job/memory.max", "4000\n");
  root.Write("fs/slurm/job/step/memory.max", "max\n");
  root.Write("fs/slurm/cpu.max", "150000 100000\n");
  root.Write("fs/slurm/job/cpu.max", "max 100000\n");
  root.Write("fs/other/memory.max", "1\n");
  const CgroupLimits limits = ReadCgroupLimits(root.path());
  EXPECT_EQ(limits.memory_bytes, 4000U);
  EXPECT_EQ(limits.cores, 1.5);
}

TEST(Cgroup, Version1InAContainerThatSeesOnlyItsOwnGroup) {
  const TempFolder root;
  root.Write("cgroup", "5:cpuset:/\n4:memory:/docker/a\n3:cpu,cpuacct:/docker/a\n");
  root.Write("mountinfo", fmt::format("1 0 0:1 /docker/a {} ro - cgroup cgroup rw,memory\n"
                                      "2 0 0:2 /docker/a {} ro - cgroup cgroup rw,cpu,cpuacct\n",
                                      root / "memory", root / "cpu"));
  root.Write("memory/memory.limit_in_bytes", "5000\n");
  root.Write("cpu/cpu.cfs_period_us", "100000\n");
  root.Write("cpu/cpu.cfs_quota_us", "-1\n");
  EXPECT_EQ(ReadCgroupLimits(root.path()).memory_bytes, 5000U);
  EXPECT_EQ(ReadCgroupLimits(root.path()).cores, std::nullopt);
  root.Write("cpu/cpu.cfs_quota_us", "300000\n");
  EXPECT_EQ(ReadCgroupLimits(root.path()).cores, 3);
}

}  // namespace
}  // namespace twobody
