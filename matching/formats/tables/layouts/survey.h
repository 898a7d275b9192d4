// A grid as the layouts see it: a header, the rows below it, and what each column holds.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/formats/tables/table.h"

namespace twobody {

struct ColumnSurvey {
  int32_t column;
  CellWord title = kEmptyCell;
  Heading heading;
  int32_t filled = 0;  // The cells that mean somebody or something. Of those:
  int32_t known = 0;
  int32_t numbers = 0;

  bool holds_names() const { return known > 0 && 2 * known >= filled; }
  bool holds_numbers() const { return numbers > 0 && 2 * numbers >= filled; }
};

class GridSurvey {
 public:
  // More columns than this beside the lists mean that the layout is the wrong one.
  static constexpr size_t kMostOtherColumns = 200;

  // The arguments outlive this.
  GridSurvey(const Grid& surveyed, int32_t header_row, Lexicon& lexicon, const ReadOptions& wishes);

  bool is_known(CellWord word) const { return words.IsKnownBeyond(grid.origin.source, word); }
  // The longest run of the title's words that is a name in other tables, as "North" of
  // "rank_North"; or nothing. A number counts only as the whole title.
  std::string_view KnownPartOf(std::string_view title) const;
  // Whether the row is mostly names of other tables, alone or in lists.
  bool IsRowOfNames(int32_t row) const;

  // A reading with the rows above `top` as its title.
  TableReading StartReading(std::string layout, std::string to_settle, int32_t top) const;
  // A table of the body's rows, with every column that is not `taken` by the lists.
  ListTable TableWithout(std::span<const ColumnSurvey* const> taken) const;

  const Grid& grid;
  Lexicon& words;
  const ReadOptions& options;
  const int32_t header;
  const int32_t titles;               // In the header, in words that we know.
  std::vector<int32_t> body;          // Without the header again, or a row of totals.
  std::vector<ColumnSurvey> columns;  // By number.

 private:
  void SettleRoles();
};

}  // namespace twobody
