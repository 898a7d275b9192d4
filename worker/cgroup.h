// The limits that a container, Slurm or systemd puts on this process through control groups.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>

namespace twobody {

struct CgroupLimits {
  std::optional<uint64_t> memory_bytes;
  std::optional<double> cores;
};

// The tightest of its groups and their ancestors, in either version of cgroups. `process` is the
// folder that has the files `cgroup` and `mountinfo`.
CgroupLimits ReadCgroupLimits(const std::filesystem::path& process = "/proc/self");

}  // namespace twobody
