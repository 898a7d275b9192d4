// The usual layouts for markets with ties and without couples: `hrt` (hospitals and residents), and
// `smti` (stable marriage), which is the same without quotas.
#include <absl/strings/str_split.h>

#include <algorithm>
#include <optional>

#include "matching/base/words.h"
#include "matching/formats/handlers.h"
#include "matching/formats/numbered/number_lines.h"
#include "matching/formats/numbered/numbering.h"
#include "matching/formats/output/describe.h"

namespace twobody {
namespace {

constexpr NumberScheme kHrtNumbers = {.first = 1, .dense = true};
constexpr NumberDialect kHrtDialect = {.ties = true, .words = true};
// The package matchingproblems ends its files with notes under this heading.
constexpr std::string_view kGeneratorNotes = "\ninstance generation parameters";

std::optional<std::array<std::string_view, 2>> TwoCountsIn(std::string_view line) {
  line = Trimmed(line.substr(0, line.find('#')));
  const size_t blank = std::min(line.find_first_of(" \t"), line.size());
  const std::array counts = {line.substr(0, blank), Trimmed(line.substr(blank))};
  return std::ranges::all_of(counts, IsDigits) ? std::optional(counts) : std::nullopt;
}

bool IsHrtOrSmti(std::string_view text) {
  if (Lines lines(text); lines.Next() && TwoCountsIn(lines.text())) return true;
  const std::vector<std::string_view> header = LoneWordsAtTop(text, 3);
  return header.size() == 3 && header[0] == "0" && std::ranges::all_of(header, IsDigits);
}

// Reads up to the hospitals' lines, and gives their number.
absl::StatusOr<int64_t> ReadHrtStudents(CountedLines& in, Draft& draft) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string_view first, in.HeaderLine("number of students"));
  const auto counts = TwoCountsIn(first);
  if (!counts && first != "0") {
    return draft.Error(
        "the file must begin with the numbers of students and hospitals, on one line, or on two "
        "after a line `0`. Add them.");
  }
  const auto count = [&](int place, std::string_view what, int64_t most) {
    return counts ? ReadWhole(draft, what, (*counts)[place], most) : in.Count(what, most);
  };
  TWOBODY_ASSIGN_OR_RETURN(const int64_t students, count(0, "number of students", kMaxStudents));
  TWOBODY_ASSIGN_OR_RETURN(const int64_t hospitals, count(1, "number of hospitals", kMaxHospitals));
  NumberLine line(kHrtDialect);
  for (int64_t i = 0; i < students; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.Read("student", i, students, line));
    TWOBODY_RETURN_IF_ERROR(line.AddSingleTo(draft));
  }
  return hospitals;
}

// `ID: LOWER QUOTA: QUOTA: STUDENT...`, as matchingproblems writes it.
bool HasLowerQuota(std::string_view line) {
  line = line.substr(0, line.find('#'));
  if (std::ranges::count(line, ':') != 3) return false;
  const std::vector<std::string> fields = absl::StrSplit(std::string(line), ':');
  return IsDigits(Trimmed(fields[1])) && IsDigits(Trimmed(fields[2]));
}

absl::Status ReadHrt(std::string_view text, Draft& draft) {
  CountedLines in(text.substr(0, text.rfind(kGeneratorNotes)), "hrt", draft);
  TWOBODY_ASSIGN_OR_RETURN(const int64_t hospitals, ReadHrtStudents(in, draft));
  NumberLine line(kHrtDialect);
  bool warned = false;
  for (int64_t i = 0; i < hospitals; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.Read("hospital", i, hospitals, line));
    const bool has_lower = HasLowerQuota(in.text()) && line.numbers().size() > 2;
    if (has_lower && line.numbers()[1] != "0" && !std::exchange(warned, true)) {
      draft.Warn(
          "the file has lower quotas, which are not supported. They are left out, so a hospital "
          "may get fewer students than its lower quota.");
    }
    TWOBODY_RETURN_IF_ERROR(line.AddHospitalTo(draft, /*quota_at=*/has_lower ? 2 : 1));
  }
  return in.Finish();
}

