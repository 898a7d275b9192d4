// Choosing a reading and a side for each table, so that the names on each side's lists are those of
// the other side's rows.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/tables/table.h"

namespace twobody {

struct PlacedTable {
  const TableOrigin* origin;
  const TableReading* reading;
  const ListTable* table;
  MarketSide side;
  NameColumn names;

  CellWord name(int32_t row) const { return table->columns[names.column].cells[row]; }
};

// Every table of a market, in the order of their sources.
using Placement = std::vector<PlacedTable>;

// "7 students from a.csv (a column for each choice), and ..."
std::string DescribePlacement(const Placement& placement);

// The placements whose names fit best and that are least doubtful; several if they are equal in
// both. Every source has a reading, and they all outlive the result.
struct BestPlacements {
  std::vector<Placement> placements;
  bool names_fit = false;
};
absl::StatusOr<BestPlacements> PlaceTables(std::span<const TableSource> sources,
                                           const Lexicon& words);

}  // namespace twobody
