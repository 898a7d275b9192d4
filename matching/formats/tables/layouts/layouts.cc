#include "matching/formats/tables/layouts/layouts.h"

#include <algorithm>
#include <array>

#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/title_claims.h"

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

// The title of a column that is no part of the lists speaks only of that column.
bool TitlesAnotherColumn(const TableReading& reading, CellWord title) {
  return std::ranges::any_of(reading.tables, [&](const ListTable& table) {
    const auto column = std::ranges::find(table.columns, title, &TableColumn::title);
    return column != table.columns.end() &&
           (column != table.columns.begin() || column->heading.is_rank_or_score());
  });
}

// Words in or above the header, such as "5 = best", may say that the lists run the other way.
void RefuseContraryOrder(const GridSurvey& survey, TableReadings& readings) {
  for (int32_t row = 0; row <= survey.header; ++row) {
    for (const auto [column, word] : survey.grid.row(row)) {
      const std::optional<MatrixValues> stated = StatedOrder(survey.words[word]);
      if (!stated) continue;
      Source source(survey.grid.origin.place);
      source.set_line(survey.grid.line(row, column));
      for (TableReading& reading : readings) {
        if (!reading.tables[0].has_lists() || TitlesAnotherColumn(reading, word) ||
            std::ranges::count(reading.values, *stated) > 0) {
          continue;
        }
        if (!reading.values.empty()) {
          reading.fault =
              source.Error("{}", ContraryOrderMessage(survey.words[word], reading.values[0]));
        } else if (stated == MatrixValues::kScores) {
          reading.fault = source.Error(
              "{} says that the best comes last, but a list is read with the best first. Turn the "
              "lists round if they need it, and remove those words.",
              Cited(survey.words[word]));
        }
      }
    }
  }
}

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
  RefuseContraryOrder(survey, readings);
  return readings;
}

}  // namespace twobody
