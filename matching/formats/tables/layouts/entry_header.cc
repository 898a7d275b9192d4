#include "matching/formats/tables/layouts/entry_header.h"

#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

#include "matching/formats/reading/head_count.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/heading.h"
#include "matching/formats/tables/layouts/entry_rows.h"

namespace twobody {
namespace {

template <ColumnRole... Roles>
bool IsTitleOf(std::string_view title) {
  const Heading heading = ReadHeading(title);
  return !heading.number && (heading.is(Roles) || ...);
}

bool IsTitleOfKinds(std::string_view title) {
  return IsKeyword(title, "kind") || IsKeyword(title, "role") || IsKeyword(title, "side");
}

constexpr std::array<CsvColumn, kEntryColumnCount> kEntryColumnTable = {{
    {"type", true, IsTitleOfKinds},
    {"name", true, IsTitleOf<ColumnRole::kId, ColumnRole::kName>},
    {"partner", false, IsTitleOf<ColumnRole::kPartner>},
    {"quota", false, IsTitleOf<ColumnRole::kQuota>},
    {"rank", true, IsTitleOf<ColumnRole::kRank, ColumnRole::kScore>},
    {"choice", true},
    {"partner_choice", false, IsTitleOf<ColumnRole::kPartnerChoice>},
}};

}  // namespace

std::span<const CsvColumn> EntryColumns() { return kEntryColumnTable; }

std::optional<EntryKind> KindOfEntryRow(CsvRow row) {
  const std::string_view type = Trimmed(row[kEntryType]);
  if (IsKeyword(type, "hospital")) return EntryKind::kHospital;
  if (IsKeyword(type, "single")) return EntryKind::kSingle;
  if (IsKeyword(type, "couple")) return EntryKind::kCouple;
  const Heading heading = ReadHeading(type);
  if (!heading.is(ColumnRole::kWho) || !heading.side || heading.words > 1) return std::nullopt;
  return heading.side == MarketSide::kHospitals ? EntryKind::kHospital : EntryKind::kSingle;
}

RowLikeness LikenessToEntryRow(CsvRow row) {
  if (!KindOfEntryRow(row) || row[kEntryName].empty()) return RowLikeness::kNone;
  const bool ranks_someone = NumberInCell(Trimmed(row[kEntryRank])) &&
                             !(row[kEntryChoice].empty() && row[kEntryPartnerChoice].empty());
  return ranks_someone ? RowLikeness::kUnmistakable : RowLikeness::kSome;
}

// Rows come in any order, so names must be remembered. Their hashes will do: a clash only leaves
// the refusal to the draft.
absl::Status CountHeadsInEntryRows(std::string_view text, const CsvHeader& header,
                                   std::string_view place) {
  if (!HeadCount::IsNeededFor(text) ||
      2 * (std::ranges::count(text, '\n') + 1) <= std::min(kMaxStudents, kMaxHospitals)) {
    return absl::OkStatus();
  }
  Source source(place);
  HeadCount count;
  absl::flat_hash_set<size_t> seen;
  size_t last = 0;
  const auto add = [&](CsvRow row) {
    const std::optional<EntryKind> kind = KindOfEntryRow(row);
    if (!kind) return absl::OkStatus();
    const size_t hash = std::hash<std::string_view>()(row[kEntryName]) + static_cast<size_t>(*kind);
    if (std::exchange(last, hash) == hash || !seen.insert(hash).second) return absl::OkStatus();
    (kind == EntryKind::kHospital ? count.hospitals : count.students) +=
        kind == EntryKind::kCouple ? 2 : 1;
    return count.over_limit() ? count.Refusal(source, source.line()) : absl::OkStatus();
  };
  return ForEachCsvRow(text, header, source, {LikenessToEntryRow, add});
}

bool MayHoldEntryRows(std::string_view text) { return CsvHeader::IsIn(text, EntryColumns()); }

bool HoldsEntryRows(std::string_view text, bool alone) {
  if (!MayHoldEntryRows(text)) return false;
  Source source("");
  const absl::StatusOr<CsvHeader> header = CsvHeader::Find(text, EntryColumns(), source);
  if (!header.ok() || alone) return header.ok();
  bool has_row = false;
  const auto look = [&has_row](CsvRow row) {
    has_row = KindOfEntryRow(row).has_value();
    return absl::CancelledError();
  };
  ForEachCsvRow(text, *header, source, {LikenessToEntryRow, look}).IgnoreError();
  return has_row;
}

absl::Status FaultOfEntryHeader(std::string_view text, std::string_view place) {
  if (!MayHoldEntryRows(text)) return absl::OkStatus();
  return CsvHeader::Find(text, EntryColumns(), Source(place)).status();
}

}  // namespace twobody
