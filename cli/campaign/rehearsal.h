// What the coordinator would say to an order, found out without giving it.
#pragma once

#include "cli/campaign/run_order.h"

namespace twobody {

bool ComesFromStore(const std::string& family);

// Whether the order would be accepted as a new campaign.
absl::Status CheckAsNew(const RunOrder& run);

// The campaign that the order would start or resume. Changes nothing.
absl::StatusOr<v1::Campaign> Rehearse(const RunOrder& run);

}  // namespace twobody
