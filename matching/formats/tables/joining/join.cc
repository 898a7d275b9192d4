#include "matching/formats/tables/joining/join.h"

#include <fmt/format.h>

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/reading/draft.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"
#include "matching/formats/tables/joining/joint.h"

namespace twobody {
namespace {

// Looks up the names on the lists, and hands the lists to a draft.
class ListJoiner {
 public:
  ListJoiner(Joint& joint, Draft& draft)
      : joint_(joint), draft_(draft), students_(joint.students), hospitals_(joint.hospitals) {}

  absl::Status Join() {
    TWOBODY_ASSIGN_OR_RETURN(const std::vector<int32_t> partners, JoinPartners(joint_));
    const bool own_lists = hospitals_.size() == 0 || hospitals_.tables()[0]->table->has_lists();
    if (!own_lists) {
      TWOBODY_ASSIGN_OR_RETURN(common_places_, JoinCommonList(joint_));
      applicants_.resize(hospitals_.size());
    }
    for (int32_t student = 0; student < students_.size(); ++student) {
      const TableRow home = students_[student].home;
      const std::vector<CellWord>& declared = home.placed->table->partners;
      const bool has_joint_list = !declared.empty() && declared[home.row] != kEmptyCell;
      const int32_t partner = has_joint_list ? student + 1 : partners[student];
      if (partner != kNoMember && partner < student) continue;
      TWOBODY_RETURN_IF_ERROR(AddStudents({student, partner}, has_joint_list));
      if (has_joint_list) ++student;
    }
    TWOBODY_ASSIGN_OR_RETURN(const std::vector<int64_t> quotas, JoinQuotas(joint_));
    for (int32_t hospital = 0; hospital < hospitals_.size(); ++hospital) {
      TWOBODY_RETURN_IF_ERROR(AddHospital(hospital, quotas[hospital], own_lists));
    }
    if (own_couples_ > 0) {
      joint_.remarks.push_back(fmt::format(
          "The partners' lists of {} are {}.", Counted(own_couples_, "couple"),
          joint_.options.couples == CoupleLists::kPaired ? "read side by side" : "combined"));
    }
    if (respelt_ > 0) {
      joint_.remarks.push_back(fmt::format("{} in another spelling, such as {}.",
                                           Counted(respelt_, "name is", "names are"), respelling_));
    }
    return absl::OkStatus();
  }

 private:
  absl::StatusOr<int32_t> LookUp(CellWord word, const Roll& roll, const Member& owner,
                                 uint32_t line) {
    const int32_t member = roll.Find(word);
    if (member == kNoMember && !joint_.words.means_nobody(word)) {
      Source where = owner.home.source();
      where.set_line(line);
      return roll.Unknown(word, where);
    }
    if (member != kNoMember && roll[member].name != word && respelt_++ == 0) {
      respelling_ = fmt::format("{} for {}", Cited(joint_.words[word]), Cited(roll.name(member)));
    }
    return member;
  }

  // A word for nobody is passed over or ends the list, unless the list `keeps_gaps`.
  absl::Status LookUpList(const Member& owner, const Roll& roll, bool keeps_gaps,
                          JoinedList& list) {
    list.clear();
    for (const TableEntry& entry : owner.list()) {
      if (const int32_t member = roll.Find(entry.name); member != kNoMember)
        __builtin_prefetch(&roll[member]);
    }
    for (const TableEntry& entry : owner.list()) {
      TWOBODY_ASSIGN_OR_RETURN(const int32_t first, LookUp(entry.name, roll, owner, entry.line));
      int32_t second = kNoMember;
      if (entry.partner_choice != kEmptyCell) {
        TWOBODY_ASSIGN_OR_RETURN(second, LookUp(entry.partner_choice, roll, owner, entry.line));
      }
      if (first != kNoMember || second != kNoMember || keeps_gaps ||
          EndsList(joint_.words[entry.name])) {
        list.push_back({{first, second}, entry.place, entry.line});
      }
    }
    return absl::OkStatus();
  }

