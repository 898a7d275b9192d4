// A couple in one row of a table of lists: `Ana & Bo`, with choices like `North / Bay`.
#pragma once

#include <span>

#include "matching/formats/tables/layouts/survey.h"

namespace twobody {

// If the table's next list is a couple's, adds it from these cells and gives true. The partner is
// in the name's cell; or, where each cell is `one_choice`, may be in a column of partners.
bool AppendCoupleOfCells(const GridSurvey& survey, std::span<const GridCell> cells, bool one_choice,
                         ListTable& table, absl::Status& fault);

}  // namespace twobody
