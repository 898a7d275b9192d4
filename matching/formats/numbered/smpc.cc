// The format of the Stable Matching Suite, by Bacchus, Drummond and Perrault.
#include "matching/formats/handlers.h"
#include "matching/formats/numbered/number_lines.h"
#include "matching/formats/numbered/numbering.h"
#include "matching/formats/reading/head_count.h"

namespace twobody {
namespace {

constexpr NumberScheme kSmpcNumbers = {.first = 0};

// The letter, in lower case, that is the line's first word; or 0.
char SmpcKind(std::string_view line) {
  return line.size() > 1 && IsBlank(line[1]) ? static_cast<char>(line[0] | 0x20) : 0;
}

bool IsSmpc(std::string_view text) {
  Lines lines(text);
  return lines.Next() && std::string_view("rcp").find(SmpcKind(lines.text())) != text.npos;
}

absl::Status ReadSmpc(std::string_view text, Draft& draft) {
  TWOBODY_RETURN_IF_ERROR(CountHeadsByLine(text, {'r', 'c', 'p'}, draft));
  NumberLine line;
  for (Lines lines(text); lines.Next();) {
    draft.set_line(lines.number());
    const char kind = SmpcKind(lines.text());
    if (kind != 'r' && kind != 'c' && kind != 'p') {
      return draft.Error("cannot read {} as smpc. Start a line with `r`, `c`, `p` or `#`.",
                         Cited(lines.text()));
    }
    TWOBODY_RETURN_IF_ERROR(line.Split(lines.text().substr(1), draft));
    TWOBODY_RETURN_IF_ERROR(kind == 'r'   ? line.AddSingleTo(draft)
                            : kind == 'c' ? line.AddCoupleTo(draft, /*skipped=*/1)
                                          : line.AddHospitalTo(draft));
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> WriteSmpc(const Instance& instance, const Names& names,
                                      const WriteOptions& /*options*/) {
  const Numbering numbering(instance, names, kSmpcNumbers);
  std::string text;
  int32_t couples = 0;
  for (const CoupleId couple : numbering.couples()) {
    if (instance.is_single(couple)) {
      numbering.AppendStudent(text += "r ", StudentOf(couple, 0));
    } else {
      AppendNumber(text += "c ", couples++);
      numbering.AppendCouple(text += ' ', couple);
    }
  }
  for (const HospitalId id : numbering.hospitals()) numbering.AppendHospital(text += "p ", id);
  return text;
}

// The suite's Roth-Peranson program says this before `m 0`.
bool IsSmpcFailure(std::string_view line) {
  constexpr std::string_view kStart = "Failed at Round ";
  return line.starts_with(kStart) && IsDigits(line.substr(kStart.size()));
}

// `m 1` might also begin a matching in `text`, of a student called m. The next line tells.
bool IsSmpcMatching(std::string_view text, const Names& names) {
  Lines lines(text);
  NumberLine line;
  const auto has = [&](char kind, size_t numbers) {
    return SmpcKind(lines.text()) == kind && line.Split(lines.text().substr(1), Source("")).ok() &&
           line.numbers().size() == numbers;
  };
  if (!lines.Next()) return false;
  if (has('r', 2) || IsSmpcFailure(lines.text())) return true;
  if (!has('m', 1)) return false;
  const std::string_view student = lines.text().substr(0, 1);
  if (lines.Next() && has('r', 2)) return true;
  for (StudentId id = 0; id < names.students.size(); ++id) {
    if (names.students[id] == student) return false;
  }
  return true;
}

absl::Status ReadSmpcMatching(std::string_view text, MatchingDraft& draft) {
  const Names numbers = Numbering(draft.instance(), draft.names(), kSmpcNumbers).AsNames();
  draft.UseNames(numbers);
  NumberLine line;
  bool first = true;
  for (Lines lines(text); lines.Next(); first = false) {
    draft.set_line(lines.number());
    if (first && IsSmpcFailure(lines.text())) return draft.Claim(WordFor(Outcome::kGaveUp));
    const char kind = SmpcKind(lines.text());
    if (kind != 0) TWOBODY_RETURN_IF_ERROR(line.Split(lines.text().substr(1), draft));
    const std::span<const std::string_view> words = line.numbers();
    if (kind == 'r' && words.size() == 2) {
      TWOBODY_RETURN_IF_ERROR(draft.Assign(words[0], words[1]));
    } else if (kind == 'm' && first && words.size() == 1 && (words[0] == "0" || words[0] == "1")) {
      if (words[0] == "0") return draft.Claim(WordFor(Outcome::kGaveUp));
    } else {
      return draft.Error("cannot read {} as smpc. Write `m 1`, then `r STUDENT PROGRAM` lines.",
                         Cited(lines.text()));
    }
  }
  return absl::OkStatus();
}

std::string WriteSmpcMatching(const Instance& instance, const Names& names,
                              const Matching& matching) {
  const Numbering numbering(instance, names, kSmpcNumbers);
  std::string text = "m 1\n";
  for (StudentId student = 0; student < names.students.size(); ++student) {
    if (numbering.student(student) < 0) continue;
    AppendNumber(text += "r ", numbering.student(student));
    AppendNumber(text += ' ', numbering.hospital(HospitalOf(instance, matching, student)));
    text += '\n';
  }
  return text;
}

}  // namespace

const FormatHandlers kSmpcFormat = {.recognises = IsSmpc,
                                    .read = ReadSmpc,
                                    .write = WriteSmpc,
                                    .recognises_matching = IsSmpcMatching,
                                    .read_matching = ReadSmpcMatching,
                                    .write_matching = WriteSmpcMatching,
                                    .numbers = &kSmpcNumbers};

}  // namespace twobody
