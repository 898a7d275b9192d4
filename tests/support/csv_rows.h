#pragma once

#include <span>
#include <string>
#include <vector>

#include "matching/formats/tables/csv_table.h"
#include "tests/support/oracle.h"

namespace twobody {

inline std::vector<std::vector<std::string>> CsvRowsOf(std::string_view text,
                                                       std::span<const CsvColumn> columns) {
  std::vector<std::vector<std::string>> rows;
  Source source("f");
  const auto add = [&](CsvRow row) {
    rows.emplace_back(row.begin(), row.end());
    return absl::OkStatus();
  };
  Must(ForEachCsvRow(text, Must(CsvHeader::Find(text, columns, source)), source,
                     {[](CsvRow) { return RowLikeness::kNone; }, add}));
  return rows;
}

}  // namespace twobody
