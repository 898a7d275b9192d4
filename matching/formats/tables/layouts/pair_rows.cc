// A row for each pair of a student and a hospital, with one side's rank or score, or with both's.
#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <array>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/layouts/layouts.h"
#include "matching/formats/tables/layouts/valued_lists.h"
#include "matching/formats/tables/title_claims.h"

namespace twobody {
namespace {

class PairRowsReader {
 public:
  explicit PairRowsReader(const GridSurvey& survey) : survey_(survey), words_(survey.words) {}

  // False if the grid has another layout.
  bool Read() {
    if (!FindColumns()) return false;
    std::vector<const ColumnSurvey*> taken = values_;
    taken.insert(taken.end(), names_.begin(), names_.end());
    const ListTable facts = survey_.TableWithout(taken);
    for (const int party : {0, 1}) GroupRows(party);
    if (tables_[0].rows() == std::ssize(survey_.body) && tables_[1].rows() == tables_[0].rows() &&
        !(names_[0]->heading.side && names_[1]->heading.side)) {
      return false;
    }
    for (const TableColumn& column : facts.columns) AddFact(column);
    return true;
  }

  // The first column of values is that of `party`, and any second one the other's.
  TableReading Reading(int party) const {
    TableReading reading = survey_.StartReading(
        "a row for each pair",
        "put the column of the lists' owners first, and their ranks before the other side's",
        survey_.header);
    reading.fault = fault_;
    reading.doubt = 1 + party;
    for (size_t i = 0; i < 2; ++i) {
      const int owner = i == 0 ? party : 1 - party;
      if (i >= values_.size() && tables_[owner].columns.size() == 1) continue;
      ListTable& table = reading.tables.emplace_back(tables_[owner]);
      table.is_other_side = i == 1;
      if (i >= values_.size()) continue;
      const Heading& title = values_[i]->heading;
      ValuedLists lists = ListsOf(owner, *values_[i], reading);
      if (!lists.CountUp() && ListsOf(1 - owner, *values_[i], reading).CountUp())
        reading.doubt += 8;
      // Beside a rank, a score is more likely what the hospital gives.
      const bool by_students = table.columns[0].heading.side == MarketSide::kStudents;
      if (values_.size() == 2 && title.is(ColumnRole::kScore) && by_students) reading.doubt += 2;
      if (!title.is(ColumnRole::kScore)) reading.fault.Update(RefuseSplitList(lists, table));
      const MatrixValues values =
          lists.FillLists(title, survey_.options, survey_.grid.origin.place, table, reading);
      const std::string_view text = words_[values_[i]->title];
      if (StatedOrder(text).value_or(values) != values) {
        reading.fault.Update(
            Source(survey_.grid.origin.place)
                .ErrorAt(table.header_line, "{}", ContraryOrderMessage(text, values)));
      }
      reading.layout +=
          fmt::format(", {} as the {} that each {} gives", Cited(words_[values_[i]->title]),
                      WordFor(values), Cited(words_[names_[owner]->title]));
    }
    return reading;
  }

 private:
  bool FindColumns() {
    std::vector<const ColumnSurvey*> names;
    std::vector<const ColumnSurvey*> others;
    const bool names_both = std::ranges::count(survey_.columns, ColumnRole::kWho, [](auto& column) {
                              return column.heading.role;
                            }) >= 2;
    for (const ColumnSurvey& column : survey_.columns) {
      const Heading& heading = column.heading;
      if (column.filled == 0) continue;
      if (heading.number && heading.is(ColumnRole::kChoice)) return false;
      const bool is_choice = heading.is(ColumnRole::kChoice);
      if ((heading.is_rank_or_score() || (is_choice && (names_both || names.size() >= 2))) &&
          column.holds_numbers()) {
        values_.push_back(&column);
      } else if (heading.names_people() || is_choice) {
        names.push_back(&column);
      } else if (column.title != kEmptyCell && heading.is(ColumnRole::kUnknown)) {
        others.push_back(&column);
      }
    }
    if (names.size() == 2 && values_.empty() && others.size() == 1 && others[0]->holds_numbers() &&
        names[0]->heading.side && names[1]->heading.side) {
      values_ = others;
    }
    if (names.size() < 2) {
      std::ranges::copy_if(others, std::back_inserter(names), &ColumnSurvey::holds_names);
    }
    if (values_.empty() || values_.size() > 2 || names.size() < 2) return false;
    return ChooseNames(names);
  }

