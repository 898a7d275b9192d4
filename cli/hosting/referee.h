#pragma once

#include "cli/hosting/machine.h"
#include "coordinator/options.h"

namespace twobody {

// Runs shards in an engine process of its own.
Referee MakeReferee(const MachineFlags& machine);

}  // namespace twobody
