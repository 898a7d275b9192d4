// The parts of a workbook that hold its cells.
#pragma once

#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/tables/grids/grid.h"
#include "matching/formats/tables/grids/xml_archive.h"

namespace twobody {

struct SheetValue {
  CellWord word = kEmptyCell;
  bool crossed_out = false;  // Even in part.
};

// What the cells of every sheet refer to by number.
struct SharedBySheets {
  std::vector<SheetValue> strings;
  std::vector<bool> crossed_out_styles;
};

absl::StatusOr<std::vector<SheetValue>> ReadSharedStrings(XmlArchive& archive,
                                                          const std::string& part, Lexicon& words);

absl::Status ReadSheet(XmlArchive& archive, const std::string& part, const SharedBySheets& shared,
                       Lexicon& words, Grid& grid);

}  // namespace twobody
