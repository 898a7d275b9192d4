// One column of ranks or scores in the students' tables may stand for every hospital's list.
#include <algorithm>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/joining/joint.h"
#include "matching/formats/tables/title_claims.h"

namespace twobody {
namespace {

// For each key, how many are less, so that equal keys share a place.
template <typename Key>
std::vector<int32_t> PlacesOfKeys(const std::vector<Key>& keys) {
  std::vector<Key> sorted = keys;
  std::ranges::sort(sorted);
  std::vector<int32_t> places;
  places.reserve(keys.size());
  for (const Key& key : keys) {
    places.push_back(static_cast<int32_t>(std::ranges::lower_bound(sorted, key) - sorted.begin()));
  }
  return places;
}

// Columns of one title, in several tables, are one.
absl::StatusOr<std::vector<int32_t>> PlacesByMerit(Joint& joint, std::span<const MemberFact> facts,
                                                   const TableColumn& column) {
  const bool by_score = column.heading.is(ColumnRole::kScore);
  const std::string_view what = by_score ? "score" : "rank";
  const MatrixValues order = by_score ? MatrixValues::kScores : MatrixValues::kRanks;
  if (const std::string_view title = joint.words[column.title];
      StatedOrder(title).value_or(order) != order) {
    const auto fact = std::ranges::find(facts, &column, &MemberFact::column);
    return fact->row.source().ErrorAt(fact->row.placed->table->header_line, "{}",
                                      ContraryOrderMessage(title, order));
  }
  std::vector<std::optional<double>> keys(joint.students.size());
  ValueReader values;
  for (const MemberFact& fact : facts) {
    if (fact.column->title != column.title || joint.words.means_nobody(fact.cell)) continue;
    if (std::ranges::count(joint.used_columns, fact.column) == 0)
      joint.used_columns.push_back(fact.column);
    TWOBODY_ASSIGN_OR_RETURN(const double value,
                             values.Read(joint.words[fact.cell], what, fact.row.source()));
    const double key = by_score ? -value : value;
    if (std::exchange(keys[fact.member], key).value_or(key) != key) {
      return fact.row.source().Error("{} has another {} elsewhere. Keep one.",
                                     Cited(joint.students.name(fact.member)), what);
    }
  }
  TWOBODY_RETURN_IF_ERROR(values.Finish());
  for (int32_t student = 0; student < joint.students.size(); ++student) {
    if (keys[student] || joint.students[student].list().empty()) continue;
    return joint.students[student].home.source().Error(
        "{} has no {} under {}, which stands for every hospital's list. Give one.",
        Cited(joint.students.name(student)), what, Cited(joint.words[column.title]));
  }
  std::optional<double> least;
  for (const std::optional<double> key : keys) {
    if (key && (!least || *key < *least)) least = key;
  }
  if (column.heading.is_priority() && least && *least != 1.0) {
    return facts[0].row.source().FileError(
        "{} does not count from 1, so the best may be the lowest or the highest. Title it `rank` "
        "if "
        "lower is better, or `score` if higher is.",
        Cited(joint.words[column.title]));
  }
  return PlacesOfKeys(keys);
}

// Whether the second order is the first, but perhaps for some of its ties.
bool OrderAgreesWith(std::span<const int32_t> first, std::span<const int32_t> second) {
  std::vector<std::pair<int32_t, int32_t>> both(first.size());
  for (size_t i = 0; i < first.size(); ++i) both[i] = {first[i], -second[i]};
  std::ranges::sort(both);
  return std::ranges::is_sorted(both, std::greater(), [](auto pair) { return pair.second; });
}

// A lottery beside another column, such as the pupils' grade, may be the whole order.
bool BreaksTiesOf(const TableColumn& column, const TableColumn& other, const Lexicon& words) {
  return ClaimsToBreakTies(words[column.title]) ||
         (other.heading.is_priority() && column.heading.stem.find("lottery") != std::string::npos);
}

// The column that gives the order, and the one that breaks its ties, if there is one.
std::array<const TableColumn*, 2> ColumnsOfMerit(std::span<const MemberFact> facts,
                                                 const Lexicon& words) {
  std::vector<const TableColumn*> columns;
  for (const MemberFact& fact : facts) {
    if (std::ranges::count(columns, fact.column->title, &TableColumn::title) == 0)
      columns.push_back(fact.column);
  }
  if (columns.size() == 2) {
    const bool first_breaks = BreaksTiesOf(*columns[0], *columns[1], words);
    if (first_breaks != BreaksTiesOf(*columns[1], *columns[0], words))
      return {columns[first_breaks ? 1 : 0], columns[first_breaks ? 0 : 1]};
  }
  return {columns[0], nullptr};
}

void BreakTiesBy(std::span<const int32_t> breaker, std::vector<int32_t>& places) {
  std::vector<std::pair<int32_t, int32_t>> keys(places.size());
  for (size_t i = 0; i < places.size(); ++i) keys[i] = {places[i], breaker[i]};
  places = PlacesOfKeys(keys);
}

std::string OrderInWords(const TableColumn& column, const Lexicon& words) {
  return fmt::format("by {}, where {} is better", Cited(words[column.title]),
                     column.heading.is(ColumnRole::kScore) ? "higher" : "lower");
}

// Lists are not recognised as such if they write every name in another way.
absl::Status RefuseListsOfStrangers(const Joint& joint) {
  for (const ColumnRole role : {ColumnRole::kChoice, ColumnRole::kRank}) {
    for (const MemberFact& fact : joint.hospitals.Facts(role)) {
      if (joint.words.means_nobody(fact.cell) || joint.words.is_number(fact.cell)) continue;
      return fact.row.source().Error(
          "{} under {} has no student of {}. Write the students' names as that table does.",
          Cited(joint.words[fact.cell]), Cited(joint.words[fact.column->title]),
          joint.students.tables()[0]->origin->place);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<std::vector<int32_t>> JoinCommonList(Joint& joint) {
  std::vector<MemberFact> facts = joint.students.Facts(ColumnRole::kRank);
  std::ranges::copy(joint.students.Facts(ColumnRole::kScore), std::back_inserter(facts));
  if (facts.empty()) {
    TWOBODY_RETURN_IF_ERROR(RefuseListsOfStrangers(joint));
    return Source(joint.hospitals.tables()[0]->origin->place)
        .FileError(
            "nothing says how the hospitals rank the students. Give each hospital's list, under "
            "titles "
            "such as `Choice 1` and `Choice 2`, or give the students' table a column `rank` or "
            "`score` "
            "that all hospitals share.");
  }
  const auto [first, breaker] = ColumnsOfMerit(facts, joint.words);
  const TableColumn& column = *first;
  TWOBODY_ASSIGN_OR_RETURN(std::vector<int32_t> places, PlacesByMerit(joint, facts, column));
  std::string order = OrderInWords(column, joint.words);
  if (breaker != nullptr) {
    TWOBODY_ASSIGN_OR_RETURN(const auto within_ties, PlacesByMerit(joint, facts, *breaker));
    BreakTiesBy(within_ties, places);
    order += ", and breaks ties " + OrderInWords(*breaker, joint.words);
  }
  for (const MemberFact& fact : facts) {
    if (joint.words.means_nobody(fact.cell) ||
        std::ranges::count(joint.used_columns, fact.column) > 0)
      continue;
    const absl::StatusOr<std::vector<int32_t>> others = PlacesByMerit(joint, facts, *fact.column);
    if (others.ok() && OrderAgreesWith(places, *others)) continue;
    return Source(fact.row.placed->origin->place)
        .ErrorAt(fact.row.placed->table->header_line,
                 "either {} or {} may stand for every hospital's list, and they differ. Add "
                 "`ignore` to the title of the one that does not, or `tiebreak` if it breaks the "
                 "other's ties.",
                 Cited(joint.words[column.title]), Cited(joint.words[fact.column->title]));
  }
  joint.remarks.push_back(fmt::format("Every hospital ranks its applicants {}.", order));
  return places;
}

}  // namespace twobody
