// Nothing that looks like part of the market is dropped in silence.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/joining/joint.h"
#include "matching/formats/tables/layouts/list_cell.h"
#include "matching/formats/tables/title_claims.h"

namespace twobody {
namespace {

class LeftOutAuditor {
 public:
  LeftOutAuditor(Joint& joint, const Roll& own, const Roll& other, const PlacedTable& placed)
      : joint_(joint),
        words_(joint.words),
        own_(own),
        other_(other),
        placed_(placed),
        header_(placed.origin->place) {
    header_.set_line(placed.table->header_line);
  }

  absl::Status Audit(std::vector<std::string>& left_alone) {
    TWOBODY_RETURN_IF_ERROR(AuditRows());
    const std::vector<TableColumn>& columns = placed_.table->columns;
    const TableColumn& names = columns[placed_.names.column];
    for (const TableColumn& column : columns) {
      const bool in_names = names.is_joined && (column.heading.is(ColumnRole::kFirstName) ||
                                                column.heading.is(ColumnRole::kLastName));
      if (&column == &names || column.is_joined || in_names ||
          std::ranges::count(joint_.used_columns, &column) > 0 ||
          std::ranges::all_of(column.cells,
                              [this](CellWord cell) { return words_.means_nobody(cell); })) {
        continue;
      }
      const size_t warnings = joint_.warnings.size();
      TWOBODY_RETURN_IF_ERROR(AuditColumn(column));
      const std::string title = Cited(words_[column.title]);
      if (warnings == joint_.warnings.size() && column.title != kEmptyCell &&
          !placed_.table->declares && std::ranges::count(left_alone, title) == 0) {
        left_alone.push_back(title);
      }
    }
    return absl::OkStatus();
  }

 private:
  absl::Status AuditRows() {
    for (const auto& [line, cells] : placed_.reading->title_rows) {
      const auto names = std::ranges::count_if(cells, [this](CellWord cell) {
        return own_.Find(cell) != kNoMember || other_.Find(cell) != kNoMember;
      });
      if (names < 2) continue;
      return header_.ErrorAt(line,
                             "this row stands above the header, but has names of the market. Move "
                             "it below the header, or remove it.");
    }
    const ListTable& table = *placed_.table;
    if (table.declares || table.rows() == 0) return absl::OkStatus();
    TWOBODY_RETURN_IF_ERROR(RefuseTableOfOutsiders());
    std::vector<int32_t> strangers;
    std::vector<int32_t> without_list;
    for (int32_t row = 0; row < table.rows(); ++row) {
      const int32_t member = own_.MemberIn(placed_, row);
      if (member == kNoMember || own_[member].home.placed != &placed_ || !table.list(row).empty())
        continue;
      if (!own_.is_mentioned(member)) {
        TWOBODY_RETURN_IF_ERROR(RefuseSubheading(own_[member]));
        strangers.push_back(member);
      }
      if (!table.has_lists() && own_.tables()[0]->table->has_lists())
        without_list.push_back(member);
    }
    if (!table.has_lists() && std::ssize(strangers) == table.rows() && own_.tables().size() > 1) {
      return header_.FileError(
          "no other table has any of these names, such as {}. If they are supervisors or regions, "
          "their limits are not supported, so leave this table out. Otherwise mend the names.",
          Cited(own_.name(strangers[0])));
    }
    if (!without_list.empty()) {
      joint_.Warn(own_[without_list[0]].home.source(),
                  "{} no list in {}, and so no match. For example, {}.",
                  Counted(without_list.size(), fmt::format("{} has", NounFor(own_.side())),
                          fmt::format("{}s have", NounFor(own_.side()))),
                  own_.tables()[0]->origin->place, Cited(own_.name(without_list[0])));
    } else if (!strangers.empty() && table.has_lists()) {
      joint_.Warn(own_[strangers[0]].home.source(),
                  "{} read with an empty list, and on no list, such as {}. If that is a note or a "
                  "title, remove it.",
                  Counted(strangers.size(), fmt::format("{} is", NounFor(own_.side())),
                          fmt::format("{}s are", NounFor(own_.side()))),
                  Cited(own_.name(strangers[0])));
    }
    return absl::OkStatus();
  }

  // A row with nothing but "Group A" would count as one more student who is unmatched.
  absl::Status RefuseSubheading(const Member& member) const {
    const auto filled = std::ranges::count_if(placed_.table->columns, [&](auto& column) {
      return !column.is_joined && column.cells[member.home.row] != kEmptyCell;
    });
    if (filled > 1 || !LooksLikeSubheading(words_[member.name])) return absl::OkStatus();
    return member.home.source().Error(
        "{} has no list and is on no list, so it seems to be a title or a note. Remove the row. If "
        "it is a {}, write `none` in another of its cells.",
        Cited(words_[member.name]), NounFor(own_.side()));
  }

