// The columns of the layout with a row for each entry, and the kinds of its rows.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "matching/formats/tables/csv_table.h"

namespace twobody {

enum EntryColumn : size_t {
  kEntryType,
  kEntryName,
  kEntryPartner,
  kEntryQuota,
  kEntryRank,
  kEntryChoice,
  kEntryPartnerChoice,
  kEntryColumnCount,
};
std::span<const CsvColumn> EntryColumns();

enum class EntryKind { kHospital, kSingle, kCouple };
std::optional<EntryKind> KindOfEntryRow(CsvRow row);
RowLikeness LikenessToEntryRow(CsvRow row);

// Refuses too many students or hospitals in one quick pass.
absl::Status CountHeadsInEntryRows(std::string_view text, const CsvHeader& header,
                                   std::string_view place);

}  // namespace twobody
