// One column of ranks or scores in the students' tables may stand for every hospital's list.
#include <algorithm>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/joining/joint.h"
#include "matching/formats/tables/title_claims.h"

namespace twobody {
namespace {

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
  std::vector<std::optional<double>> sorted = keys;
  std::ranges::sort(sorted);
  const auto least = std::ranges::upper_bound(sorted, std::optional<double>());
  if (column.heading.is_priority() && least != sorted.end() && *least != 1.0) {
    return facts[0].row.source().FileError(
        "{} does not count from 1, so the best may be the lowest or the highest. Title it `rank` "
        "if "
        "lower is better, or `score` if higher is.",
        Cited(joint.words[column.title]));
  }
  std::vector<int32_t> places;
  places.reserve(keys.size());
  for (const std::optional<double> key : keys) {
    places.push_back(static_cast<int32_t>(std::ranges::lower_bound(sorted, key) - sorted.begin()));
  }
  return places;
}

// Whether the second order is the first, but perhaps for some of its ties.
bool OrderAgreesWith(std::span<const int32_t> first, std::span<const int32_t> second) {
  std::vector<std::pair<int32_t, int32_t>> both(first.size());
  for (size_t i = 0; i < first.size(); ++i) both[i] = {first[i], -second[i]};
  std::ranges::sort(both);
  return std::ranges::is_sorted(both, std::greater(), [](auto pair) { return pair.second; });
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
  const TableColumn& column = *facts[0].column;
  TWOBODY_ASSIGN_OR_RETURN(std::vector<int32_t> places, PlacesByMerit(joint, facts, column));
  for (const MemberFact& fact : facts) {
    if (joint.words.means_nobody(fact.cell) ||
        std::ranges::count(joint.used_columns, fact.column) > 0)
      continue;
    const absl::StatusOr<std::vector<int32_t>> others = PlacesByMerit(joint, facts, *fact.column);
    if (others.ok() && OrderAgreesWith(places, *others)) continue;
    return Source(fact.row.placed->origin->place)
        .ErrorAt(fact.row.placed->table->header_line,
                 "either {} or {} may stand for every hospital's list, and they differ. Add "
                 "`ignore` to the "
                 "title of the one that does not.",
                 Cited(joint.words[column.title]), Cited(joint.words[fact.column->title]));
  }
  joint.remarks.push_back(
      fmt::format("Every hospital ranks its applicants by {}, where {} is better.",
                  Cited(joint.words[column.title]),
                  column.heading.is(ColumnRole::kScore) ? "higher" : "lower"));
  return places;
}

}  // namespace twobody