  // An entry that leaves everyone unmatched ends the list.
  absl::Status CutAtUnmatched(const Member& owner, JoinedList& list) {
    const auto is_unmatched = [](const JoinedEntry& entry) {
      return entry.members == std::array{kNoMember, kNoMember};
    };
    const auto end = std::ranges::find_if(list, is_unmatched);
    if (end == list.end()) return absl::OkStatus();
    Source where = owner.home.source();
    where.set_line(end->line);
    if (std::ranges::any_of(
            list, [&](auto& entry) { return entry.place == end->place && !is_unmatched(entry); })) {
      return where.Error("being unmatched cannot be part of a tie. Give it a place of its own.");
    }
    if (!std::all_of(end, list.end(), is_unmatched) && !std::exchange(warned_of_end_, true)) {
      joint_.Warn(where, "the list of {} has \"unmatched\" before other choices, and ends there.",
                  Cited(joint_.words[owner.name]));
    }
    list.erase(end, list.end());
    return absl::OkStatus();
  }

  absl::Status LookUpCouple(std::array<int32_t, 2> students) {
    const bool paired = joint_.options.couples == CoupleLists::kPaired;
    std::array<JoinedList, 2> lists;
    for (const int side : {0, 1}) {
      const Member& partner = students_[students[side]];
      TWOBODY_RETURN_IF_ERROR(LookUpList(partner, hospitals_, paired, lists[side]));
      if (!paired) TWOBODY_RETURN_IF_ERROR(CutAtUnmatched(partner, lists[side]));
    }
    ++own_couples_;
    TWOBODY_ASSIGN_OR_RETURN(list_, JoinCouple(joint_, students, std::move(lists)));
    return absl::OkStatus();
  }

  absl::Status AddStudents(std::array<int32_t, 2> students, bool has_joint_list) {
    const Member& first = students_[students[0]];
    const bool single = students[1] == kNoMember;
    TWOBODY_RETURN_IF_ERROR(single || has_joint_list
                                ? LookUpList(first, hospitals_,
                                             has_joint_list || first.home.placed->table->declares,
                                             list_)
                                : LookUpCouple(students));
    const auto for_partner = [](const JoinedEntry& entry) { return entry.members[1] != kNoMember; };
    if (single && std::ranges::any_of(list_, for_partner)) {
      return first.home.source().Error("{} has a partner's choice, but no partner. Name one.",
                                       Cited(students_.name(students[0])));
    }
    TWOBODY_RETURN_IF_ERROR(CutAtUnmatched(first, list_));
    MoveDraftTo(first);
    TWOBODY_RETURN_IF_ERROR(
        single ? draft_.AddSingle(students_.name(students[0]))
               : draft_.AddCouple(students_.name(students[0]), students_.name(students[1])));
    GatherNames(hospitals_);
    for (const std::string_view name : names_) draft_.ExpectHospital(name);
    for (size_t i = 0; i < list_.size(); ++i) {
      const std::array<int32_t, 2> chosen = list_[i].members;
      draft_.AddOption(names_[i], hospitals_.name(chosen[1]));
      if (i > 0 && list_[i].place == list_[i - 1].place) draft_.TieLastOption();
      for (const int side : {0, 1}) {
        if (applicants_.empty() || chosen[side] == kNoMember) continue;
        applicants_[chosen[side]].emplace_back(common_places_[students[side]], students[side]);
      }
    }
    return absl::OkStatus();
  }

  absl::Status AddHospital(int32_t hospital, int64_t quota, bool own_list) {
    const Member& member = hospitals_[hospital];
    TWOBODY_RETURN_IF_ERROR(LookUpList(member, students_, false, list_));
    TWOBODY_RETURN_IF_ERROR(CutAtUnmatched(member, list_));
    if (!own_list) {
      std::vector<std::pair<int32_t, int32_t>>& applicants = applicants_[hospital];
      std::ranges::sort(applicants);
      applicants.erase(std::unique(applicants.begin(), applicants.end()), applicants.end());
      for (const auto& [place, student] : applicants)
        list_.push_back({{student, kNoMember}, place});
    }
    MoveDraftTo(member);
    TWOBODY_RETURN_IF_ERROR(draft_.AddHospital(hospitals_.name(hospital), quota));
    GatherNames(students_);
    for (const std::string_view name : names_) draft_.ExpectStudent(name);
    for (size_t i = 0; i < list_.size(); ++i) {
      draft_.AddEntry(names_[i]);
      if (i > 0 && list_[i].place == list_[i - 1].place) draft_.TieLastEntry();
    }
    return absl::OkStatus();
  }

