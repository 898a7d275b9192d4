// The canonical form of an instance with ties. Such an instance is not rigid, so no walk can name
// its parts: it is drawn as a coloured graph, and the graph is labelled. Only identity.cc needs
// this.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/identity.h"

namespace twobody {

// Lists the hospitals, and for each couple that has options the partner that leads it, in canonical
// order. Returns false if the search reached its limit.
bool OrderTiedInstance(const Instance& instance, std::vector<HospitalId>& hospitals,
                       std::vector<StudentId>& leaders);

// Puts each tie in the order of its members' numbers.
void SortWithinTies(Instance& instance);

// Words that determine the instance.
void SpellTiedInstance(const Instance& instance, std::vector<uint32_t>& words);

}  // namespace twobody
