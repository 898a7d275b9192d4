// A list in one cell: `North, Bay`, `North; (Bay Hill)`, `North > Bay = Hill` or `['North',
// 'Bay']`.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "matching/formats/tables/lexicon.h"

namespace twobody {

struct ListPiece {
  std::string_view name;
  bool tied = false;   // With the one before.
  int32_t number = 0;  // The last that was written at or before it, as in `2. North`.
  bool is_numbered = false;
};

// A name may hold any separator, so a cell is cut in the way that gives the names of other tables.
class ListCellSplitter {
 public:
  ListCellSplitter(const Lexicon& words, int32_t source) : words_(words), source_(source) {}

  // For a column where every list is in round or curly brackets, which are then no tie.
  void set_brackets_wrap(bool wrap) { brackets_wrap_ = wrap; }
  // Valid until the next call.
  const std::vector<ListPiece>& Split(CellWord cell);
  // Whether at least half of the cell's pieces are names in other tables.
  bool HoldsNames(CellWord cell);

  static bool IsWrapped(std::string_view text);

 private:
  bool IsName(std::string_view text) const { return words_.IsKnownBeyond(source_, text); }
  void Cut(std::string_view text, std::string_view separators, bool with_ties);
  void Mend();
  // Keeps the pieces in hand if they are the best so far. True if none is unknown.
  bool Weigh();

  const Lexicon& words_;
  int32_t source_;
  bool brackets_wrap_ = false;
  std::vector<ListPiece> pieces_;
  std::vector<ListPiece> best_;
  int64_t best_merit_ = 0;  // The known names less the unknown.
};

}  // namespace twobody
