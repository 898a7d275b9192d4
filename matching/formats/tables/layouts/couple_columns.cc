// Couples with one list of pairs: two columns for the partners, and two for each of their options.
// The options stand side by side in one row, or in a row each with a rank.
#include <absl/container/flat_hash_map.h>
#include <absl/container/flat_hash_set.h>

#include <algorithm>
#include <array>

#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/layouts/layouts.h"
#include "matching/formats/tables/layouts/valued_lists.h"

namespace twobody {
namespace {

class CoupleColumnsReader {
 public:
  explicit CoupleColumnsReader(const GridSurvey& survey) : survey_(survey), words_(survey.words) {}

  // False if the grid has another layout.
  bool Read() {
    FindColumns();
    if (partners_[0] == nullptr || hospitals_.empty() || hospitals_.size() % 2 != 0) return false;
    if (hospitals_.size() == 2 && rank_ != nullptr) return !PartnersHaveRows();
    rank_ = nullptr;
    return PairColumnsByNumber();
  }

  TableReading Reading() const {
    TableReading reading = survey_.StartReading(
        rank_ == nullptr ? "two columns for each choice" : "a row for each option", "",
        survey_.header);
    reading.side = MarketSide::kStudents;
    std::vector<const ColumnSurvey*> taken = hospitals_;
    taken.push_back(partners_[1]);
    if (rank_ != nullptr) taken.push_back(rank_);
    ListTable& table = reading.tables.emplace_back(survey_.TableWithout(taken));
    rank_ == nullptr ? AddRowOfEachCouple(table) : AddRowOfEachOption(table, reading);
    return reading;
  }

 private:
  CellWord At(int32_t row, const ColumnSurvey* column) const {
    const CellWord cell = survey_.grid.at(row, column->column);
    return words_.means_nobody(cell) && !survey_.is_known(cell) ? kEmptyCell : cell;
  }

  void FindColumns() {
    using enum ColumnRole;
    const ColumnSurvey* last_person = nullptr;
    for (const ColumnSurvey& column : survey_.columns) {
      const Heading& heading = column.heading;
      const bool chooses = heading.is(kChoice) || heading.is(kPartnerChoice);
      const bool numbered_student = heading.side == MarketSide::kStudents && heading.number;
      if (heading.is(kIgnored) || heading.is(kEmail) || heading.is(kAside)) continue;
      if (heading.is(kRank) && !heading.number && column.holds_numbers()) {
        rank_ = &column;
      } else if (chooses || heading.side == MarketSide::kHospitals) {
        if (column.holds_names() || column.filled == 0) hospitals_.push_back(&column);
      } else if (column.filled > 0 && (heading.names_people() || heading.is(kPartner) ||
                                       numbered_student || heading.side == MarketSide::kStudents)) {
        // "Student A" and "Student B" differ only at their end.
        const bool follows = last_person != nullptr && !heading.names_people() &&
                             last_person->heading.role == heading.role;
        if (heading.is(kPartner) || follows) partners_ = {last_person, &column};
        last_person = &column;
      }
    }
  }

  // Then each has a list of their own, and the rank is that of the student.
  bool PartnersHaveRows() const {
    absl::flat_hash_set<CellWord> firsts;
    for (const int32_t row : survey_.body) firsts.insert(words_.folded(At(row, partners_[0])));
    firsts.erase(kEmptyCell);
    return std::ranges::any_of(survey_.body, [&](int32_t row) {
      return firsts.contains(words_.folded(At(row, partners_[1])));
    });
  }

  bool PairColumnsByNumber() {
    std::ranges::sort(hospitals_, {}, [](const ColumnSurvey* column) {
      const Heading& heading = column->heading;
      return std::tuple(heading.number, heading.is(ColumnRole::kPartnerChoice), column);
    });
    for (size_t i = 0; i < hospitals_.size(); ++i) {
      const std::optional<int32_t> number = hospitals_[i]->heading.number;
      const bool repeats = i > 0 && number == hospitals_[i - 1]->heading.number;
      if (!number || repeats != (i % 2 == 1)) return false;
    }
    return !PartnersHaveRows();
  }

  TableEntry OptionAt(int32_t row, size_t pair, int32_t place) const {
    return {At(row, hospitals_[2 * pair]), place, survey_.grid.line(row),
            At(row, hospitals_[2 * pair + 1])};
  }

  void AddRowOfEachCouple(ListTable& table) const {
    for (const int32_t row : survey_.body) {
      table.partners.push_back(At(row, partners_[1]));
      for (size_t pair = 0; 2 * pair < hospitals_.size(); ++pair) {
        const TableEntry entry = OptionAt(row, pair, static_cast<int32_t>(pair));
        if (entry.name != kEmptyCell || entry.partner_choice != kEmptyCell)
          table.entries.push_back(entry);
      }
      table.EndList();
    }
  }

  // Names that are written once for several rows hold for those below them.
  void AddRowOfEachOption(ListTable& table, TableReading& reading) const {
    absl::flat_hash_map<std::pair<CellWord, CellWord>, int32_t> couple_of;
    ValuedLists lists;
    ValueReader values;
    Source source(survey_.grid.origin.place);
    int32_t couple = 0;
    for (size_t at = 0; at < survey_.body.size(); ++at) {
      const int32_t row = survey_.body[at];
      const std::pair names(words_.folded(At(row, partners_[0])),
                            words_.folded(At(row, partners_[1])));
      if (at == 0 || names != std::pair(kEmptyCell, kEmptyCell)) {
        const auto [found, is_new] = couple_of.try_emplace(names, table.partners.size());
        couple = found->second;
        if (is_new) {
          table.partners.push_back(At(row, partners_[1]));
          table.lines[couple] = table.lines[at];
          for (TableColumn& column : table.columns) column.cells[couple] = column.cells[at];
        }
      }
      source.set_line(survey_.grid.line(row));
      const absl::StatusOr<double> value = values.Read(words_[At(row, rank_)], "rank", source);
      reading.fault.Update(value.status());
      lists.Add(couple, value.value_or(0), /*name=*/row, survey_.grid.line(row));
    }
    table.lines.resize(table.partners.size());
    for (TableColumn& column : table.columns) column.cells.resize(table.rows());
    reading.fault.Update(values.Finish());
    lists.Sort(table.rows());
    lists.FillLists(rank_->heading, survey_.options, source.place(), table, reading);
    for (TableEntry& entry : table.entries) entry = OptionAt(entry.name, 0, entry.place);
  }

  const GridSurvey& survey_;
  const Lexicon& words_;
  std::array<const ColumnSurvey*, 2> partners_ = {};
  std::vector<const ColumnSurvey*> hospitals_;  // The first partner's and the second's, in turn.
  const ColumnSurvey* rank_ = nullptr;
};

}  // namespace

void OfferCoupleColumns(const GridSurvey& survey, TableReadings& readings) {
  CoupleColumnsReader reader(survey);
  if (survey.columns.size() < GridSurvey::kMostOtherColumns && reader.Read())
    readings.push_back(reader.Reading());
}

}  // namespace twobody
