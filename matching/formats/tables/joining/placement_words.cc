#include <fmt/format.h>

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/tables/joining/placement.h"

namespace twobody {
namespace {

std::string DescribePlacedTable(const PlacedTable& placed) {
  const ListTable& table = *placed.table;
  const int64_t partners =
      std::ssize(table.partners) - std::ranges::count(table.partners, kEmptyCell);
  const std::string who = fmt::format(
      "{} from {}", Counted(table.rows() + partners, NounFor(placed.side)), placed.origin->place);
  if (table.has_lists())
    return table.is_other_side ? who : fmt::format("{} ({})", who, placed.reading->layout);
  const auto has = [&table](ColumnRole role) {
    return std::ranges::any_of(table.columns,
                               [role](auto& column) { return column.heading.is(role); });
  };
  return fmt::format("the {} of {}",
                     has(ColumnRole::kQuota)     ? "quotas"
                     : has(ColumnRole::kPartner) ? "partners"
                     : has(ColumnRole::kScore)   ? "scores"
                     : has(ColumnRole::kRank)    ? "ranks"
                                                 : "names",
                     who);
}

}  // namespace

std::string DescribePlacement(const Placement& placement) {
  std::vector<std::string> parts;
  const auto is_one_list = [](const PlacedTable& placed) { return placed.reading->is_one_list; };
  const int64_t one_lists = std::ranges::count_if(placement, is_one_list);
  const auto first_one_list = std::ranges::find_if(placement, is_one_list);
  for (const bool with_lists : {true, false}) {
    for (const MarketSide side : {MarketSide::kStudents, MarketSide::kHospitals}) {
      for (const PlacedTable& placed : placement) {
        if (placed.side != side || placed.table->has_lists() != with_lists ||
            placed.table->rows() == 0)
          continue;
        if (one_lists < 2 || !is_one_list(placed)) {
          parts.push_back(DescribePlacedTable(placed));
        } else if (&placed == &*first_one_list) {
          parts.push_back(fmt::format("{} from {} and {} more ({})",
                                      Counted(one_lists, NounFor(side)), placed.origin->place,
                                      one_lists - 1, placed.reading->layout));
        }
      }
    }
  }
  if (parts.size() > 1) parts.back().insert(0, "and ");
  return parts.empty() ? "nobody" : fmt::to_string(fmt::join(parts, ", "));
}

}  // namespace twobody
