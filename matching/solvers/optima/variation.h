// Instances that differ a little from another one. Ties are carried over.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/instance.h"
#include "matching/solvers/components.h"

namespace twobody {

struct Variation {
  std::span<const OptionId> deleted;     // Sorted.
  std::span<const int32_t> extra_posts;  // By hospital, or empty.
  // Each extra post comes with a filler: a new single who lists only that hospital, and whom it
  // ranks first. Fillers are numbered after the couples, in the order of their hospitals.
  bool fillers = false;
};

// Couples and hospitals keep their numbers. So do options, unless some are deleted.
Instance Varied(const Instance& instance, const Variation& variation);

// The varied instance, without fillers, as a part of the original one.
Component Whole(const Instance& instance, const Variation& variation = {});
// Turns a part of `outer` into a part of the instance that `outer` came from.
void Rebase(Component& part, const Component& outer);
// Parts of one instance, with no hospital in common, as one part. Its options are not sorted.
Component Joined(std::vector<Component> parts);

// The components of the acceptability graph, from the smallest up. Empty if the deadline passed.
std::vector<Component> ConnectedParts(const Instance& instance, Deadline& deadline);

}  // namespace twobody
