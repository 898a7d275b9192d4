// A column for each list, under its owner's name. This is any layout of rows, turned over.
#include <algorithm>

#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/layouts/layouts.h"

namespace twobody {

void OfferColumnLists(const GridSurvey& survey, TableReadings& readings) {
  const Grid& grid = survey.grid;
  // Every list has a name above it, so the names are in the first row that reaches the last column.
  int32_t top = 0;
  while (grid.row(top).back().column + 1 < grid.width()) ++top;
  if (top >= kRowsSearched || top + 1 == grid.rows()) return;
  // A sheet with one column is more likely the names that a form offers.
  if (grid.origin.may_be_aside && grid.row(top).size() == 1) return;
  const Grid turned = grid.Transposed(top);
  for (TableReading& reading : ReadingsOfGrid(turned, survey.words, survey.options)) {
    const bool has_quotas = reading.side == MarketSide::kHospitals;
    reading.layout = has_quotas ? "a column for each list, with the quota below the name"
                                : "a column for each list";
    reading.to_settle = fmt::format(
        "put a column before them that reads `Name`, {}`Choice 1`, `Choice 2` and so on",
        has_quotas ? "`Quota`, " : "");
    reading.title_rows = survey.StartReading("", "", top).title_rows;
    reading.doubt = std::min(reading.doubt + 2, 4);
    readings.push_back(std::move(reading));
  }
}

}  // namespace twobody
