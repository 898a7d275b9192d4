#pragma once

#include <string>

#include "matching/formats/format.h"
#include "matching/formats/numbered/numbering.h"

namespace twobody {

inline constexpr NumberScheme kDznNumbers = {
    .first = 1, .dense = true, .order = NumberScheme::Order::kCouplesFirst};

// Asks the model for a stable matching: `num_bp` is 0.
absl::StatusOr<std::string> WriteDzn(const Instance& instance, const Names& names,
                                     const WriteOptions& options);

}  // namespace twobody
