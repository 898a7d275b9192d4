// A market in JSON, as dictionaries of lists: the way that Python's package `matching` takes it.
#pragma once

#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/tables/table.h"

namespace twobody {

// Whether clean text (decode.h) is JSON, but not in the format `json`. A lone dictionary of lists
// or quotas counts only as one of `several` files.
bool HoldsDictionaries(std::string_view text, bool several);

// Whether clean text starts like a JSON array of records, as pandas saves a table.
bool HoldsRecords(std::string_view text);

struct Dictionaries {
  std::vector<TableSource> sources;  // With their words noted.
  std::vector<Grid> grids;           // Of the records that have no lists, and may have any layout.
};
absl::StatusOr<Dictionaries> ReadDictionaries(std::string_view text, const TableOrigin& file,
                                              Lexicon& words);

}  // namespace twobody
