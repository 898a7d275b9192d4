// The parts of a workbook that hold its cells.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/tables/grids/grid.h"
#include "matching/formats/tables/grids/xml_archive.h"

namespace twobody {

// The texts that cells refer to by their numbers.
absl::StatusOr<std::vector<CellWord>> ReadSharedStrings(XmlArchive& archive,
                                                        const std::string& part, Lexicon& words);

absl::Status ReadSheet(XmlArchive& archive, const std::string& part,
                       std::span<const CellWord> shared, Lexicon& words, Grid& grid);

}  // namespace twobody
