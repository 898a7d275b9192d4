#include "matching/formats/tables/table.h"

#include <algorithm>
#include <tuple>

namespace twobody {
namespace {

// Negative for a column that names nobody, unless it is the first.
int LikelihoodOfNames(const TableColumn& column) {
  using enum ColumnRole;
  if (column.is_joined) return 4;
  if (column.heading.names_people() && column.heading.side == MarketSide::kStudents) {
    return column.heading.is(kEmail) ? 5 : 9;
  }
  switch (column.heading.role) {
    case kName:
      return 8;
    case kWho:
      return 7;
    case kId:
      return 6;
    case kEmail:
      return 5;
    case kUnknown:
      return column.title == kEmptyCell ? 1 : 3;
    case kFirstName:
    case kLastName:
    case kSupervisor:
      return 2;
    case kAside:
      return 0;
    default:
      return -1;
  }
}

struct ColumnCensus {
  int32_t filled = 0;
  int32_t distinct = 0;
  int32_t used = 0;
  int32_t known = 0;
  bool counts_rows = true;  // As a form numbers its answers.
};

ColumnCensus CensusOfColumn(const TableColumn& column, const Lexicon& words, int32_t source,
                            absl::FunctionRef<bool(CellWord)> is_used) {
  ColumnCensus census;
  std::vector<bool> seen(words.size());
  for (const CellWord word : column.cells) {
    if (word == kEmptyCell) continue;
    ++census.filled;
    census.counts_rows = census.counts_rows && words[word] == std::to_string(census.filled);
    if (seen[words.folded(word)]) continue;
    seen[words.folded(word)] = true;
    ++census.distinct;
    census.used += is_used(word) ? 1 : 0;
    census.known += words.IsKnownBeyond(source, word) ? 1 : 0;
  }
  return census;
}

}  // namespace

NameColumn FindNameColumn(const ListTable& table, const Lexicon& words, int32_t source,
                          absl::FunctionRef<bool(CellWord)> is_used) {
  if (table.declares || table.columns.size() == 1) return {};
  NameColumn best;
  std::tuple<int32_t, bool, bool, int> best_merit = {-1, false, false, 0};
  int32_t distinct_of_best = 0;
  int32_t unique_id = -1;
  for (int32_t i = 0; i < std::ssize(table.columns); ++i) {
    const TableColumn& column = table.columns[i];
    const int likelihood = LikelihoodOfNames(column);
    if (likelihood < 0 && i > 0) continue;
    const ColumnCensus census = CensusOfColumn(column, words, source, is_used);
    const bool joins_tables =
        likelihood > 3 && 2 * census.known > table.rows() && !census.counts_rows;
    const std::tuple merit(census.used, 2 * census.filled > table.rows(), joins_tables, likelihood);
    if (merit > best_merit) {
      best = {i};
      best_merit = merit;
      distinct_of_best = census.distinct;
    } else if (merit == best_merit && census.used > 0 &&
               column.cells != table.columns[best.column].cells) {
      best.rival = i;
    }
    if (column.heading.is(ColumnRole::kId) && census.distinct == table.rows() &&
        !census.counts_rows) {
      unique_id = i;
    }
  }
  // Where no list names them, two people of one name are told apart by their ids.
  const bool namesakes = std::get<0>(best_merit) == 0 && distinct_of_best < table.rows();
  return namesakes && unique_id >= 0 ? NameColumn{unique_id} : best;
}

}  // namespace twobody
