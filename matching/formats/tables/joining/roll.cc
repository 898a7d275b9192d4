#include "matching/formats/tables/joining/roll.h"

#include <algorithm>
#include <array>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/roster.h"

namespace twobody {

Roll::Roll(const Placement& placement, MarketSide side, const Lexicon& words)
    : side_(side),
      words_(words),
      by_word_(words.size(), kNoMember),
      by_folded_(words.size(), kNoMember),
      mentioned_(words.size()),
      mentioned_exactly_(words.size()) {
  for (const bool with_lists : {true, false}) {
    for (const PlacedTable& placed : placement) {
      if (placed.side == side && placed.table->has_lists() == with_lists)
        tables_.push_back(&placed);
    }
  }
  for (const PlacedTable& placed : placement) {
    if (placed.side == side) continue;
    for (const TableEntry& entry : placed.table->entries) {
      for (const CellWord word : {entry.name, entry.partner_choice}) {
        mentioned_exactly_[word] = mentioned_[words.folded(word)] = true;
      }
    }
  }
}

absl::Status Roll::Enrol() {
  std::vector<TableRow> last_row;  // By member.
  for (const PlacedTable* const placed : tables_) {
    const ListTable& table = *placed->table;
    if (placed->names.rival >= 0) {
      return Source(placed->origin->place)
          .ErrorAt(table.header_line,
                   "the other side's lists may name each {} by {} or by {}. Add `ignore` to the "
                   "title of "
                   "the one that they do not use.",
                   NounFor(side_), Cited(words_[table.columns[placed->names.column].title]),
                   Cited(words_[table.columns[placed->names.rival].title]));
    }
    for (int32_t row = 0; row < table.rows(); ++row) {
      TWOBODY_RETURN_IF_ERROR(EnrolRow({placed, row}, placed->name(row), last_row));
      if (table.partners.empty() || table.partners[row] == kEmptyCell) continue;
      TWOBODY_RETURN_IF_ERROR(EnrolRow({placed, row}, table.partners[row], last_row));
    }
  }
  return absl::OkStatus();
}

absl::Status Roll::EnrolRow(TableRow row, CellWord name, std::vector<TableRow>& last_row) {
  const ListTable& table = *row.placed->table;
  if (name == kEmptyCell) {
    const bool states_fact = std::ranges::any_of(table.columns, [&](const TableColumn& column) {
      return column.heading.is(ColumnRole::kPartner) && !words_.means_nobody(column.cells[row.row]);
    });
    // A lone number is the sum of its column.
    const bool has_partner = !table.partners.empty() && table.partners[row.row] != kEmptyCell;
    if (table.list(row.row).empty() && !states_fact && !has_partner) return absl::OkStatus();
    return row.source().Error("a {} has no name here. Give it one.", NounFor(side_));
  }
  int32_t& twin = by_folded_[words_.folded(name)];
  int32_t member = by_word_[name];
  // Two spellings are two people only if the other side's lists have both.
  if (member == kNoMember && twin >= 0 && !table.declares &&
      !(mentioned_exactly_[name] && mentioned_exactly_[members_[twin].name] &&
        last_row[twin].placed == row.placed)) {
    member = by_word_[name] = twin;
  }
  if (member == kNoMember) {
    by_word_[name] = size();
    twin = twin == kNoMember ? size() : kSeveralMembers;
    members_.push_back({name, row});
    last_row.push_back(row);
    return absl::OkStatus();
  }
  if (last_row[member].placed == row.placed) return Twice(members_[member], last_row[member], row);
  if (table.has_lists()) return Twice(members_[member], members_[member].home, row);
  last_row[member] = row;
  return absl::OkStatus();
}

absl::Status Roll::Twice(const Member& member, TableRow first, TableRow again) const {
  const Source here = again.source();
  const Source there = first.source();
  const std::string who = fmt::format("the {} {}", NounFor(side_), Cited(words_[member.name]));
  if (here.place() != there.place()) {
    return here.Error("{} has a list here, and another at {}:{}. Keep one.{}", who, there.place(),
                      there.line(), HintToIgnore(*again.placed->origin));
  }
  if (again.placed->table->declares) {
    return here.Error("{} is declared twice, first on line {}. Remove or rename one.", who,
                      there.line());
  }
  if (here.line() == there.line())
    return here.Error("{} is given twice in this line. Keep one.", who);
  return here.Error(
      "{} has two rows, {} and {}. Keep the one that counts, or tell the two apart by name.", who,
      there.line(), here.line());
}

int32_t Roll::MemberIn(const PlacedTable& placed, int32_t row) const {
  return by_word_[placed.name(row)];
}

bool Roll::HoldsTwoNames(std::string_view cell) const {
  const size_t mark = cell.find_first_of("/&+,;");
  if (mark == cell.npos) return false;
  const std::array ends = {Trimmed(cell.substr(0, mark)),
                           Trimmed(cell.substr(cell.find_last_of("/&+,;") + 1))};
  return std::ranges::all_of(ends, [this](std::string_view end) {
    return std::ranges::any_of(members_, [&](auto& member) { return words_[member.name] == end; });
  });
}

absl::Status Roll::Unknown(CellWord word, const Source& where) const {
  constexpr std::string_view kCouplesAdvice =
      "For a couple, give each partner a row, and name the other in a column `Partner`.";
  const std::string who = fmt::format("the {} {}", NounFor(side_), Cited(words_[word]));
  if (by_folded_[words_.folded(word)] == kSeveralMembers) {
    return where.Error(
        "{} fits several names that differ only in their spelling. Write it exactly.", who);
  }
  if (HoldsTwoNames(words_[word])) {
    return where.Error(
        "{} has several names, where one is expected. Give each a place of its own, or write a tie "
        "like `Ana = Bo`. {}",
        Cited(words_[word]), kCouplesAdvice);
  }
  NameList names;
  for (const Member& member : members_) {
    const std::string_view name = words_[member.name];
    const size_t mark = name.find(" & ");
    if (mark != name.npos &&
        (name.substr(0, mark) == words_[word] || name.substr(mark + 3) == words_[word])) {
      return where.Error("{} is only a part of the name {}. {}", who, Cited(name), kCouplesAdvice);
    }
    names.Add(name);
  }
  std::string hint = NearestHint(words_[word], names);
  const auto longer = std::ranges::find_if(members_, [&](const Member& member) {
    return words_[member.name].starts_with(fmt::format("{} ", words_[word]));
  });
  if (hint.empty() && longer != members_.end())
    hint = fmt::format(" Did you mean {}?", Cited(words_[longer->name]));
  if (tables_.empty() || tables_[0]->table->declares) {
    return where.Error("{} is never declared.{} Declare it, or mend the name.", who, hint);
  }
  return where.Error("{} is not in {}.{} Mend the name, add it there, or remove it here.", who,
                     tables_[0]->origin->place, hint);
}

std::vector<MemberFact> Roll::Facts(ColumnRole role) const {
  std::vector<MemberFact> facts;
  for (const PlacedTable* const placed : tables_) {
    for (const TableColumn& column : placed->table->columns) {
      if (!column.heading.is(role) || &column == &placed->table->columns[placed->names.column])
        continue;
      for (int32_t row = 0; row < placed->table->rows(); ++row) {
        const int32_t member = MemberIn(*placed, row);
        if (member != kNoMember)
          facts.push_back({member, {placed, row}, &column, column.cells[row]});
      }
    }
  }
  return facts;
}

}  // namespace twobody
