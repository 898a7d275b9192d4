#include "matching/formats/reading/matching_draft.h"

#include <algorithm>

#include "matching/checker.h"
#include "matching/formats/reading/draft.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/roster.h"

namespace twobody {

MatchingDraft::MatchingDraft(std::string_view place, const Instance& instance, const Names& names)
    : Source(place), instance_(instance), assigned_on_(2 * instance.num_couples()) {
  parsed_.hospital_of.assign(assigned_on_.size(), kNoHospital);
  UseNames(names);
}

void MatchingDraft::UseNames(const Names& names) {
  names_ = &names;
  hospitals_ = students_ = {};
  student_ids_.clear();
  for (HospitalId id = 0; id < names.hospitals.size(); ++id) hospitals_.Add(names.hospitals[id]);
  for (StudentId id = 0; id < names.students.size(); ++id) {
    if (names.students[id].empty()) continue;
    students_.Add(names.students[id]);
    student_ids_.push_back(id);
  }
}

absl::Status MatchingDraft::Assign(std::string_view student, std::string_view hospital) {
  const auto unknown = [this](std::string_view kind, std::string_view name, const NameList& known) {
    return Error("the instance has no {} {}.{} Check that the matching is of this instance.", kind,
                 Cited(name), NearestHint(name, known));
  };
  const int32_t number = students_.Find(student);
  if (number == NameIndex::kAbsent) return unknown("student", student, names_->students);
  const StudentId id = student_ids_[number];
  if (assigned_on_[id] != 0) {
    return Error("the student {} is given twice, first on line {}. Keep one, of one matching.",
                 Cited(student), assigned_on_[id]);
  }
  assigned_on_[id] = line();
  if (const int32_t found = hospitals_.Find(hospital); found != NameIndex::kAbsent) {
    parsed_.hospital_of[id] = found;
  } else if (!hospital.empty() && !MeansUnmatched(hospital)) {
    return unknown("hospital", hospital, names_->hospitals);
  }
  return absl::OkStatus();
}

absl::Status MatchingDraft::Claim(std::string_view word) {
  for (const Outcome claim : {Outcome::kNone, Outcome::kGaveUp}) {
    if (!IsKeyword(word, WordFor(claim))) continue;
    parsed_.claim = claim;
    return absl::OkStatus();
  }
  return Error("{} is not a matching. Give each student a hospital, or say `none` or `gave_up`.",
               Cited(word));
}

ParsedMatching MatchingDraft::Finish() {
  parsed_.matching.assign(instance_.num_couples(), kNoOption);
  for (CoupleId couple = 0; couple < instance_.num_couples(); ++couple) {
    const std::array<HospitalId, 2> given = {parsed_.hospital_of[StudentOf(couple, 0)],
                                             parsed_.hospital_of[StudentOf(couple, 1)]};
    if (given[0] == kNoHospital && given[1] == kNoHospital) continue;
    const std::span<const Option> options = instance_.options(couple);
    const auto found = std::ranges::find(options, given, &Option::hospital);
    parsed_.matching[couple] = found == options.end()
                                   ? kUnlistedOption
                                   : instance_.options_begin(couple) + (found - options.begin());
  }
  parsed_.warnings = std::move(warnings());
  if (parsed_.claim == Outcome::kStable && !assigned_on_.empty() &&
      std::ranges::max(assigned_on_) == 0) {
    parsed_.warnings.push_back(
        fmt::format("{}: this matching is empty, so everyone is unmatched.", place()));
  }
  return std::move(parsed_);
}

}  // namespace twobody
