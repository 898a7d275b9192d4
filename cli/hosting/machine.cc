#include "cli/hosting/machine.h"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "worker/cgroup.h"

namespace twobody {

void MachineFlags::Declare(Flags& flags) {
  flags.Option("--external", "NAME=COMMAND", external_definitions,
               "Define a solver on this machine; {} or {FORMAT} stands for the instance's file, "
               "and {stream} keeps the program running");
  flags.Option("--depends", "PATH", depends,
               "A file or folder that the external solvers use, such as a module that a script "
               "imports; a campaign notices when it changes");
  flags.Option("--memory", "MEGABYTES", memory_megabytes,
               "Memory for each thread; an instance that needs more is an error (default: 80% of "
               "what the machine or container has, and 4096 for an external solver)");
}

std::vector<std::string> MachineFlags::Words() const {
  std::vector<std::string> words;
  words.reserve(external_definitions.size() + depends.size() + 1);
  for (const std::string& definition : external_definitions) {
    words.push_back("--external=" + definition);
  }
  for (const std::string& path : depends) words.push_back("--depends=" + path);
  if (memory_megabytes) words.push_back(fmt::format("--memory={}", *memory_megabytes));
  return words;
}

Externals MachineFlags::externals() const {
  Externals externals = {.definitions = external_definitions, .depends = depends};
  if (memory_megabytes) externals.limits.memory_bytes = engine_memory_bytes();
  return externals;
}

uint64_t MachineFlags::engine_memory_bytes() const {
  if (memory_megabytes) return std::min(*memory_megabytes, UINT64_MAX >> 21) << 20;
  const uint64_t machine = sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE);
  return std::min(machine, ReadCgroupLimits().memory_bytes.value_or(machine)) / 5 * 4;
}

Child::Options MachineFlags::EngineProgram() const {
  std::vector<std::string> arguments = Words();
  arguments.insert(arguments.begin(), "engine");
  return ThisProgram(std::move(arguments));
}

Child::Options ThisProgram(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "twobody");
  return {.words = std::move(arguments), .program = "/proc/self/exe"};
}

int CoreCount() {
  cpu_set_t cores;
  const double count = sched_getaffinity(0, sizeof cores, &cores) == 0
                           ? CPU_COUNT(&cores)
                           : static_cast<double>(sysconf(_SC_NPROCESSORS_ONLN));
  return static_cast<int>(std::min(count, std::ceil(ReadCgroupLimits().cores.value_or(count))));
}

}  // namespace twobody
