#pragma once

#include "storage/salvage.h"
#include "storage/store.h"

namespace twobody {

// Commits to an empty store each shard of `remains` whose kept results are all there and check, so
// that the totals and the index are made anew. Adds the campaigns to the report.
absl::Status Rebuild(const Database& remains, Store& store, SalvageReport& report);

}  // namespace twobody
