// Tables as spreadsheets save them.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <span>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/csv_header.h"
#include "matching/formats/source.h"

namespace twobody {

// A cell for each column that was asked for, whatever their order in the file. Valid during a call.
using CsvRow = std::span<const std::string_view>;

struct CsvRowReader {
  // Tells rows from titles and notes, where those may stand too.
  absl::FunctionRef<bool(CsvRow)> looks_like_row;
  absl::FunctionRef<absl::Status(CsvRow)> read;
};

// Reads the rows of clean text (decode.h) until that fails, with the source's line at each. Those
// above the header count too, since sorting a file moves it down. Titles and empty rows do not.
absl::Status ForEachCsvRow(std::string_view text, const CsvHeader& header, Source& source,
                           const CsvRowReader& reader);

}  // namespace twobody
