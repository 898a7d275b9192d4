// Workbooks in the format of Excel, .xlsx.
#pragma once

#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/tables/grids/grid.h"

namespace twobody {

// Whether the bytes are a zip archive, as every workbook is.
bool MayBeWorkbook(std::string_view bytes);

// A grid for each sheet that has cells. A formula counts by the value that was saved with it.
absl::StatusOr<std::vector<Grid>> ReadWorkbook(std::string_view bytes, const TableOrigin& file,
                                               Lexicon& words);

}  // namespace twobody