  // In a large market most of a name's cost is waiting for memory, so a list's waits are
  // overlapped.
  void GatherNames(const Roll& roll) {
    names_.clear();
    for (const JoinedEntry& entry : list_) {
      __builtin_prefetch(names_.emplace_back(roll.name(entry.members[0])).data());
    }
  }

  void MoveDraftTo(const Member& member) {
    const Source where = member.home.source();
    draft_.set_place(where.place());
    draft_.set_line(where.line());
  }

  Joint& joint_;
  Draft& draft_;
  const Roll& students_;
  const Roll& hospitals_;
  JoinedList list_;
  std::vector<std::string_view> names_;  // Of its entries.
  // Where the hospitals share one list: each student's place on it, and each hospital's applicants
  // with theirs.
  std::vector<int32_t> common_places_;
  std::vector<std::vector<std::pair<int32_t, int32_t>>> applicants_;
  int64_t own_couples_ = 0;
  int64_t respelt_ = 0;
  std::string respelling_;
  bool warned_of_end_ = false;
};

absl::Status RequireBothSides(const Joint& joint, std::string_view places) {
  for (const Roll* const roll : {&joint.hospitals, &joint.students}) {
    if (!roll->tables().empty()) continue;
    const auto& tables = (roll == &joint.students ? joint.hospitals : joint.students).tables();
    const PlacedTable& other = *tables[0];
    return BadInput(
        "{}: this has only one side of a market, which seems to be the {}s ({}). Give the {}s' "
        "table too, as another file or sheet.{}",
        places, NounFor(other.side), other.reading->layout, NounFor(roll->side()),
        tables.size() == 1 ? ""
                           : " If you did, write each name in the same way in every table, with "
                             "nothing else in its cell.");
  }
  if (joint.students.tables()[0]->table->has_lists() || joint.students.size() == 0)
    return absl::OkStatus();
  return BadInput(
      "{}: no table has the students' lists. Title their columns `Choice 1`, `Choice 2` and so on.",
      places);
}

}  // namespace

absl::StatusOr<ParsedInstance> JoinTables(const Placement& placement, const Lexicon& words,
                                          const ReadOptions& options, std::string_view places) {
  Joint joint = {words, options, Roll(placement, MarketSide::kStudents, words),
                 Roll(placement, MarketSide::kHospitals, words)};
  size_t entries = 0;
  for (const PlacedTable& placed : placement) {
    entries += placed.table->entries.size();
    if (placed.table->is_other_side) continue;
    TWOBODY_RETURN_IF_ERROR(placed.reading->fault);
    std::ranges::copy(placed.reading->warnings, std::back_inserter(joint.warnings));
  }
  TWOBODY_RETURN_IF_ERROR(joint.students.Enrol());
  TWOBODY_RETURN_IF_ERROR(joint.hospitals.Enrol());
  TWOBODY_RETURN_IF_ERROR(RequireBothSides(joint, places));
  constexpr size_t kBytesOfEntry = 5;
  Draft draft(places, kBytesOfEntry * entries, {.written_places = options.written_places});
  TWOBODY_RETURN_IF_ERROR(ListJoiner(joint, draft).Join());
  TWOBODY_RETURN_IF_ERROR(AccountForTheRest(joint));
  draft.set_place(places);
  draft.warnings() = std::move(joint.warnings);
  TWOBODY_ASSIGN_OR_RETURN(ParsedInstance parsed, draft.Finish());
  if (const int32_t ties = parsed.instance.CountTies(); ties > 0) {
    joint.remarks.push_back(fmt::format("The lists have {}.", Counted(ties, "tie")));
  }
  // The layout with a row for each entry leaves nothing to guess.
  if (placement.size() != 2 || !placement[0].table->declares) {
    parsed.notes.push_back(fmt::format("Read {}.", DescribePlacement(placement)));
  }
  if (!joint.remarks.empty()) parsed.notes.push_back(fmt::to_string(fmt::join(joint.remarks, " ")));
  return parsed;
}

}  // namespace twobody
