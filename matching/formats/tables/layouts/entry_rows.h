// The layout with a row for each entry, which the format `csv` writes. It is ten times the size of
// the others and says what each row is, so it is read as a stream, without a grid.
#pragma once

#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/tables/table.h"

namespace twobody {

// Whether clean text (decode.h) has this layout's header, or enough of it to be meant as that.
bool MayHoldEntryRows(std::string_view text);
// Whether it has all of it. A file that is not `alone` also needs a row to show it.
bool HoldsEntryRows(std::string_view text, bool alone);
// What a header that is meant as this layout's lacks; otherwise no error.
absl::Status FaultOfEntryHeader(std::string_view text, std::string_view place);

// Rows come in any order. Lists are declared in the order of their first rows. Notes its words.
absl::StatusOr<TableSource> ReadEntryRows(std::string_view text, TableOrigin origin,
                                          Lexicon& words);

}  // namespace twobody
