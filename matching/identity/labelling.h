#pragma once

#include <vector>

#include "matching/identity/partition.h"

namespace twobody {

struct CanonicalRow {
  std::vector<Vertex> vertices;
  // False if the search reached its limit. Another numbering of the graph may then get a row that
  // spells it differently.
  bool settled = true;
};

// Puts the vertices in an order that depends on the graph alone, up to its symmetries. Ids rest on
// this order, so it never changes.
CanonicalRow LabelCanonically(const ColouredGraph& graph);

}  // namespace twobody
