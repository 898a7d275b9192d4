// Tables as spreadsheets save them.
#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <span>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"
#include "matching/formats/tables/csv_header.h"

namespace twobody {

// A cell for each column that was asked for, whatever their order in the file. Valid during a call.
using CsvRow = std::span<const std::string_view>;

// How much a line looks like a row, where titles and notes may stand too.
enum class RowLikeness { kNone, kSome, kUnmistakable };

// For a row that is told by two of its cells.
inline RowLikeness LikenessBy(bool first_fits, bool second_fits) {
  if (first_fits && second_fits) return RowLikeness::kUnmistakable;
  return first_fits || second_fits ? RowLikeness::kSome : RowLikeness::kNone;
}

struct CsvRowReader {
  absl::FunctionRef<RowLikeness(CsvRow)> likeness;
  absl::FunctionRef<absl::Status(CsvRow)> read;
};

// Reads the rows of clean text (decode.h) until that fails, with the source's line at each. What
// stands above the header is a title, unless an unmistakable row is among it: sorting a file moves
// the header down. A line that is passed over and might be a row gets a warning.
absl::Status ForEachCsvRow(std::string_view text, const CsvHeader& header, Source& source,
                           const CsvRowReader& reader);

}  // namespace twobody