  // Such a table, beside others of its side, is something else that was taken for lists.
  absl::Status RefuseTableOfOutsiders() const {
    const ListTable& table = *placed_.table;
    if (table.entries.empty() || placed_.reading->doubt == 0 || own_.tables().size() == 1 ||
        !own_.tables()[1]->table->has_lists() || !other_.tables()[0]->table->has_lists()) {
      return absl::OkStatus();
    }
    for (int32_t row = 0; row < table.rows(); ++row) {
      const int32_t member = own_.MemberIn(placed_, row);
      if (member != kNoMember && own_.is_mentioned(member)) return absl::OkStatus();
    }
    return header_.FileError(
        "this seems to hold the lists of {}s, such as {}, but no {} lists any of them. Mend the "
        "names, or leave this table out.{}",
        NounFor(own_.side()), Cited(words_[placed_.name(0)]), NounFor(other_.side()),
        HintToIgnore(*placed_.origin));
  }

  absl::Status AuditColumn(const TableColumn& column) {
    const std::string title = column.title == kEmptyCell
                                  ? "a column without a title"
                                  : "the column " + Cited(words_[column.title]);
    const auto refuse = [&](std::string_view cause) {
      return header_.Error("{} {}. To solve the market without it, add `ignore` to its title.",
                           title, cause);
    };
    const auto warn = [&](std::string_view cause) {
      joint_.Warn(header_, "{} is left out{}.", title, cause);
      return absl::OkStatus();
    };
    const auto all_are = [&](std::string_view number) {
      return std::ranges::all_of(column.cells, [&](CellWord cell) {
        return words_.means_nobody(cell) || words_[words_.folded(cell)] == number;
      });
    };
    if (column.heading.is(ColumnRole::kIgnored)) return absl::OkStatus();
    if (RulesOut(words_[column.title]) && HoldsOtherSide(column))
      return refuse("rules some names out. Take those off the lists");
    if (CountsFilledPosts(column) && !all_are("0"))
      return refuse("counts posts that are not free. Take them off the quotas");
    const bool ranks_names = column.heading.is(ColumnRole::kRank) && HoldsOtherSide(column) &&
                             std::ranges::none_of(column.cells, [this](CellWord cell) {
                               return words_.is_number(cell);
                             });
    switch (ranks_names ? ColumnRole::kChoice : column.heading.role) {
      case ColumnRole::kSupervisorQuota:
        return refuse("is a limit that several hospitals share, and those are not supported");
      case ColumnRole::kPartnerChoice:
        return refuse("has a partner's choices, but here each partner needs a row of their own");
      case ColumnRole::kQuota:
        return all_are("1") ? absl::OkStatus()
                            : refuse("gives students quotas, but a student takes one post");
      case ColumnRole::kLowerQuota:
        if (all_are("0")) return absl::OkStatus();
        return placed_.table->declares ? warn(", since lower quotas are not supported")
                                       : refuse("is a lower quota, and those are not supported");
      case ColumnRole::kSupervisor:
        return warn(". Limits that the hospitals of one supervisor share are not supported");
      case ColumnRole::kPartner:
        return warn(", since only students have partners");
      case ColumnRole::kChoice:
        if (HoldsOtherSide(column)) {
          return refuse(
              "holds choices, but nothing says where they rank. Put its number in its title, as in "
              "`Choice 4`");
        }
        return warn(
            ", though its title speaks of a choice. If it is one, title it like `Choice 4`, and "
            "mend its names");
      case ColumnRole::kRank:
      case ColumnRole::kScore:
        return warn(", since the lists themselves give the order");
      default:
        break;
    }
    if (!placed_.table->declares && !words_.is_number(column.title) &&
        other_.Find(column.title) != kNoMember) {
      return refuse(
          fmt::format("has the name of a {}, but holds no ranks or scores like the others",
                      NounFor(other_.side())));
    }
    if (SaysWhoTakesPart(column)) {
      return refuse("says who takes part. Remove those who do not, from every table");
    }
    if (PairsMembersUp(column))
      return refuse("pairs students up. If they are couples, title it `Partner`");
    if (SpeaksOfCouples(column))
      return refuse("speaks of couples. Name each partner in a column titled `Partner`");
    const bool counts_rows =
        &column == placed_.table->columns.data() && words_.is_number(column.cells[0]);
    if (HoldsOtherSide(column) && !counts_rows && !column.heading.is(ColumnRole::kId)) {
      if (MayExtendLists(column)) {
        return refuse(
            fmt::format("holds names of {}s that the lists lack. If it is a choice, title "
                        "it like `Choice 4`",
                        NounFor(other_.side())));
      }
      return warn(
          fmt::format(", though it holds names of {}s. If it is a choice, title it like `Choice 4`",
                      NounFor(other_.side())));
    }
    return column.title == kEmptyCell && !counts_rows && !placed_.table->declares
               ? warn(". If it is part of the market, give it a title")
               : absl::OkStatus();
  }

  bool HoldsOtherSide(const TableColumn& column) const {
    const auto filled = std::ranges::count_if(
        column.cells, [this](CellWord cell) { return !words_.means_nobody(cell); });
    const auto names = std::ranges::count_if(
        column.cells, [this](CellWord cell) { return !NamesIn(cell).empty(); });
    return 2 * names >= filled;
  }

