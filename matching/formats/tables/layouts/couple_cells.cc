#include "matching/formats/tables/layouts/couple_cells.h"

#include <algorithm>
#include <array>
#include <optional>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/layouts/list_cell.h"

namespace twobody {
namespace {

using TwoNames = std::array<std::string_view, 2>;

// As Python prints a name.
std::string_view WithoutQuotes(std::string_view text) {
  text = Trimmed(text);
  const bool quoted =
      text.size() > 1 && text[0] == text.back() && (text[0] == '\'' || text[0] == '"');
  return quoted ? text.substr(1, text.size() - 2) : text;
}

// Cuts the text at the first mark that leaves two halves that `fit`.
std::optional<TwoNames> HalvesOf(std::string_view text, bool at_comma,
                                 absl::FunctionRef<bool(std::string_view)> fit) {
  constexpr size_t kLongestPair = 400;
  if (text.size() > kLongestPair) return std::nullopt;
  if (ListCellSplitter::IsWrapped(text)) {
    text = text.substr(1, text.size() - 2);
    at_comma = true;
  }
  for (const std::string_view mark : {"&", "+", "/", " and ", ","}) {
    if (mark == "," && !at_comma) continue;
    for (size_t at = text.find(mark); at != text.npos; at = text.find(mark, at + 1)) {
      const TwoNames halves = {WithoutQuotes(text.substr(0, at)),
                               WithoutQuotes(text.substr(at + mark.size()))};
      if (fit(halves[0]) && fit(halves[1])) return halves;
    }
  }
  return std::nullopt;
}

std::optional<TwoNames> HospitalPairIn(const GridSurvey& survey, std::string_view text,
                                       bool one_choice) {
  const auto is_known = [&](std::string_view name) {
    return survey.words.IsKnownBeyond(survey.grid.origin.source, name);
  };
  if (is_known(text) || MeansNobody(text)) return std::nullopt;
  return HalvesOf(text, one_choice,
                  [&](std::string_view half) { return MeansNobody(half) || is_known(half); });
}

// The options of a list in one cell, as `North / Bay; Bay / Bay` or `(North, Bay) (Bay, Bay)`.
void CutIntoOptions(std::string_view text, std::vector<std::string_view>& options) {
  if (text.starts_with('[') && text.ends_with(']')) text = text.substr(1, text.size() - 2);
  while (!text.empty()) {
    const bool wrapped = text.starts_with('(') && text.find(')') != text.npos;
    const size_t end = wrapped ? text.find(')') + 1 : text.find_first_of("\n;|>");
    options.push_back(Trimmed(text.substr(0, end)));
    text.remove_prefix(std::min(text.find_first_not_of(" ,\n;|>", end), text.size()));
  }
}

// The partner, who is taken out of the table's columns. The row is a couple's only if it has one.
CellWord TakePartner(const GridSurvey& survey, int32_t row, bool from_column, ListTable& table) {
  for (TableColumn& column : table.columns) {
    CellWord& cell = column.cells[row];
    const bool of_partners = column.heading.is(ColumnRole::kPartner);
    if (survey.words.means_nobody(cell)) continue;
    if (of_partners || column.heading.names_people()) {
      const auto names = HalvesOf(survey.words[cell], /*at_comma=*/false,
                                  [](std::string_view half) { return !half.empty(); });
      if (names && !survey.is_known(cell)) {
        cell = survey.words.Intern((*names)[0]);
        if (of_partners) column.heading.role = ColumnRole::kName;
        return survey.words.Intern((*names)[1]);
      }
    }
    if (of_partners && from_column && &column != table.columns.data())
      return std::exchange(cell, kEmptyCell);
  }
  return kEmptyCell;
}

}  // namespace

bool AppendCoupleOfCells(const GridSurvey& survey, std::span<const GridCell> cells, bool one_choice,
                         ListTable& table, absl::Status& fault) {
  Lexicon& words = survey.words;
  if (cells.empty() || survey.is_known(cells[0].word)) return false;
  const std::string_view first = words[cells[0].word];
  if (first.find_first_of(one_choice ? "&+/, " : "&+/(") == first.npos) return false;
  std::vector<std::string_view> options;
  for (const GridCell cell : cells) {
    one_choice ? options.push_back(words[cell.word]) : CutIntoOptions(words[cell.word], options);
  }
  if (options.empty() || !HospitalPairIn(survey, options[0], one_choice)) return false;
  const auto row = static_cast<int32_t>(table.list_begin.size()) - 1;
  const CellWord partner = TakePartner(survey, row, one_choice, table);
  if (partner == kEmptyCell) return false;
  table.partners.resize(table.rows());
  table.partners[row] = partner;
  int32_t place = 0;
  for (const std::string_view option : options) {
    if (MeansNobody(option) && !EndsList(option)) continue;
    const std::optional<TwoNames> pair =
        EndsList(option) ? TwoNames{option} : HospitalPairIn(survey, option, one_choice);
    if (!pair) {
      fault.Update(
          Source(survey.grid.origin.place)
              .ErrorAt(table.lines[row],
                       "{} is a couple's choice, but no pair of hospitals. Mend the names, "
                       "and write it like `North / Bay`, or `North / -` for one post.",
                       Cited(option)));
      continue;
    }
    table.entries.push_back(
        {words.Intern((*pair)[0]), ++place, table.lines[row], words.Intern((*pair)[1])});
  }
  table.EndList();
  return true;
}

}  // namespace twobody
