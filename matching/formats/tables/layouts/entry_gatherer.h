// Makes the two sides' tables of entries that come in any order.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "matching/formats/reading/source.h"
#include "matching/formats/tables/table.h"

namespace twobody {

// Everything is at the source's line.
class EntryGatherer {
 public:
  EntryGatherer(Source& source, Lexicon& words);

  // Before the first list, and the quota first.
  void AddQuotaColumn(std::string_view title);
  void AddColumn(std::string_view title);

  // Makes this the list in hand. A student who comes again with another partner starts another
  // list, which the join refuses.
  void Open(MarketSide side, CellWord name, CellWord partner);
  absl::Status SetQuota(std::string_view cell);
  // In a column of AddColumn, by its number among those.
  void SetCell(size_t column, std::string_view cell);
  // `later` counts the further choices of one row.
  void AddEntry(double rank, int32_t later, std::string_view choice,
                std::string_view partner_choice);

  // The students' table, then the hospitals'.
  absl::StatusOr<std::vector<ListTable>> Finish(int64_t header_line);

 private:
  struct Entry {
    int32_t list;
    double rank;
    int32_t later;
    uint32_t line;
    CellWord choice;
    CellWord partner_choice;
    auto operator<=>(const Entry&) const = default;
  };
  struct Side {
    ListTable table;
    std::vector<int32_t> list_of;  // By name.
    std::vector<Entry> entries;
  };

  void MergeSpellings(Side& side);
  absl::Status FillLists(Side& side) const;

  Source& source_;
  Lexicon& words_;
  std::array<Side, 2> sides_;
  size_t other_columns_ = 0;
  Side* side_ = nullptr;
  int32_t list_ = 0;
};

}  // namespace twobody
