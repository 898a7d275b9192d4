#include "matching/formats/tables/layouts/entry_rows.h"

#include <algorithm>
#include <optional>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/layouts/entry_gatherer.h"
#include "matching/formats/tables/layouts/entry_header.h"

namespace twobody {
namespace {

// Checks each row, and hands it to a gatherer.
class EntryRowReader {
 public:
  // Asks the header for all its other columns too.
  EntryRowReader(CsvHeader& header, Source& source, Lexicon& words)
      : header_(header), source_(source), words_(words), gatherer_(source, words) {
    constexpr size_t kMostOthers = 100;
    by_score_ = ReadHeading(header.title(kEntryRank)).is(ColumnRole::kScore);
    if (header.has(kEntryQuota)) gatherer_.AddQuotaColumn(header.title(kEntryQuota));
    header.AskForTheRest();
    for (size_t column = kEntryColumnCount; column < header.places().size(); ++column) {
      const Heading heading = ReadHeading(header.title(column));
      if (heading.is(ColumnRole::kChoice) && heading.number) {
        later_choices_.emplace_back(*heading.number, column);
      } else if (!heading.is(ColumnRole::kAside) && others_.size() < kMostOthers) {
        others_.push_back(column);
        gatherer_.AddColumn(header.title(column));
      }
    }
    std::ranges::sort(later_choices_);
  }

  absl::Status AddRow(CsvRow row) {
    const std::optional<EntryKind> kind = KindOfEntryRow(row);
    if (!kind) return PassOverHeader(row);
    TWOBODY_RETURN_IF_ERROR(CheckCells(*kind, row));
    const bool is_couple = kind == EntryKind::kCouple;
    gatherer_.Open(kind == EntryKind::kHospital ? MarketSide::kHospitals : MarketSide::kStudents,
                   words_.Intern(row[kEntryName]),
                   is_couple ? words_.Intern(row[kEntryPartner]) : kEmptyCell);
    if (kind == EntryKind::kHospital && HasValue(row, kEntryQuota)) {
      TWOBODY_RETURN_IF_ERROR(gatherer_.SetQuota(row[kEntryQuota]));
    }
    for (size_t i = 0; i < others_.size(); ++i) gatherer_.SetCell(i, row[others_[i]]);
    if (!HasValue(row, kEntryRank)) return absl::OkStatus();
    TWOBODY_ASSIGN_OR_RETURN(const double value,
                             values_.Read(row[kEntryRank], by_score_ ? "score" : "rank", source_));
    const double rank = by_score_ ? -value : value;
    gatherer_.AddEntry(rank, 0, row[kEntryChoice], is_couple ? row[kEntryPartnerChoice] : "");
    int32_t later = 0;
    for (const auto& [number, column] : later_choices_) {
      if (IsFilled(row, column)) gatherer_.AddEntry(rank, ++later, row[column], "");
    }
    return absl::OkStatus();
  }

  absl::StatusOr<std::vector<ListTable>> Finish() {
    TWOBODY_RETURN_IF_ERROR(values_.Finish());
    return gatherer_.Finish(header_.line());
  }

 private:
  static bool IsFilled(CsvRow row, size_t column) { return !MeansNobody(Trimmed(row[column])); }
  // 999999999 means unmatched only in the place of a name.
  static bool HasValue(CsvRow row, size_t column) {
    const std::string_view cell = Trimmed(row[column]);
    return !cell.empty() && ((cell[0] >= '0' && cell[0] <= '9') || !MeansNobody(cell));
  }

  // Files that were joined end to end have it again.
  absl::Status PassOverHeader(CsvRow row) const {
    if (header_.IsRepeatedIn(row)) return absl::OkStatus();
    if (IsKeyword(Trimmed(row[kEntryType]), "type")) {
      return source_.Error(
          "this header differs from that of line {}. Give all rows the same columns.",
          header_.line());
    }
    return source_.Error("the type is {}. Write hospital, single or couple, or remove the row.",
                         Cited(Trimmed(row[kEntryType])));
  }

