#include "matching/formats/tables/layouts/layouts.h"

#include <array>

#include "matching/formats/tables/grids/header.h"

namespace twobody {
namespace {

struct TableLayout {
  void (*offer)(const GridSurvey& survey, TableReadings& readings);
  bool needs_titles;   // Otherwise it is a guess from the cells, and yields to a plain header.
  bool in_transposed;  // Whether it is tried on a grid whose columns have been made rows.
  bool is_unmistakable = false;  // If it offers a reading, no later layout is tried.
};

constexpr auto kTableLayouts = std::to_array<TableLayout>({
    {OfferOwnList, true, false, true},
    {OfferCoupleColumns, true, false, true},
    {OfferRowLists, true, true},
    {OfferPairRows, true, false},
    {OfferMatrix, true, false},
    {OfferFacts, true, true},
    {OfferBareRows, false, true},
    {OfferColumnLists, false, false},
});

}  // namespace

TableReadings ReadingsOfGrid(const Grid& grid, Lexicon& words, const ReadOptions& options) {
  const GridSurvey survey(grid, grid.is_transposed() ? 0 : FindHeaderRow(grid, words), words,
                          options);
  const bool has_plain_header =
      survey.titles >= 2 &&
      (survey.body.empty() || 2 * grid.row(survey.header).size() > grid.row(survey.body[0]).size());
  TableReadings readings;
  for (const auto [offer, needs_titles, in_transposed, is_unmistakable] : kTableLayouts) {
    if ((needs_titles || !has_plain_header) && (in_transposed || !grid.is_transposed())) {
      offer(survey, readings);
    }
    if (is_unmistakable && !readings.empty()) break;
  }
  return readings;
}

}  // namespace twobody