  // The members of the other side, if the cell is one or a list that is mostly of them.
  std::vector<int32_t> NamesIn(CellWord cell) const {
    if (const int32_t member = other_.Find(cell); member != kNoMember) return {member};
    std::vector<int32_t> members;
    if (words_.is_number(cell) || words_[cell].find_first_of("\n;|,>/=[") == std::string_view::npos)
      return members;
    ListCellSplitter splitter(words_, placed_.origin->source);
    const std::vector<ListPiece>& pieces = splitter.Split(cell);
    for (const ListPiece& piece : pieces) {
      const int32_t member = other_.Find(words_.Find(piece.name));
      if (member != kNoMember) members.push_back(member);
    }
    if (2 * members.size() <= pieces.size() && members.size() < 2) members.clear();
    return members;
  }

  bool CountsFilledPosts(const TableColumn& column) const {
    const auto is_titled = [&](std::string_view word) {
      return column.heading.stem.find(word) != std::string::npos;
    };
    return own_.side() == MarketSide::kHospitals &&
           std::ranges::any_of(std::array{"filled", "taken", "occupied", "reserved"}, is_titled) &&
           std::ranges::any_of(column.cells,
                               [this](CellWord cell) { return words_.is_number(cell); });
  }

  // A column that repeats names of the lists, as last year's places may, is no further choice.
  bool MayExtendLists(const TableColumn& column) const {
    const ListTable& table = *placed_.table;
    if (!table.has_lists() || table.declares) return false;
    for (int32_t row = 0; row < table.rows(); ++row) {
      const CellWord cell = column.cells[row];
      if (words_.means_nobody(cell)) continue;
      if (words_.is_number(cell) && column.heading.is(ColumnRole::kAside)) return false;
      const std::vector<int32_t> named = NamesIn(cell);
      const auto is_named = [&](auto& entry) {
        return std::ranges::count(named, other_.Find(entry.name)) > 0;
      };
      if (std::ranges::any_of(table.list(row), is_named)) return false;
    }
    return true;
  }

  bool SaysWhoTakesPart(const TableColumn& column) const {
    if (placed_.table->declares) return false;
    return std::ranges::any_of(column.cells, [&](CellWord cell) {
      const std::string_view text = words_[words_.folded(cell)];
      return column.heading.is(ColumnRole::kStatus)
                 ? words_.folded(cell) != words_.folded(column.cells[0])
                 : text.starts_with("withdrawn") || text.starts_with("withdrew") ||
                       text.starts_with("ineligible") || text == "inactive";
    });
  }

  // As in a note, "couples match with Ben".
  bool SpeaksOfCouples(const TableColumn& column) const {
    if (own_.side() != MarketSide::kStudents || placed_.table->declares) return false;
    return std::ranges::any_of(column.cells, [&](CellWord cell) {
      const std::string_view text = words_[words_.folded(cell)];
      const size_t with = text.find(" with ");
      return with != text.npos && (text.starts_with("couple") || text.starts_with("partnered"));
    });
  }

  bool PairsMembersUp(const TableColumn& column) const {
    if (own_.side() != MarketSide::kStudents || placed_.table->declares) return false;
    std::vector<int32_t> named(own_.size(), kNoMember);
    int32_t filled = 0;
    int32_t by_name = 0;
    for (int32_t row = 0; row < placed_.table->rows(); ++row) {
      const CellWord cell = column.cells[row];
      const int32_t member = own_.MemberIn(placed_, row);
      if (words_.means_nobody(cell) || member == kNoMember) continue;
      ++filled;
      if (own_.Find(cell) == kNoMember || own_.Find(cell) == member) continue;
      named[member] = own_.Find(cell);
      by_name += words_.is_number(cell) ? 0 : 1;
    }
    // Numbers may be the ids of students by chance, but then they do not name each other.
    const auto mutual = std::ranges::count_if(named, [&](const int32_t& other) {
      return other != kNoMember && named[other] == &other - named.data();
    });
    return 2 * by_name > filled || (mutual == filled && filled > 0);
  }

  Joint& joint_;
  const Lexicon& words_;
  const Roll& own_;
  const Roll& other_;
  const PlacedTable& placed_;
  Source header_;
};

}  // namespace

absl::Status AccountForTheRest(Joint& joint) {
  constexpr size_t kMostNamed = 6;
  std::vector<std::string> left_alone;
  for (const auto& [own, other] : {std::pair(&joint.students, &joint.hospitals),
                                   std::pair(&joint.hospitals, &joint.students)}) {
    for (const PlacedTable* const placed : own->tables()) {
      TWOBODY_RETURN_IF_ERROR(LeftOutAuditor(joint, *own, *other, *placed).Audit(left_alone));
    }
  }
  if (left_alone.size() > kMostNamed) {
    left_alone[kMostNamed - 1] = fmt::format("and {} more", left_alone.size() - kMostNamed + 1);
    left_alone.resize(kMostNamed);
  }
  if (!left_alone.empty())
    joint.remarks.push_back(fmt::format("Left alone: {}.", fmt::join(left_alone, ", ")));
  return absl::OkStatus();
}

}  // namespace twobody