  // Of several columns for one side, such as an id and a name, the one that other tables know best.
  bool ChooseNames(const std::vector<const ColumnSurvey*>& candidates) {
    for (const ColumnSurvey* const column : candidates) {
      const bool chooses = column->heading.is(ColumnRole::kChoice);
      if (!column->heading.side && !chooses) continue;
      const bool is_first =
          names_[0] == nullptr || (!chooses && column->heading.side == names_[0]->heading.side);
      const ColumnSurvey*& chosen = names_[is_first ? 0 : 1];
      if (chosen == nullptr || column->known > chosen->known) chosen = column;
    }
    if (names_[1] == nullptr) {
      const auto other = std::ranges::find_if(candidates, [this](const ColumnSurvey* column) {
        return column != names_[0] && !column->heading.side;
      });
      if (other == candidates.end() || (names_[0] == nullptr && candidates.size() > 2))
        return false;
      names_ = {*other, names_[0] == nullptr ? candidates[1] : names_[0]};
    }
    std::ranges::sort(names_);
    return true;
  }

  // A name that is written once for several rows, as in a merged cell, holds for those below it.
  void GroupRows(int party) {
    ListTable& table = tables_[party];
    table.header_line = survey_.grid.line(survey_.header);
    TableColumn& names =
        table.columns.emplace_back(TableColumn{names_[party]->title, names_[party]->heading});
    absl::flat_hash_map<CellWord, int32_t> group_of;
    CellWord name = kEmptyCell;
    for (const int32_t row : survey_.body) {
      const CellWord cell = survey_.grid.at(row, names_[party]->column);
      if (cell != kEmptyCell || party == 1) name = cell;
      if (words_.means_nobody(name) && party == 1 && !survey_.is_known(name)) {
        groups_[party].push_back(-1);
        continue;
      }
      const auto [group, is_new] = group_of.try_emplace(words_.folded(name), table.rows());
      groups_[party].push_back(group->second);
      if (!is_new) continue;
      names.cells.push_back(name);
      table.lines.push_back(survey_.grid.line(row));
    }
  }

  // A quota belongs to the hospital, and anything else to the first party.
  void AddFact(const TableColumn& column) {
    const bool is_quota = column.heading.is(ColumnRole::kQuota);
    const bool is_partner = column.heading.is(ColumnRole::kPartner);
    if (column.is_joined || column.heading.names_people()) return;
    if (!is_partner && !column.heading.is(ColumnRole::kIgnored)) RefuseVetoes(column);
    const MarketSide side = is_quota ? MarketSide::kHospitals : MarketSide::kStudents;
    const bool of_second =
        names_[1]->heading.side == side || names_[0]->heading.side == OtherSide(side);
    const int party = (is_quota || is_partner) && of_second ? 1 : 0;
    TableColumn fact = {column.title, column.heading, std::vector<CellWord>(tables_[party].rows())};
    for (size_t at = 0; at < column.cells.size(); ++at) {
      if (groups_[party][at] < 0 || words_.means_nobody(column.cells[at])) continue;
      CellWord& cell = fact.cells[groups_[party][at]];
      if ((is_quota || is_partner) && cell != kEmptyCell &&
          words_.folded(cell) != words_.folded(column.cells[at])) {
        fault_.Update(Source(survey_.grid.origin.place)
                          .ErrorAt(survey_.grid.line(survey_.body[at]),
                                   "{} is {} here, but {} above. Make them agree.",
                                   Cited(words_[column.title]), Cited(words_[column.cells[at]]),
                                   Cited(words_[cell])));
      }
      cell = column.cells[at];
    }
    tables_[party].columns.push_back(std::move(fact));
  }

