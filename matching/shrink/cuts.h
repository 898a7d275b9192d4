// The ways in which an instance is made smaller. Each result is purged, and keeps names, order
// and ties.
#pragma once

#include <cstdint>

#include "matching/names.h"
#include "matching/solvers/components.h"

namespace twobody {

enum class CutKind { kCouples, kHospitals, kOptions, kEntries };

int32_t CountOfKind(const Instance& instance, CutKind kind);

// Without those of the kind that are numbered from `begin` up to, but without, `end`.
NamedInstance WithoutRange(const NamedInstance& named, CutKind kind, int32_t begin, int32_t end);
NamedInstance WithQuota(const NamedInstance& named, HospitalId hospital, int32_t quota);
NamedInstance WithOnlyComponent(const NamedInstance& named, const Component& component);

}  // namespace twobody
