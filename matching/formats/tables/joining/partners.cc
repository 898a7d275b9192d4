// Who the partners are.
#include <absl/container/flat_hash_map.h>

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/joining/joint.h"

namespace twobody {
namespace {

// A column of partners holds the partner's name, or a label that both partners have.
class PartnerFinder {
 public:
  explicit PartnerFinder(Joint& joint)
      : joint_(joint),
        students_(joint.students),
        partners_(students_.size(), kNoMember),
        names_partner_(students_.size()) {}

  absl::StatusOr<std::vector<int32_t>> Find() {
    std::vector<MemberFact> facts = students_.Facts(ColumnRole::kPartner);
    for (const MemberFact& fact : facts) {
      if (joint_.used_columns.empty() || joint_.used_columns.back() != fact.column)
        joint_.used_columns.push_back(fact.column);
    }
    std::erase_if(facts, [this](const MemberFact& fact) { return SaysNoPartner(fact.cell); });
    for (auto begin = facts.begin(); begin != facts.end();) {
      const auto end = std::find_if(begin, facts.end(),
                                    [&](auto& fact) { return fact.column != begin->column; });
      TWOBODY_RETURN_IF_ERROR(ReadColumn({begin, end}));
      begin = end;
    }
    for (const MemberFact& fact : facts) {
      const int32_t partner = partners_[fact.member];
      if (partner == kNoMember) {
        return fact.row.source().Error(
            "{} is {} under {}, but no column names the partner. Add a column `Partner`.",
            Cited(students_.name(fact.member)), Cited(joint_.words[fact.cell]),
            Cited(joint_.words[fact.column->title]));
      }
      if (!names_partner_[partner] && students_[partner].home.placed == fact.row.placed) {
        names_partner_[partner] = true;
        joint_.Warn(fact.row.source(),
                    "{0} names the partner {1}, but {1} names nobody. They are read as a couple.",
                    Cited(students_.name(fact.member)), Cited(students_.name(partner)));
      }
    }
    return std::move(partners_);
  }

 private:
  bool IsAnswer(CellWord cell, std::initializer_list<std::string_view> answers) const {
    return students_.Find(cell) == kNoMember &&
           std::ranges::count(answers, joint_.words[joint_.words.folded(cell)]) > 0;
  }
  bool SaysNoPartner(CellWord cell) const {
    return (joint_.words.means_nobody(cell) && students_.Find(cell) == kNoMember) ||
           IsAnswer(cell, {"no", "n", "false", "0", "single"});
  }

  absl::Status ReadColumn(std::span<const MemberFact> facts) {
    const auto says_yes = [this](auto& fact) { return IsAnswer(fact.cell, {"yes", "y", "true"}); };
    if (std::ranges::all_of(facts, says_yes)) return absl::OkStatus();
    absl::flat_hash_map<CellWord, std::vector<int32_t>> by_label;
    for (const MemberFact& fact : facts)
      by_label[joint_.words.folded(fact.cell)].push_back(fact.member);
    const auto in_pair = [&](auto& fact) {
      return by_label[joint_.words.folded(fact.cell)].size() == 2;
    };
    const auto is_name = [this](auto& fact) {
      return students_.Find(fact.cell) != kNoMember && !joint_.words.is_number(fact.cell);
    };
    const bool labels = 2 * std::ranges::count_if(facts, in_pair) > std::ssize(facts) &&
                        std::ranges::none_of(facts, is_name);
    for (const MemberFact& fact : facts) {
      const std::vector<int32_t>& group = by_label[joint_.words.folded(fact.cell)];
      if (labels && group.size() != 2) {
        return fact.row.source().Error(
            "{} under {} marks {}, but a couple is two. Mend it.", Cited(joint_.words[fact.cell]),
            Cited(joint_.words[fact.column->title]), Counted(group.size(), "student"));
      }
      TWOBODY_RETURN_IF_ERROR(Pair(fact, labels ? group[0] + group[1] - fact.member : Named(fact)));
    }
    return absl::OkStatus();
  }

  // The lists may use ids, and the partners each other's names.
  int32_t Named(const MemberFact& fact) {
    if (const int32_t member = students_.Find(fact.cell); member != kNoMember) return member;
    const PlacedTable& placed = *fact.row.placed;
    if (std::exchange(aliased_, &placed) != &placed) {
      for (const TableColumn& column : placed.table->columns) {
        if (!column.heading.names_people() && !column.is_joined) continue;
        for (int32_t row = 0; row < placed.table->rows(); ++row) {
          const int32_t member = students_.MemberIn(placed, row);
          int32_t& known =
              aliases_.try_emplace(joint_.words.folded(column.cells[row]), member).first->second;
          if (known != member) known = kNoMember;
        }
      }
    }
    const auto alias = aliases_.find(joint_.words.folded(fact.cell));
    return alias == aliases_.end() ? kNoMember : alias->second;
  }

  absl::Status Pair(const MemberFact& fact, int32_t partner) {
    const Source where = fact.row.source();
    if (partner == kNoMember) {
      return BadInput("{} Each partner needs a row of their own.",
                      MessageOf(students_.Unknown(fact.cell, where)));
    }
    if (partner == fact.member)
      return where.Error("{} is their own partner. Mend the name.", Cited(students_.name(partner)));
    for (const auto& [one, other] :
         {std::pair(fact.member, partner), std::pair(partner, fact.member)}) {
      const int32_t earlier = std::exchange(partners_[one], other);
      if (earlier != kNoMember && earlier != other) {
        return where.Error("{} is the partner of both {} and {}. Make the rows agree.",
                           Cited(students_.name(one)), Cited(students_.name(earlier)),
                           Cited(students_.name(other)));
      }
      if (students_[one].home.placed->table->declares) {
        return where.Error("{} is in a table with the column `type`. Give the couple there.",
                           Cited(students_.name(one)));
      }
      const TableRow home = students_[one].home;
      if (const std::vector<CellWord>& declared = home.placed->table->partners;
          !declared.empty() && declared[home.row] != kEmptyCell) {
        return where.Error("{} already shares a list with a partner, at {}:{}. Keep one.",
                           Cited(students_.name(one)), home.source().place(), home.source().line());
      }
    }
    names_partner_[fact.member] = true;
    return absl::OkStatus();
  }

  Joint& joint_;
  const Roll& students_;
  std::vector<int32_t> partners_;
  std::vector<bool> names_partner_;
  const PlacedTable* aliased_ = nullptr;
  absl::flat_hash_map<CellWord, int32_t> aliases_;
};

}  // namespace

absl::StatusOr<std::vector<int32_t>> JoinPartners(Joint& joint) {
  return PartnerFinder(joint).Find();
}

}  // namespace twobody