  // A cell that would be passed over shows that the row means something else than it says.
  absl::Status CheckCells(EntryKind kind, CsvRow row) const {
    const auto filled = [&row](size_t column) { return IsFilled(row, column); };
    const bool has_later =
        std::ranges::any_of(later_choices_, [&](auto later) { return filled(later.second); });
    if (row[kEntryName].empty())
      return source_.Error("this row has no name. Give the name in every row.");
    if (kind != EntryKind::kCouple && (filled(kEntryPartner) || filled(kEntryPartnerChoice))) {
      return source_.Error("only a couple has a partner. Empty those cells, or change the type.");
    }
    if (kind == EntryKind::kCouple &&
        (row[kEntryPartner].empty() || !header_.has(kEntryPartnerChoice))) {
      const EntryColumn lacking = header_.has(kEntryPartner) ? kEntryPartnerChoice : kEntryPartner;
      const std::string hint = header_.has(lacking) ? "" : header_.Hint(lacking);
      return source_.Error("a couple needs a partner, and a column partner_choice.{}",
                           hint.empty() ? " Add them." : hint);
    }
    if (kind == EntryKind::kCouple && has_later) {
      return source_.Error(
          "a couple's later choices cannot stand in further columns. Give each option a row.");
    }
    if (kind != EntryKind::kHospital && filled(kEntryQuota) &&
        ReadWhole(source_, "", row[kEntryQuota], 1).value_or(0) != 1) {
      return source_.Error("only a hospital has a quota. Empty that cell, or change the type.");
    }
    if (!HasValue(row, kEntryRank) &&
        (filled(kEntryChoice) || filled(kEntryPartnerChoice) || has_later)) {
      return source_.Error("this row has a choice but no rank. Give it one.");
    }
    if (kind == EntryKind::kHospital && HasValue(row, kEntryRank) && row[kEntryChoice].empty()) {
      return source_.Error(
          "this row has a rank but no choice. Name a student, or remove the rank.");
    }
    return absl::OkStatus();
  }

  const CsvHeader& header_;
  Source& source_;
  Lexicon& words_;
  EntryGatherer gatherer_;
  ValueReader values_;
  bool by_score_ = false;
  std::vector<std::pair<int32_t, size_t>>
      later_choices_;  // The number in its title, and the column.
  std::vector<size_t> others_;
};

}  // namespace

absl::StatusOr<TableSource> ReadEntryRows(std::string_view text, TableOrigin origin,
                                          Lexicon& words) {
  Source source(origin.place);
  TWOBODY_ASSIGN_OR_RETURN(CsvHeader header, CsvHeader::Find(text, EntryColumns(), source));
  TWOBODY_RETURN_IF_ERROR(CountHeadsInEntryRows(text, header, source.place()));
  EntryRowReader reader(header, source, words);
  const auto add = [&reader](CsvRow row) { return reader.AddRow(row); };
  TWOBODY_RETURN_IF_ERROR(ForEachCsvRow(text, header, source, {LikenessToEntryRow, add}));
  TableReading reading = {.layout = "a row for each entry", .side = MarketSide::kStudents};
  TWOBODY_ASSIGN_OR_RETURN(reading.tables, reader.Finish());
  reading.warnings = std::move(source.warnings());
  origin.source = words.NewSource();
  for (const ListTable& table : reading.tables) {
    for (const CellWord name : table.columns[0].cells) words.NoteIn(origin.source, name);
    for (const CellWord name : table.partners) words.NoteIn(origin.source, name);
    for (const TableEntry& entry : table.entries) words.NoteIn(origin.source, entry.name);
  }
  TableSource read = {std::move(origin)};
  read.readings.push_back(std::move(reading));
  return read;
}

}  // namespace twobody
