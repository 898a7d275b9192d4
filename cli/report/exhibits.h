// The counterexamples that a report shows.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "client/client.h"

namespace twobody {

struct Exhibit {
  std::string title;
  std::string id;
  std::string sizes;    // Of the stored instance.
  std::string command;  // That gives the stored instance.
  // The rest is empty if the instance is too large to show.
  std::string shrunk_to;  // Its sizes, if what is shown was shrunk.
  std::string lists;
  std::string svg;
  std::string caption;  // Says which matching is drawn.
  std::vector<std::string> faults;
};

// The campaign's smallest unsolvable instances, and the smallest that each solver missed. One that
// is too large to draw is shrunk first, for a few seconds at most.
absl::StatusOr<std::vector<Exhibit>> FindExhibits(const Client& client,
                                                  const v1::Campaign& campaign);

}  // namespace twobody
