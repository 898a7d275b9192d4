#pragma once

#include <string>

#include "matching/base/status.h"
#include "matching/formats/numbered/numbering.h"
#include "matching/formats/types.h"

namespace twobody {

inline constexpr NumberScheme kDznNumbers = {
    .first = 1, .dense = true, .order = NumberScheme::Order::kCouplesFirst};

// Asks the model for a stable matching: `num_bp` is 0.
absl::StatusOr<std::string> WriteDzn(const Instance& instance, const Names& names,
                                     const WriteOptions& options);

}  // namespace twobody
