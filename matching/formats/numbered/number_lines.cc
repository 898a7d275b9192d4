#include "matching/formats/numbered/number_lines.h"

#include <algorithm>

#include "matching/base/words.h"

namespace twobody {
namespace {

constexpr bool OpensTie(char c) { return c == '(' || c == '[' || c == '{'; }
constexpr bool ClosesTie(char c) { return c == ')' || c == ']' || c == '}'; }
constexpr bool EndsNumber(char c) {
  return IsBlank(c) || c == ':' || c == '#' || OpensTie(c) || ClosesTie(c);
}

}  // namespace

absl::Status NumberLine::Split(std::string_view line, const Source& source) {
  numbers_.clear();
  most_in_brackets_ = 0;
  int64_t depth = 0;
  size_t in_brackets = 0;
  for (const char* at = line.begin(); at != line.end() && *at != '#' && depth >= 0;) {
    if (EndsNumber(*at)) {
      depth += (OpensTie(*at) ? 1 : 0) - (ClosesTie(*at) ? 1 : 0);
      if (depth == 0) in_brackets = 0;
      ++at;
      continue;
    }
    const char* const begin = at;
    while (at != line.end() && *at >= '0' && *at <= '9') ++at;
    std::string_view number(begin, at);
    if (at != line.end() && !EndsNumber(*at)) {
      at = std::find_if(at, line.end(), EndsNumber);
      if (const std::string_view word(begin, at); word != "-1") {
        if (depth > 0) return source.TiesError();
        return source.Error("{} is not a number. This format names everyone in digits alone.",
                            Cited(word));
      }
    }
    while (number.size() > 1 && number[0] == '0') number.remove_prefix(1);
    numbers_.push_back(number);
    if (depth > 0) most_in_brackets_ = std::max(most_in_brackets_, ++in_brackets);
  }
  if (depth != 0) return source.Error("the brackets do not pair up. Remove them.");
  if (numbers_.empty()) return source.Error("this line has no number. Complete or remove it.");
  return absl::OkStatus();
}

absl::Status NumberLine::RefuseTies(size_t width, const Source& source) const {
  return most_in_brackets_ > width ? source.TiesError() : absl::OkStatus();
}

absl::Status NumberLine::AddHospitalTo(Draft& draft) const {
  TWOBODY_RETURN_IF_ERROR(RefuseTies(1, draft));
  if (std::ranges::count(numbers_, "") > 0) {
    return draft.Error("-1 means unmatched, and has no place in a hospital's line. Remove it.");
  }
  TWOBODY_ASSIGN_OR_RETURN(
      const int64_t quota,
      ReadWhole(draft, "quota", numbers_.size() > 1 ? numbers_[1] : "", kMaxQuota));
  TWOBODY_RETURN_IF_ERROR(draft.AddHospital(numbers_[0], quota));
  for (const std::string_view student : numbers().subspan(2)) draft.ExpectStudent(student);
  for (const std::string_view student : numbers().subspan(2)) draft.AddEntry(student);
  return absl::OkStatus();
}

absl::Status NumberLine::AddSingleTo(Draft& draft) const {
  TWOBODY_RETURN_IF_ERROR(RefuseTies(1, draft));
  TWOBODY_RETURN_IF_ERROR(draft.AddSingle(numbers_[0]));
  for (const std::string_view hospital : numbers().subspan(1)) draft.AddOption(hospital);
  return absl::OkStatus();
}

absl::Status NumberLine::AddCoupleTo(Draft& draft, size_t skipped) const {
  TWOBODY_RETURN_IF_ERROR(RefuseTies(2, draft));
  const std::span<const std::string_view> rest = numbers().subspan(skipped);
  if (rest.empty() || rest.size() % 2 != 0) {
    return draft.Error("a couple has two students, then hospitals in pairs. Add what is missing.");
  }
  TWOBODY_RETURN_IF_ERROR(draft.AddCouple(rest[0], rest[1]));
  for (size_t i = 2; i < rest.size(); i += 2) draft.AddOption(rest[i], rest[i + 1]);
  return absl::OkStatus();
}

absl::StatusOr<std::string_view> CountedLines::HeaderLine(std::string_view what) {
  if (!lines_.Next()) {
    return draft_.Error("the file ends before the {} of the {} header. Check that it is whole.",
                        what, format_);
  }
  draft_.set_line(lines_.number());
  return Trimmed(lines_.text().substr(0, lines_.text().find('#')));
}

absl::StatusOr<int64_t> CountedLines::Count(std::string_view what, int64_t most) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string_view word, HeaderLine(what));
  return ReadWhole(draft_, what, word, most);
}

absl::Status CountedLines::Read(std::string_view kind, int64_t place, int64_t count,
                                NumberLine& line) {
  if (!lines_.Next()) {
    return draft_.Error(
        "read as {}, the header promises {}, but the file ends after {}. Mend the header, or name "
        "another format with --from.",
        format_, Counted(count, kind), Grouped(place));
  }
  draft_.set_line(lines_.number());
  return line.Split(lines_.text(), draft_);
}

absl::Status CountedLines::FinishWithHospitals(int64_t count) {
  NumberLine line;
  for (int64_t i = 0; i < count; ++i) {
    TWOBODY_RETURN_IF_ERROR(Read("hospital", i, count, line));
    TWOBODY_RETURN_IF_ERROR(line.AddHospitalTo(draft_));
    posts_ += *ReadWhole(draft_, "quota", line.numbers()[1], kMaxQuota);
  }
  if (!lines_.Next()) return absl::OkStatus();
  return draft_.ErrorAt(lines_.number(),
                        "read as {}, there are more lines than the header promises. Mend the "
                        "header, or name another format with --from.",
                        format_);
}

std::vector<std::string_view> LoneWordsAtTop(std::string_view text, size_t most) {
  std::vector<std::string_view> words;
  for (Lines lines(text); words.size() < most && lines.Next();) {
    const std::string_view word = Trimmed(lines.text().substr(0, lines.text().find('#')));
    if (std::ranges::any_of(word, EndsNumber)) break;
    words.push_back(word);
  }
  return words;
}

}  // namespace twobody
