// The counterexamples that a report shows.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "client/client.h"
#include "external/external_solver.h"

namespace twobody {

struct Exhibit {
  std::string title;
  std::string id;
  std::string sizes;    // A sentence on how large it is, and was before it was shrunk.
  std::string command;  // That gives the stored instance.
  // The rest is empty if the instance is too large to show.
  std::string lists;
  std::string svg;
  std::string caption;  // Says which matching is drawn.
  std::vector<std::string> faults;
};

// The campaign's smallest unsolvable instances, and the smallest that each solver missed. Each is
// shrunk first, for a limited time. A user's solver is run for that only if it is among
// `externals`.
absl::StatusOr<std::vector<Exhibit>> FindExhibits(const Client& client,
                                                  const v1::Campaign& campaign,
                                                  std::span<const ExternalDefinition> externals);

}  // namespace twobody
