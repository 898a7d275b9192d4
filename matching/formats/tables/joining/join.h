#pragma once

#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/tables/joining/placement.h"

namespace twobody {

// Makes one instance of the tables, with the notes of what was read from where. `places` names all
// the files, for messages about no one of them.
absl::StatusOr<ParsedInstance> JoinTables(const Placement& placement, const Lexicon& words,
                                          const ReadOptions& options, std::string_view places);

}  // namespace twobody
