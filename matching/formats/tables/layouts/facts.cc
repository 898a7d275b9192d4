// A table without lists: the hospitals' quotas, or the students' partners or scores.
#include <algorithm>

#include "matching/formats/tables/layouts/layouts.h"

namespace twobody {

void OfferFacts(const GridSurvey& survey, TableReadings& readings) {
  const auto states_fact = [](const ColumnSurvey& column) {
    const Heading& heading = column.heading;
    return heading.is(ColumnRole::kQuota) || heading.is(ColumnRole::kPartner) ||
           heading.is(ColumnRole::kSupervisorQuota) ||
           (heading.is_rank_or_score() && column.holds_numbers());
  };
  const auto is_sure = [](const TableReading& reading) { return reading.doubt == 0; };
  const bool has_choices = std::ranges::any_of(survey.columns, [](const ColumnSurvey& column) {
    return column.heading.is(ColumnRole::kChoice) && column.filled > 0;
  });
  if (std::ranges::none_of(survey.columns, states_fact) ||
      (has_choices && std::ranges::any_of(readings, is_sure))) {
    return;
  }
  ListTable table = survey.TableWithout({});
  if (table.columns.empty()) return;
  TableReading reading =
      survey.StartReading("a table without lists", "remove its other columns", survey.header);
  reading.tables.push_back(std::move(table));
  reading.doubt = 2;
  readings.push_back(std::move(reading));
}

}  // namespace twobody
