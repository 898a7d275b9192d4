// The files of the generator that Manlove, McBride and Trimble used at Glasgow.
#include <algorithm>

#include "matching/formats/handlers.h"
#include "matching/formats/numbered/number_lines.h"
#include "matching/formats/numbered/numbering.h"

namespace twobody {
namespace {

constexpr NumberScheme kGlasgowNumbers = {
    .first = 0, .dense = true, .order = NumberScheme::Order::kCouplesFirst};
constexpr size_t kGlasgowCounts = 4;
constexpr size_t kGlasgowSettings = 5;

// Nine lone numbers may also begin an `hrtc` file whose first singles have empty lists. Then the
// length of the file tells.
bool IsGlasgow(std::string_view text) {
  const auto header = LoneWordsAtTop(text, kGlasgowCounts + kGlasgowSettings);
  if (header.size() < kGlasgowCounts + kGlasgowSettings) return false;
  const size_t numbers = std::ranges::find_if_not(header, IsDigits) - header.begin();
  if (numbers < header.size()) return numbers >= kGlasgowCounts;
  int64_t unexplained_as_hrtc = -3;
  for (Lines lines(text); lines.Next();) ++unexplained_as_hrtc;
  for (int i = 0; i < 3; ++i) {
    unexplained_as_hrtc -= ReadWhole(Source(""), "", header[i], kMaxStudents).value_or(0);
  }
  return unexplained_as_hrtc != 0;
}

absl::Status AddCoupleSideBySide(const NumberLine& first, const NumberLine& second, Draft& draft) {
  TWOBODY_RETURN_IF_ERROR(first.CheckBrackets(1, 1, draft));
  TWOBODY_RETURN_IF_ERROR(second.CheckBrackets(1, 1, draft));
  if (first.numbers().size() != second.numbers().size()) {
    return draft.Error(
        "a couple's two lines are read side by side, but have {} and {} hospitals. Make them "
        "equal, or mend the number of couples.",
        first.numbers().size() - 1, second.numbers().size() - 1);
  }
  TWOBODY_RETURN_IF_ERROR(draft.AddCouple(first.numbers()[0], second.numbers()[0]));
  for (size_t i = 1; i < first.numbers().size(); ++i) {
    draft.AddOption(first.numbers()[i], second.numbers()[i]);
  }
  return absl::OkStatus();
}

absl::Status ReadGlasgow(std::string_view text, Draft& draft) {
  CountedLines in(text, "glasgow", draft);
  TWOBODY_ASSIGN_OR_RETURN(const int64_t students, in.Count("number of students", kMaxStudents));
  TWOBODY_ASSIGN_OR_RETURN(const int64_t hospitals, in.Count("number of hospitals", kMaxHospitals));
  TWOBODY_ASSIGN_OR_RETURN(const int64_t couples, in.Count("number of couples", kMaxStudents / 2));
  if (2 * couples > students) {
    return draft.Error("{} students cannot form {} couples. Mend the header.", students, couples);
  }
  TWOBODY_ASSIGN_OR_RETURN(const int64_t posts,
                           in.Count("number of posts", kMaxHospitals * kMaxQuota));
  const int64_t posts_line = draft.line();
  for (size_t i = 0; i < kGlasgowSettings; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.HeaderLine("generator's settings").status());
  }
  NumberLine line;
  NumberLine partner;
  for (int64_t i = 0; i < students; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.Read("student", i, students, line));
    if (i < 2 * couples) {
      TWOBODY_RETURN_IF_ERROR(in.Read("student", ++i, students, partner));
      TWOBODY_RETURN_IF_ERROR(AddCoupleSideBySide(line, partner, draft));
    } else {
      TWOBODY_RETURN_IF_ERROR(line.AddSingleTo(draft));
    }
  }
  TWOBODY_RETURN_IF_ERROR(in.FinishWithHospitals(hospitals));
  if (in.posts() != posts) {
    draft.WarnAt(posts_line,
                 "the header has {} posts, but the quotas add up to {}. The quotas are used.",
                 posts, in.posts());
  }
  return absl::OkStatus();
}

// The settings are the shortest and longest list, and then values that say nothing of the instance.
std::string GlasgowHeader(const Instance& instance) {
  int64_t posts = 0;
  for (HospitalId id = 0; id < instance.num_hospitals(); ++id) posts += instance.quota(id);
  size_t shortest = SIZE_MAX;
  size_t longest = 0;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    shortest = std::min(shortest, instance.options(couple).size());
    longest = std::max(longest, instance.options(couple).size());
  }
  return fmt::format("{}\n{}\n{}\n{}\n{}\n{}\nfalse\n1\n1\n", instance.num_students(),
                     instance.num_hospitals(), instance.num_couples() - instance.num_singles(),
                     posts, std::min(shortest, longest), longest);
}

absl::StatusOr<std::string> WriteGlasgow(const Instance& instance, const Names& names,
                                         const WriteOptions& /*options*/) {
  TWOBODY_RETURN_IF_ERROR(RefuseHalfUnmatched(instance, names, "glasgow"));
  const Numbering numbering(instance, names, kGlasgowNumbers);
  std::string text = GlasgowHeader(instance) + '\n';
  for (const CoupleId couple : numbering.couples()) {
    numbering.AppendStudent(text, StudentOf(couple, 0));
    if (!instance.is_single(couple)) numbering.AppendStudent(text, StudentOf(couple, 1));
  }
  text += '\n';
  for (const HospitalId hospital : numbering.hospitals()) numbering.AppendHospital(text, hospital);
  return text;
}

}  // namespace

const FormatHandlers kGlasgowFormat = {.recognises = IsGlasgow,
                                       .read = ReadGlasgow,
                                       .write = WriteGlasgow,
                                       .numbers = &kGlasgowNumbers};

}  // namespace twobody
