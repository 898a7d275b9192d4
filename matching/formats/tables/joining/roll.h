// The students, or the hospitals, of all a market's tables.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"
#include "matching/formats/tables/joining/placement.h"

namespace twobody {

inline constexpr int32_t kNoMember = -1;

// A row of a table.
struct TableRow {
  const PlacedTable* placed = nullptr;
  int32_t row = 0;

  // For messages about it.
  Source source() const {
    Source at(placed->origin->place);
    at.set_line(placed->table->lines[row]);
    return at;
  }
};

// A student or a hospital.
struct Member {
  CellWord name;
  TableRow home;  // Its first row, which has its list if any does.

  std::span<const TableEntry> list() const { return home.placed->table->list(home.row); }
};

// One cell of a table, about a member.
struct MemberFact {
  int32_t member;
  TableRow row;
  const TableColumn* column;
  CellWord cell;
};

class Roll {
 public:
  // The arguments outlive this.
  Roll(const Placement& placement, MarketSide side, const Lexicon& words);
  // Those with lists come first. Fails if someone has two lists, or two rows in one table.
  absl::Status Enrol();

  MarketSide side() const { return side_; }
  int32_t size() const { return static_cast<int32_t>(members_.size()); }
  const Member& operator[](int32_t member) const { return members_[member]; }
  std::string_view name(int32_t member) const {
    return member == kNoMember ? "" : words_[members_[member].name];
  }
  std::span<const PlacedTable* const> tables() const { return tables_; }
  // kNoMember for a row that is empty.
  int32_t MemberIn(const PlacedTable& placed, int32_t row) const;
  bool is_mentioned(int32_t member) const {
    return mentioned_[words_.folded(members_[member].name)];
  }

  // The member of this name; or of this name in another spelling, if only one fits.
  int32_t Find(CellWord word) const {
    if (by_word_[word] != kNoMember || words_.means_nobody(word)) return by_word_[word];
    return std::max(kNoMember, by_folded_[words_.folded(word)]);
  }
  // For a word that Find does not know.
  absl::Status Unknown(CellWord word, const Source& where) const;

  // Every cell, empty or not, of the columns that have this role and do not name the rows.
  std::vector<MemberFact> Facts(ColumnRole role) const;

 private:
  static constexpr int32_t kSeveralMembers = -2;

  absl::Status EnrolRow(TableRow row, CellWord name, std::vector<TableRow>& last_row);
  bool HoldsTwoNames(std::string_view cell) const;
  absl::Status Twice(const Member& member, TableRow first, TableRow again) const;

  MarketSide side_;
  const Lexicon& words_;
  std::vector<const PlacedTable*> tables_;
  std::vector<Member> members_;
  // By word.
  std::vector<int32_t> by_word_;
  std::vector<int32_t> by_folded_;
  std::vector<bool> mentioned_;
  std::vector<bool> mentioned_exactly_;
};

}  // namespace twobody