  // A note such as "Do not rank", or a column such as "Acceptable", takes a pair off its list.
  void RefuseVetoes(const TableColumn& column) {
    const bool judges = column.heading.stem == "acceptable" || RulesOut(words_[column.title]);
    for (size_t at = 0; at < column.cells.size() && fault_.ok(); ++at) {
      const CellWord cell = words_.folded(column.cells[at]);
      const std::string_view text = words_[cell];
      const bool vetoes = judges ? cell != words_.folded(column.cells[0])
                                 : text.starts_with("do not rank") || text.starts_with("veto") ||
                                       text == "dnr" || text == "unacceptable" ||
                                       text == "not acceptable";
      if (!vetoes) continue;
      fault_ =
          Source(survey_.grid.origin.place)
              .ErrorAt(survey_.grid.line(survey_.body[at]),
                       "the column {} seems to rule some pairs out. Remove their rows, and add "
                       "`ignore` to its title.",
                       Cited(words_[column.title]));
    }
  }

  ValuedLists ListsOf(int owner, const ColumnSurvey& column, TableReading& reading) const {
    ValuedLists lists;
    ValueReader values;
    Source source(survey_.grid.origin.place);
    for (size_t at = 0; at < survey_.body.size(); ++at) {
      const CellWord cell = survey_.grid.at(survey_.body[at], column.column);
      const int32_t other = groups_[1 - owner][at];
      if (groups_[owner][at] < 0 || other < 0) continue;
      source.set_line(survey_.grid.line(survey_.body[at]));
      if (words_.means_nobody(cell) && (cell != kEmptyCell || values_.size() == 2)) continue;
      const absl::StatusOr<double> value =
          cell == kEmptyCell
              ? source.Error("this pair has no {}. Give it one, or write NA to rule the pair out.",
                             Cited(words_[column.title]))
              : values.Read(words_[cell], "rank or score", source);
      reading.fault.Update(value.status());
      lists.Add(groups_[owner][at], value.value_or(0), tables_[1 - owner].columns[0].cells[other],
                source.line());
    }
    reading.fault.Update(values.Finish());
    lists.Sort(tables_[owner].rows());
    return lists;
  }

  // Each row repeats its owner's name, so a slip in one would make a new person with that choice.
  absl::Status RefuseSplitList(const ValuedLists& lists, const ListTable& table) const {
    const auto name = [&](int32_t row) { return words_[table.columns[0].cells[row]]; };
    const auto rows = lists.FindSplitList([&](int32_t one, int32_t other) {
      NearestName nearest(name(one));
      nearest.Offer(name(other));
      // Numbered names, such as s10 and s11, look alike without any slip.
      const auto is_known = [&](int32_t row) {
        return survey_.is_known(table.columns[0].cells[row]);
      };
      return !nearest.best().empty() && !(is_known(one) && is_known(other));
    });
    if (!rows) return absl::OkStatus();
    const auto [shorter, longer] = *rows;
    return Source(survey_.grid.origin.place)
        .ErrorAt(table.lines[shorter],
                 "{} has just the ranks that {} lacks, so the two may be one. Mend the name, or if "
                 "they are two, count the ranks of each from 1.",
                 Cited(name(shorter)), Cited(name(longer)));
  }

  const GridSurvey& survey_;
  const Lexicon& words_;
  std::vector<const ColumnSurvey*> values_;
  // Each by party: the one whose names are further left, and the other.
  std::array<const ColumnSurvey*, 2> names_ = {};
  std::array<ListTable, 2> tables_;
  std::array<std::vector<int32_t>, 2> groups_;  // For each row of the body, its row in the table.
  absl::Status fault_;
};

}  // namespace

void OfferPairRows(const GridSurvey& survey, TableReadings& readings) {
  PairRowsReader reader(survey);
  if (!reader.Read()) return;
  for (const int party : {0, 1}) readings.push_back(reader.Reading(party));
}

}  // namespace twobody
