#include "worker/cgroup.h"

#include <absl/strings/str_split.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

namespace twobody {
namespace {

namespace fs = std::filesystem;

bool ListHas(const std::string& list, const std::string& word) {
  return ("," + list + ",").find("," + word + ",") != std::string::npos;
}

// Version 2 has one hierarchy, which names no controller.
std::optional<fs::path> GroupOf(const fs::path& process, const std::string& controller) {
  std::ifstream groups(process / "cgroup");
  for (std::string line; std::getline(groups, line);) {
    const std::vector<std::string> fields = absl::StrSplit(line, absl::MaxSplits(':', 2));
    if (fields.size() == 3 && ListHas(fields[1], controller)) return fields[2];
  }
  return std::nullopt;
}

// The folders of the process's group and of each ancestor that can be seen from here.
std::vector<fs::path> GroupFolders(const fs::path& process, const std::string& controller) {
  std::vector<fs::path> folders;
  const std::optional<fs::path> group = GroupOf(process, controller);
  std::ifstream mounts(process / "mountinfo");
  for (std::string line; group && std::getline(mounts, line);) {
    // The root is the 4th field and the mount point the 5th. The type, source and options are last.
    const std::vector<std::string> fields = absl::StrSplit(line, ' ');
    if (fields.size() < 8) continue;
    const std::string& type = fields[fields.size() - 3];
    const bool wanted = controller.empty() ? type == "cgroup2"
                                           : type == "cgroup" && ListHas(fields.back(), controller);
    const fs::path within = group->lexically_relative(fields[3]);
    if (!wanted || within.empty() || *within.begin() == "..") continue;
    folders.emplace_back(fields[4]);
    for (const fs::path& step : within) folders.push_back(folders.back() / step);
  }
  return folders;
}

template <typename Number>
void Tighten(std::optional<Number>& limit, Number other) {
  limit = std::min(limit.value_or(other), other);
}

}  // namespace

// No limit is written as "max", as -1 or as a huge number.
CgroupLimits ReadCgroupLimits(const fs::path& process) {
  CgroupLimits limits;
  uint64_t bytes = 0;
  double quota = 0;
  double period = 0;
  const auto note_quota = [&] {
    if (quota > 0 && period > 0) Tighten(limits.cores, quota / period);
  };
  for (const fs::path& folder : GroupFolders(process, "")) {
    for (const char* name : {"memory.max", "memory.high"}) {
      if (std::ifstream(folder / name) >> bytes) Tighten(limits.memory_bytes, bytes);
    }
    if (std::ifstream(folder / "cpu.max") >> quota >> period) note_quota();
  }
  for (const fs::path& folder : GroupFolders(process, "memory")) {
    if (std::ifstream(folder / "memory.limit_in_bytes") >> bytes)
      Tighten(limits.memory_bytes, bytes);
  }
  for (const fs::path& folder : GroupFolders(process, "cpu")) {
    if (std::ifstream(folder / "cpu.cfs_quota_us") >> quota &&
        std::ifstream(folder / "cpu.cfs_period_us") >> period) {
      note_quota();
    }
  }
  return limits;
}

}  // namespace twobody
