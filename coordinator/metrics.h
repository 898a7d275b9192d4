#pragma once

#include <string>

#include "coordinator/coordinator.h"

namespace twobody {

// How the coordinator stands, in Prometheus's text format. docs/guides/clusters.md lists the names.
absl::StatusOr<std::string> MetricsOf(Coordinator& coordinator);

}  // namespace twobody
