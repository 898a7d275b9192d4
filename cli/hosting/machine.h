// What this machine brings to a campaign.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/frame/flags.h"
#include "external/child.h"
#include "worker/externals.h"

namespace twobody {

struct MachineFlags {
  void Declare(Flags& flags);
  // The same flags again, for a process that we start.
  std::vector<std::string> Words() const;

  Externals externals() const;
  uint64_t engine_memory_bytes() const;
  Child::Options EngineProgram() const;

  std::vector<std::string> external_definitions;
  std::vector<std::string> depends;
  std::optional<uint64_t> memory_megabytes;
};

// This very program, even if its file has been replaced since it started.
Child::Options ThisProgram(std::vector<std::string> arguments);

// The cores that this process may use. A quota of processor time counts, rounded up.
int CoreCount();

}  // namespace twobody
