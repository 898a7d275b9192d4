// Finding the row that titles a grid's columns, below any title of the whole.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/formats/tables/grids/grid.h"
#include "matching/formats/tables/heading.h"

namespace twobody {

// A header, or the first row of data, is among this many rows.
inline constexpr int32_t kRowsSearched = 50;

// As ReadHeading, but a word that another table has as a name is a name: Max, or Mark.
Heading HeadingOfCell(const Grid& grid, CellWord word, const Lexicon& words);
// The cells of the row that are titles in words that we know.
int32_t CountTitles(const Grid& grid, int32_t row, const Lexicon& words);

// The row with the most such titles. If none has any, the first that is as wide as the next.
int32_t FindHeaderRow(const Grid& grid, const Lexicon& words);

// A grid may hold several tables: one below or beside another, or the two sides told apart by a
// column. Also leaves out notes below a table.
std::vector<Grid> SplitIntoTables(Grid grid, const Lexicon& words);

// Makes the grid a source of the lexicon, with all its cells but its titles.
void NoteWordsOf(Grid& grid, Lexicon& words);

}  // namespace twobody
