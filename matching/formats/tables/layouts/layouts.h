// The layouts that a grid may have. Each is a function in a file of its own, with a row in
// layouts.cc. It offers every reading that the grid bears, and the join keeps the one whose names
// fit the other tables.
#pragma once

#include <vector>

#include "matching/formats/tables/layouts/survey.h"

namespace twobody {

using TableReadings = std::vector<TableReading>;

void OfferOwnList(const GridSurvey& survey, TableReadings& readings);
void OfferCoupleColumns(const GridSurvey& survey, TableReadings& readings);
void OfferRowLists(const GridSurvey& survey, TableReadings& readings);
void OfferPairRows(const GridSurvey& survey, TableReadings& readings);
void OfferMatrix(const GridSurvey& survey, TableReadings& readings);
void OfferBareRows(const GridSurvey& survey, TableReadings& readings);
void OfferColumnLists(const GridSurvey& survey, TableReadings& readings);
void OfferFacts(const GridSurvey& survey, TableReadings& readings);

// By every layout. The words of all the market's tables must have been noted.
TableReadings ReadingsOfGrid(const Grid& grid, Lexicon& words, const ReadOptions& options);

// Adds a list to the table from these cells of the grid's row, each of which may hold several
// names.
class ListCellSplitter;
void AppendListOfCells(const GridSurvey& survey, int32_t row, std::span<const GridCell> cells,
                       ListCellSplitter& splitter, ListTable& table);

}  // namespace twobody
