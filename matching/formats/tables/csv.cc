// The format `csv`: a row for each list entry, or for each student of a matching.
#include "matching/formats/handlers.h"
#include "matching/formats/tables/csv_cells.h"
#include "matching/formats/tables/csv_table.h"
#include "matching/formats/tables/heading.h"
#include "matching/formats/tables/layouts/entry_rows.h"

namespace twobody {
namespace {

template <MarketSide Side>
bool IsTitleOfSide(std::string_view title) {
  const Heading heading = ReadHeading(title);
  return heading.is(ColumnRole::kWho) && heading.side == Side &&
         title.find_first_of("\"{") == title.npos;
}

constexpr std::array<CsvColumn, 2> kCsvMatchingColumns = {
    {{"student", true, IsTitleOfSide<MarketSide::kStudents>},
     {"hospital", true, IsTitleOfSide<MarketSide::kHospitals>}}};

std::string_view HospitalCell(const Names& names, HospitalId hospital) {
  return hospital == kNoHospital ? "" : names.hospitals[hospital];
}

void AppendHospitalRows(std::string& text, const Instance& instance, const Names& names,
                        HospitalId hospital) {
  const std::string quota = std::to_string(instance.quota(hospital));
  const auto append = [&](std::string_view rank, std::string_view student) {
    AppendCsvRow(text, {"hospital", names.hospitals[hospital], "", quota, rank, student, ""});
  };
  int32_t rank = 0;
  for (const StudentId id : instance.list(hospital)) {
    append(std::to_string(instance.rank_tie(hospital, rank++).begin + 1), names.students[id]);
  }
  if (rank == 0) append("", "");
}

void AppendCoupleRows(std::string& text, const Instance& instance, const Names& names,
                      CoupleId couple) {
  const auto append = [&](std::string_view rank, std::array<HospitalId, 2> hospitals) {
    AppendCsvRow(
        text, {instance.is_single(couple) ? "single" : "couple",
               names.students[StudentOf(couple, 0)], names.students[StudentOf(couple, 1)], "", rank,
               HospitalCell(names, hospitals[0]), HospitalCell(names, hospitals[1])});
  };
  const OptionId first = instance.options_begin(couple);
  for (OptionId id = first; id < instance.options_end(couple); ++id) {
    append(std::to_string(instance.option_tie(id).begin - first + 1), instance.option(id).hospital);
  }
  if (instance.options(couple).empty()) append("", {kNoHospital, kNoHospital});
}

absl::StatusOr<std::string> WriteCsv(const Instance& instance, const Names& names,
                                     const WriteOptions& /*options*/) {
  std::string text = "type,name,partner,quota,rank,choice,partner_choice\n";
  for (HospitalId id = 0; id < instance.num_hospitals(); ++id) {
    AppendHospitalRows(text, instance, names, id);
  }
  for (CoupleId id = 0; id < instance.num_couples(); ++id) {
    AppendCoupleRows(text, instance, names, id);
  }
  return text;
}

absl::Status ReadCsvMatching(std::string_view text, MatchingDraft& draft) {
  TWOBODY_ASSIGN_OR_RETURN(const CsvHeader header,
                           CsvHeader::Find(text, kCsvMatchingColumns, draft));
  const auto likeness = [&draft](CsvRow row) {
    return LikenessBy(draft.has_student(row[0]), draft.has_hospital(row[1]));
  };
  const auto assign = [&draft](CsvRow row) { return draft.Assign(row[0], row[1]); };
  return ForEachCsvRow(text, header, draft, {likeness, assign});
}

std::string WriteCsvMatching(const Instance& instance, const Names& names,
                             const Matching& matching) {
  std::string text = "student,hospital\n";
  for (StudentId id = 0; id < names.students.size(); ++id) {
    if (names.students[id].empty()) continue;
    AppendCsvRow(text,
                 {names.students[id], HospitalCell(names, HospitalOf(instance, matching, id))});
  }
  return text;
}

}  // namespace

const FormatHandlers kCsvFormat = {
    MayHoldEntryRows,
    nullptr,  // The reader of tables takes all the files at once.
    WriteCsv,
    [](std::string_view text, const Names&) { return CsvHeader::IsIn(text, kCsvMatchingColumns); },
    ReadCsvMatching,
    WriteCsvMatching};

}  // namespace twobody
