#include <algorithm>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/joining/joint.h"
#include "matching/limits.h"

namespace twobody {
namespace {

constexpr int64_t kNoQuotaYet = -1;

// As in "two", "2 students" or "up to 3 places".
std::optional<int64_t> PostsInWords(std::string_view cell) {
  const Heading heading = ReadHeading(cell);
  const bool counts = (heading.words == 1 && !IsDigits(cell)) || heading.is(ColumnRole::kQuota) ||
                      heading.side == MarketSide::kStudents;
  return counts && heading.words <= 4 ? heading.number : std::nullopt;
}

// A title such as "Total", "Students" or "Preferred number" does not rule it out.
bool LooksLikeQuotas(const TableColumn& column, const Lexicon& words, bool declares) {
  constexpr int64_t kMostLikelyQuota = 1000;
  const Heading& heading = column.heading;
  const bool is_id = heading.is(ColumnRole::kId) && heading.side != MarketSide::kStudents;
  if (column.title == kEmptyCell || heading.is(ColumnRole::kIgnored) || is_id ||
      (declares && !heading.is(ColumnRole::kUnknown))) {
    return false;
  }
  bool any_but_one = false;
  for (const CellWord cell : column.cells) {
    if (words.means_nobody(cell)) continue;
    const absl::StatusOr<int64_t> number = ReadWhole(Source(""), "", words[cell], kMostLikelyQuota);
    const std::optional<int64_t> posts = number.ok() ? *number : PostsInWords(words[cell]);
    if (!posts) return false;
    any_but_one = any_but_one || *posts != 1;
  }
  return any_but_one;
}

absl::Status AllowMissingQuotas(Joint& joint) {
  for (const PlacedTable* const placed : joint.hospitals.tables()) {
    const std::vector<TableColumn>& columns = placed->table->columns;
    for (const TableColumn& column : columns) {
      if (&column == &columns[placed->names.column] ||
          !LooksLikeQuotas(column, joint.words, placed->table->declares))
        continue;
      return Source(placed->origin->place)
          .ErrorAt(placed->table->header_line,
                   "there is no column quota, but {} may be one. If it is, title it `quota`. If "
                   "every quota "
                   "is 1, add `ignore` to its title.",
                   Cited(joint.words[column.title]));
    }
  }
  const PlacedTable& first = *joint.hospitals.tables()[0];
  Source header(first.origin->place);
  header.set_line(first.table->header_line);
  joint.Warn(header, "there is no column quota, so every quota is 1.");
  return absl::OkStatus();
}

// Where the supervisors are the hospitals, their limits are the quotas.
std::vector<MemberFact> QuotaFacts(const Roll& hospitals) {
  std::vector<MemberFact> facts = hospitals.Facts(ColumnRole::kQuota);
  for (const MemberFact& fact : hospitals.Facts(ColumnRole::kSupervisorQuota)) {
    const PlacedTable& placed = *fact.row.placed;
    if (placed.table->columns[placed.names.column].heading.is(ColumnRole::kSupervisor))
      facts.push_back(fact);
  }
  return facts;
}

}  // namespace

absl::StatusOr<std::vector<int64_t>> JoinQuotas(Joint& joint) {
  const Roll& hospitals = joint.hospitals;
  const std::vector<MemberFact> facts = QuotaFacts(hospitals);
  if (facts.empty()) {
    if (hospitals.size() > 0) TWOBODY_RETURN_IF_ERROR(AllowMissingQuotas(joint));
    return std::vector<int64_t>(hospitals.size(), 1);
  }
  std::vector<int64_t> quotas(hospitals.size(), kNoQuotaYet);
  std::vector<const MemberFact*> given_by(hospitals.size());
  for (const MemberFact& fact : facts) {
    if (joint.used_columns.empty() || joint.used_columns.back() != fact.column)
      joint.used_columns.push_back(fact.column);
    if (joint.words.means_nobody(fact.cell) && !joint.words.is_number(fact.cell)) continue;
    const Source where = fact.row.source();
    TWOBODY_ASSIGN_OR_RETURN(const int64_t quota,
                             ReadWhole(where, "quota", joint.words[fact.cell], kMaxQuota));
    if (const MemberFact* const other = std::exchange(given_by[fact.member], &fact);
        other != nullptr && quotas[fact.member] != quota) {
      return where.Error(
          "{} has the quota {} under {}, but {} under {} in {}. A hospital has one quota, so make "
          "them agree, or add `ignore` to one title.",
          Cited(hospitals.name(fact.member)), quota, Cited(joint.words[fact.column->title]),
          quotas[fact.member], Cited(joint.words[other->column->title]),
          other->row.source().place());
    }
    quotas[fact.member] = quota;
  }
  for (int32_t hospital = 0; hospital < hospitals.size(); ++hospital) {
    if (quotas[hospital] != kNoQuotaYet) continue;
    const TableRow home = hospitals[hospital].home;
    if (!home.placed->table->declares) {
      return home.source().Error(
          "the hospital {} has no quota, though {} gives quotas. Add it there.",
          Cited(hospitals.name(hospital)), facts[0].row.source().place());
    }
    quotas[hospital] = 1;
  }
  return quotas;
}

}  // namespace twobody
