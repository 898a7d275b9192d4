// The usual layout for hospitals and residents with ties and couples.
#include <algorithm>

#include "matching/formats/handlers.h"
#include "matching/formats/numbered/number_lines.h"
#include "matching/formats/numbered/numbering.h"
#include "matching/formats/reading/head_count.h"

namespace twobody {
namespace {

constexpr NumberScheme kHrtcNumbers = {
    .first = 1, .dense = true, .order = NumberScheme::Order::kSinglesFirst};

bool IsHrtc(std::string_view text) {
  const std::vector<std::string_view> header = LoneWordsAtTop(text, 3);
  return header.size() == 3 && std::ranges::all_of(header, IsDigits);
}

absl::Status ReadHrtc(std::string_view text, Draft& draft) {
  CountedLines in(text, "hrtc", draft);
  TWOBODY_ASSIGN_OR_RETURN(const int64_t singles, in.Count("number of singles", kMaxStudents));
  TWOBODY_ASSIGN_OR_RETURN(const int64_t couples, in.Count("number of couples", kMaxStudents / 2));
  if (const HeadCount count = {.students = singles + 2 * couples}; count.over_limit()) {
    return count.Refusal(draft, draft.line());
  }
  TWOBODY_ASSIGN_OR_RETURN(const int64_t hospitals, in.Count("number of hospitals", kMaxHospitals));
  NumberLine line({.ties = true});
  for (int64_t i = 0; i < singles; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.Read("single", i, singles, line));
    TWOBODY_RETURN_IF_ERROR(line.AddSingleTo(draft));
  }
  line = NumberLine({.ties = true, .commas = true});  // pyhrtc writes an option as `3,8`.
  for (int64_t i = 0; i < couples; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.Read("couple", i, couples, line));
    TWOBODY_RETURN_IF_ERROR(line.AddCoupleTo(draft));
  }
  return in.FinishWithHospitals(hospitals, {.ties = true});
}

absl::StatusOr<std::string> WriteHrtc(const Instance& instance, const Names& names,
                                      const WriteOptions& /*options*/) {
  TWOBODY_RETURN_IF_ERROR(RefuseHalfUnmatched(instance, names, "hrtc"));
  const Numbering numbering(instance, names, kHrtcNumbers);
  std::string text =
      fmt::format("{}\n{}\n{}\n", instance.num_singles(),
                  instance.num_couples() - instance.num_singles(), instance.num_hospitals());
  for (const CoupleId couple : numbering.couples()) {
    if (instance.is_single(couple)) {
      numbering.AppendStudent(text, StudentOf(couple, 0));
    } else {
      numbering.AppendCouple(text, couple);
    }
  }
  for (const HospitalId hospital : numbering.hospitals()) numbering.AppendHospital(text, hospital);
  return text;
}

}  // namespace

const FormatHandlers kHrtcFormat = {.recognises = IsHrtc,
                                    .read = ReadHrtc,
                                    .write = WriteHrtc,
                                    .numbers = &kHrtcNumbers,
                                    .has_lookalikes = true};

}  // namespace twobody
