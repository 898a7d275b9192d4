#pragma once

#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/tables/grids/grid.h"

namespace twobody {

// Reads clean text (decode.h) whose cells are separated by commas, semicolons, tabs or bars, or by
// spaces as R saves them, or whose lines are like `Ana: North, Bay`.
absl::StatusOr<Grid> ReadCsvGrid(std::string_view text, TableOrigin origin, Lexicon& words);

// The first `rows` rows as CSV, each on the line that it had.
std::string CsvTextOf(const Grid& grid, int32_t rows, const Lexicon& words);

}  // namespace twobody
