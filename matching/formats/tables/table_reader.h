// The one reader of tables. Files and sheets become grids (grids/), each grid offers the readings
// that it bears (layouts/), and the readings whose names fit each other are joined (joining/).
#pragma once

#include <span>

#include "matching/base/status.h"
#include "matching/formats/types.h"

namespace twobody {

// Each file is a workbook, or clean text (decode.h) in CSV or JSON. Frees their bytes.
absl::StatusOr<ParsedInstance> ReadTables(std::span<InputFile> files, const ReadOptions& options);

}  // namespace twobody
