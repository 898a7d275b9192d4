#pragma once

#include <array>
#include <string_view>

#include "matching/formats/reading/draft.h"
#include "matching/formats/tables/csv_table.h"

namespace twobody {

inline constexpr std::array<CsvColumn, 7> kCsvInstanceColumns = {{{"type"},
                                                                  {"name"},
                                                                  {"partner", false},
                                                                  {"quota", false},
                                                                  {"rank"},
                                                                  {"choice"},
                                                                  {"partner_choice", false}}};

// Rows come in any order. Lists are declared in the order of their first rows.
absl::Status ReadCsvInstance(std::string_view text, Draft& draft);

}  // namespace twobody
