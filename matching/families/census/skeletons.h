#pragma once

#include <absl/functional/function_ref.h>

#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "matching/families/census/size.h"

namespace twobody::census {

// A bit for each couple.
using CoupleSet = uint8_t;

// A connected acceptability graph. A hospital is a leaf if it has one couple, and otherwise shared.
struct Skeleton {
  std::array<CoupleSet, kMostHospitals> couples_at{};  // By hospital, in descending order.
  uint64_t num_symmetries = 0;                         // As SymmetriesOf counts them.

  bool is_shared(int hospital) const { return std::popcount(couples_at[hospital]) > 1; }
};

// A couple's hospitals: the shared ones, then its leaves. An unused number before them (see
// Size::first_number) counts as shared.
struct Neighbours {
  std::array<uint8_t, kMostHospitals> hospital{};
  int shared = 0;
  int leaves = 0;
};

Neighbours NeighboursOf(const Skeleton& skeleton, int couple, const Size& size);

// Where each couple and each shared hospital goes. Leaves follow their couple.
struct SkeletonSymmetry {
  std::array<uint8_t, kMostCouples> couple{};
  std::array<uint8_t, kMostHospitals> hospital{};
};

// The identity comes first.
std::vector<SkeletonSymmetry> SymmetriesOf(const Skeleton& skeleton, const Size& size);

// Visits each graph on which the size's lists fit, once up to isomorphism. Returns false if `visit`
// said no, or if there are too many graphs to list in a moment.
bool ForEachSkeleton(const Size& size, absl::FunctionRef<bool(const Skeleton&)> visit);

}  // namespace twobody::census
