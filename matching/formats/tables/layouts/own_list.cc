// A file or sheet for each list, which is named after the list's owner: a column of names, in order
// or with a rank or score each.
#include <algorithm>

#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/layouts/layouts.h"
#include "matching/formats/tables/layouts/valued_lists.h"

namespace twobody {
namespace {

class OwnListReader {
 public:
  explicit OwnListReader(const GridSurvey& survey)
      : survey_(survey), grid_(survey.grid), words_(survey.words) {}

  // False if the grid has another layout.
  bool Read() { return FindOwner() && FindNames() && FindValues(); }

  TableReading Reading() const {
    TableReading reading = survey_.StartReading("a table for each list", "", top_);
    reading.is_one_list = true;
    ListTable& table = reading.tables.emplace_back();
    table.header_line = grid_.line(std::max(top_ - 1, 0));
    table.lines = {table.header_line};
    table.columns.emplace_back().cells.push_back(owner_);
    AddQuotaAbove(table);
    ValuedLists lists;
    ValueReader values;
    Source source(grid_.origin.place);
    for (int32_t row = top_; row < grid_.rows(); ++row) {
      const CellWord name = grid_.at(row, names_);
      if (name == kEmptyCell) continue;
      source.set_line(grid_.line(row));
      const absl::StatusOr<double> value =
          values_ < 0 ? row - top_ + 1
                      : values.Read(words_[grid_.at(row, values_)], "rank or score", source);
      reading.fault.Update(value.status());
      lists.Add(0, value.value_or(0), name, grid_.line(row));
    }
    reading.fault.Update(values.Finish());
    lists.Sort(1);
    const Heading title = values_ < 0 ? Heading{ColumnRole::kRank} : TitleOf(values_);
    lists.FillLists(title, survey_.options, grid_.origin.place, table, reading);
    return reading;
  }

 private:
  Heading TitleOf(int32_t column) const {
    return top_ == 0 ? Heading() : ReadHeading(words_[grid_.at(top_ - 1, column)]);
  }

  bool FindOwner() {
    std::string name = grid_.origin.name;
    std::string_view part = survey_.KnownPartOf(name);
    if (part.empty()) {
      std::ranges::replace(name, '_', ' ');
      part = survey_.KnownPartOf(name);
    }
    // A sheet called Students is nobody's, whichever other sheet has that word.
    const Heading heading = ReadHeading(part);
    if (part.empty() || (heading.words == 1 && !heading.is(ColumnRole::kUnknown))) return false;
    owner_ = words_.Intern(part);
    return true;
  }

  bool IsListed(CellWord word) const {
    return survey_.is_known(word) && words_.folded(word) != words_.folded(owner_);
  }

  // Names that are words come before numbers, which may be ranks.
  bool FindNames() {
    std::vector<std::pair<int32_t, int32_t>> known(grid_.width());
    // The other tables of this kind have the same notes and titles, which are known but no names.
    const int32_t first = top_ = survey_.titles >= 2 ? survey_.header + 1 : 0;
    for (int32_t row = first; row < grid_.rows(); ++row) {
      for (const auto [column, word] : grid_.row(row)) {
        const Heading& title = survey_.columns[column].heading;
        if (!IsListed(word) || title.is_rank_or_score() ||
            (first > 0 && title.is(ColumnRole::kAside)))
          continue;
        ++(words_.is_number(word) ? known[column].second : known[column].first);
      }
    }
    const auto best = std::ranges::max_element(known);
    const auto is_rival = [&](auto other) { return best->first > 0 ? other.first : other.second; };
    if (std::ranges::count_if(known, is_rival) != 1) return false;
    names_ = static_cast<int32_t>(best - known.begin());
    while (!IsListed(grid_.at(top_, names_))) ++top_;
    // A mistyped name at the top is no title.
    while (top_ > first && (first > 0 || MayBeEntry(top_ - 1))) --top_;
    return top_ < kRowsSearched;
  }

  bool MayBeEntry(int32_t row) const {
    const std::string_view cell = words_[grid_.at(row, names_)];
    return !cell.empty() && !grid_.follows_gap(row + 1) && CountTitles(grid_, row, words_) == 0 &&
           cell.find(words_[owner_]) == cell.npos;
  }

  bool FindValues() {
    std::vector<int32_t> ranks;
    std::vector<int32_t> scores;
    std::vector<int32_t> untitled;
    for (int32_t column = 0; column < grid_.width(); ++column) {
      const Heading title = TitleOf(column);
      if (column == names_ || title.is(ColumnRole::kIgnored)) continue;
      if (title.is(ColumnRole::kRank) || title.is(ColumnRole::kChoice)) {
        ranks.push_back(column);
      } else if (title.is(ColumnRole::kScore)) {
        scores.push_back(column);
      } else if (IsPartOfMarket(title.role)) {
        return false;
      } else if (title.is(ColumnRole::kUnknown) && words_.is_number(grid_.at(top_, column))) {
        untitled.push_back(column);
      }
    }
    const std::vector<int32_t>& found = !ranks.empty() ? ranks : scores.empty() ? untitled : scores;
    if (!found.empty()) values_ = found[0];
    return found.size() <= 1;
  }

  // As in a row `Places,2` above the list.
  void AddQuotaAbove(ListTable& table) const {
    for (int32_t row = 0; row < top_; ++row) {
      const std::span<const GridCell> cells = grid_.row(row);
      for (size_t i = 0; i < cells.size(); ++i) {
        const Heading heading = ReadHeading(words_[cells[i].word]);
        if (!heading.is(ColumnRole::kQuota)) continue;
        const CellWord quota = i + 1 < cells.size() ? cells[i + 1].word
                               : heading.number     ? words_.Intern(std::to_string(*heading.number))
                                                    : kEmptyCell;
        table.columns.emplace_back(TableColumn{cells[i].word, heading}).cells.push_back(quota);
      }
    }
  }

  const GridSurvey& survey_;
  const Grid& grid_;
  Lexicon& words_;
  CellWord owner_ = kEmptyCell;
  int32_t top_ = 0;  // The row of the first entry.
  int32_t names_ = 0;
  int32_t values_ = -1;
};

}  // namespace

void OfferOwnList(const GridSurvey& survey, TableReadings& readings) {
  OwnListReader reader(survey);
  if (reader.Read()) readings.push_back(reader.Reading());
}

}  // namespace twobody
