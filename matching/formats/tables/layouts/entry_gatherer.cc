#include "matching/formats/tables/layouts/entry_gatherer.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "matching/formats/reading/lexical.h"
#include "matching/limits.h"

namespace twobody {

EntryGatherer::EntryGatherer(Source& source, Lexicon& words) : source_(source), words_(words) {
  for (Side& side : sides_) side.table = {.columns = {{}}, .declares = true};
  sides_[1].table.is_other_side = true;
}

void EntryGatherer::AddQuotaColumn(std::string_view title) {
  sides_[1].table.columns.push_back({words_.Intern(title), {ColumnRole::kQuota}});
}

void EntryGatherer::AddColumn(std::string_view title) {
  for (Side& side : sides_)
    side.table.columns.push_back({words_.Intern(title), ReadHeading(title)});
  ++other_columns_;
}

void EntryGatherer::Open(MarketSide side, CellWord name, CellWord partner) {
  side_ = &sides_[static_cast<size_t>(side)];
  ListTable& table = side_->table;
  side_->list_of.resize(words_.size(), -1);
  list_ = side_->list_of[name];
  if (list_ >= 0 && table.partners[list_] == partner) return;
  list_ = side_->list_of[name] = table.rows();
  table.lines.push_back(source_.line());
  table.partners.push_back(partner);
  for (TableColumn& column : table.columns) column.cells.emplace_back();
  table.columns[0].cells.back() = name;
}

absl::Status EntryGatherer::SetQuota(std::string_view cell) {
  CellWord& known = side_->table.columns[1].cells[list_];
  if (words_[known] == cell) return absl::OkStatus();
  TWOBODY_ASSIGN_OR_RETURN(const int64_t quota, ReadWhole(source_, "quota", cell, kMaxQuota));
  const CellWord plain = words_.Intern(std::to_string(quota));
  if (known != kEmptyCell && known != plain) {
    return source_.Error("{} has the quota {} here, but {} above. Make them agree.",
                         Cited(words_[side_->table.columns[0].cells[list_]]), quota, words_[known]);
  }
  known = plain;
  return absl::OkStatus();
}

void EntryGatherer::SetCell(size_t column, std::string_view cell) {
  std::vector<TableColumn>& columns = side_->table.columns;
  CellWord& known = columns[columns.size() - other_columns_ + column].cells[list_];
  if (words_.means_nobody(known)) known = words_.Intern(Trimmed(cell));
}

void EntryGatherer::AddEntry(double rank, int32_t later, std::string_view choice,
                             std::string_view partner_choice) {
  side_->entries.push_back({list_, rank, later, static_cast<uint32_t>(source_.line()),
                            words_.Intern(choice),
                            partner_choice.empty() ? kEmptyCell : words_.Intern(partner_choice)});
}

// The rows `single,Cem,1,North` and `single,cem,2,Bay` are one list. Two lists that share a rank
// are two people's.
void EntryGatherer::MergeSpellings(Side& side) {
  ListTable& table = side.table;
  const std::vector<CellWord>& names = table.columns[0].cells;
  const auto entries_of = [&side](int32_t list) {
    return std::ranges::equal_range(side.entries, list, {}, &Entry::list);
  };
  absl::flat_hash_map<std::pair<CellWord, CellWord>, int32_t> first_of;
  std::vector<int32_t> moved_to(table.rows());
  std::vector<int32_t> kept;
  for (int32_t list = 0; list < table.rows(); ++list) {
    const int32_t twin =
        first_of
            .try_emplace({words_.folded(names[list]), words_.folded(table.partners[list])}, list)
            .first->second;
    const auto shares_rank = [&](const Entry& entry) {
      return std::ranges::binary_search(entries_of(twin), entry.rank, {}, &Entry::rank);
    };
    if (twin != list && !entries_of(list).empty() && !entries_of(twin).empty() &&
        std::ranges::none_of(entries_of(list), shares_rank) &&
        std::ranges::all_of(table.columns, [&](const TableColumn& column) {
          return !column.heading.is(ColumnRole::kQuota) || column.cells[list] == kEmptyCell ||
                 column.cells[list] == column.cells[twin];
        })) {
      moved_to[list] = moved_to[twin];
      source_.WarnAt(table.lines[list], "{} is read as {}.", Cited(words_[names[list]]),
                     Cited(words_[names[twin]]));
      continue;
    }
    if (twin != list && Trimmed(words_[names[list]]) == Trimmed(words_[names[twin]]) &&
        names[list] != names[twin]) {
      source_.WarnAt(table.lines[list],
                     "{} and {} are different names, because quotes keep their spaces.",
                     Cited(words_[names[list]]), Cited(words_[names[twin]]));
    }
    moved_to[list] = static_cast<int32_t>(kept.size());
    kept.push_back(list);
  }
  if (std::ssize(kept) == table.rows()) return;
  const auto keep = [&kept](auto& by_list) {
    for (size_t i = 0; i < kept.size(); ++i) by_list[i] = by_list[kept[i]];
    by_list.resize(kept.size());
  };
  keep(table.lines);
  keep(table.partners);
  for (TableColumn& column : table.columns) keep(column.cells);
  for (Entry& entry : side.entries) entry.list = moved_to[entry.list];
  std::ranges::sort(side.entries);
}

absl::Status EntryGatherer::FillLists(Side& side) const {
  side.table.entries.reserve(side.entries.size());
  auto entry = side.entries.begin();
  for (int32_t list = 0; list < side.table.rows(); ++list) {
    const auto first = entry;
    bool has_later = false;
    bool has_rows = false;
    for (int32_t place = 0; entry != side.entries.end() && entry->list == list; ++entry) {
      if (entry == first || entry->rank != entry[-1].rank || entry->later > 0) ++place;
      side.table.entries.push_back({entry->choice, place, entry->line, entry->partner_choice});
      has_later = has_later || entry->later > 0;
      has_rows = has_rows || entry->line != first->line;
      if (has_later && has_rows) {
        return source_.ErrorAt(
            entry->line,
            "{} has choices in further columns and in several rows, so their order is not known. "
            "Give each choice a row, or give the whole list in one.",
            Cited(words_[side.table.columns[0].cells[list]]));
      }
    }
    side.table.EndList();
  }
  return absl::OkStatus();
}

absl::StatusOr<std::vector<ListTable>> EntryGatherer::Finish(int64_t header_line) {
  std::vector<ListTable> tables;
  for (Side& side : sides_) {
    if (!std::ranges::is_sorted(side.entries)) std::ranges::sort(side.entries);
    MergeSpellings(side);
    TWOBODY_RETURN_IF_ERROR(FillLists(side));
    side.table.header_line = header_line;
    tables.push_back(std::move(side.table));
  }
  return tables;
}

}  // namespace twobody