absl::Status ReadSmti(std::string_view text, Draft& draft) {
  CountedLines in(text.substr(0, text.rfind(kGeneratorNotes)), "smti", draft);
  TWOBODY_ASSIGN_OR_RETURN(const int64_t hospitals, ReadHrtStudents(in, draft));
  NumberLine line(kHrtDialect);
  for (int64_t i = 0; i < hospitals; ++i) {
    TWOBODY_RETURN_IF_ERROR(in.Read("hospital", i, hospitals, line));
    if (HasLowerQuota(in.text())) return draft.Error("this line has quotas. Use --from hrt.");
    TWOBODY_RETURN_IF_ERROR(line.AddHospitalTo(draft, NumberLine::kNoQuota));
  }
  return in.Finish();
}

absl::Status RefuseCouples(const Instance& instance, const Names& names, std::string_view format) {
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (instance.is_single(couple)) continue;
    return BadInput("the format {} has no couples, but {} is one. Use hrtc or text.", format,
                    DescribeCouple(instance, names, couple));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> WriteHrt(const Instance& instance, const Names& names,
                                     const WriteOptions& /*options*/) {
  TWOBODY_RETURN_IF_ERROR(RefuseCouples(instance, names, "hrt"));
  const Numbering numbering(instance, names, kHrtNumbers);
  std::string text = fmt::format("{} {}\n", instance.num_students(), instance.num_hospitals());
  for (const CoupleId id : numbering.couples()) numbering.AppendStudent(text, StudentOf(id, 0));
  for (const HospitalId id : numbering.hospitals()) numbering.AppendHospital(text, id);
  return text;
}

// Every entry is in brackets, as in the published benchmarks, so none can be taken for a quota.
template <typename TieAt, typename NumberAt>
void AppendSmtiLine(std::string& text, int32_t id, Tie whole, TieAt tie_at, NumberAt number_at) {
  AppendNumber(text, id);
  for (int32_t at = whole.begin; at < whole.end; ++at) {
    AppendNumber(text += at == tie_at(at).begin ? " (" : " ", number_at(at));
    if (at + 1 == tie_at(at).end) text += ')';
  }
  text += '\n';
}

absl::StatusOr<std::string> WriteSmti(const Instance& instance, const Names& names,
                                      const WriteOptions& /*options*/) {
  TWOBODY_RETURN_IF_ERROR(RefuseCouples(instance, names, "smti"));
  const Numbering numbering(instance, names, kHrtNumbers);
  std::string text = fmt::format("0\n{}\n{}\n", instance.num_students(), instance.num_hospitals());
  for (const CoupleId id : numbering.couples()) {
    AppendSmtiLine(
        text, numbering.student(StudentOf(id, 0)),
        {instance.options_begin(id), instance.options_end(id)},
        [&](OptionId at) { return instance.option_tie(at); },
        [&](OptionId at) { return numbering.hospital(instance.option(at).hospital[0]); });
  }
  for (const HospitalId id : numbering.hospitals()) {
    if (instance.quota(id) != 1) {
      return BadInput("the format smti has no quotas, but {} has the quota {}. Use hrt.",
                      Cited(names.hospitals[id]), instance.quota(id));
    }
    AppendSmtiLine(
        text, numbering.hospital(id), {0, static_cast<int32_t>(instance.list(id).size())},
        [&](int32_t rank) { return instance.rank_tie(id, rank); },
        [&](int32_t rank) { return numbering.student(instance.list(id)[rank]); });
  }
  return text;
}

}  // namespace

const FormatHandlers kHrtFormat = {.recognises = IsHrtOrSmti,
                                   .read = ReadHrt,
                                   .write = WriteHrt,
                                   .numbers = &kHrtNumbers,
                                   .has_lookalikes = true};
const FormatHandlers kSmtiFormat = {.recognises = IsHrtOrSmti,
                                    .read = ReadSmti,
                                    .write = WriteSmti,
                                    .numbers = &kHrtNumbers,
                                    .has_lookalikes = true};

}  // namespace twobody
