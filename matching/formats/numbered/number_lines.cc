#include "matching/formats/numbered/number_lines.h"

#include <algorithm>
#include <utility>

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
  brackets_.clear();
  const auto ends = [this](char c) { return EndsNumber(c) || (c == ',' && dialect_.commas); };
  int64_t depth = 0;
  Bracket within = Bracket::kFirstWithin;
  for (const char* at = line.begin(); at != line.end() && *at != '#' && depth >= 0;) {
    if (ends(*at)) {
      depth += (OpensTie(*at) ? 1 : 0) - (ClosesTie(*at) ? 1 : 0);
      if (depth == 0) within = Bracket::kFirstWithin;
      ++at;
      continue;
    }
    const char* const begin = at;
    while (at != line.end() && *at >= '0' && *at <= '9') ++at;
    std::string_view number(begin, at);
    while (number.size() > 1 && number[0] == '0') number.remove_prefix(1);
    if (at != line.end() && !ends(*at)) {
      at = std::find_if(at, line.end(), ends);
      const std::string_view word(begin, at);
      number = word == "-1" ? "" : word;
      if (!number.empty() && !dialect_.words) {
        return source.Error("{} is not a number. This format names everyone in digits alone.",
                            Cited(word));
      }
    }
    numbers_.push_back(number);
    brackets_.push_back(depth > 0 ? std::exchange(within, Bracket::kLaterWithin)
                                  : Bracket::kOutside);
  }
  if (depth != 0) return source.Error("the brackets do not pair up. Remove them.");
  if (numbers_.empty()) return source.Error("this line has no number. Complete or remove it.");
  return absl::OkStatus();
}

absl::Status NumberLine::CheckBrackets(size_t first, size_t width, const Source& source) const {
  for (size_t at = 1; at < numbers_.size(); ++at) {
    const bool starts_entry = at >= first && (at - first) % width == 0;
    if (IsTied(at) && (starts_entry || width == 1) && !dialect_.ties) return source.TiesError();
    if (IsTied(at) && starts_entry && (at == first || (width == 2 && !IsTied(at - 1)))) {
      return source.Error("these brackets hold more than whole entries of the list. Move them.");
    }
    if (IsTied(at) && starts_entry && width == 2 && !IsTied(at + 1)) {
      return source.Error("these brackets end within a pair of hospitals. Move them.");
    }
  }
  return absl::OkStatus();
}

absl::Status NumberLine::AddHospitalTo(Draft& draft, size_t quota_at) const {
  if (std::ranges::count(numbers_, "") > 0) {
    return draft.Error("-1 means unmatched, and has no place in a hospital's line. Remove it.");
  }
  int64_t quota = 1;
  if (quota_at != kNoQuota) {
    const bool present = quota_at < numbers_.size();
    TWOBODY_ASSIGN_OR_RETURN(
        quota, ReadWhole(draft, "quota", present ? numbers_[quota_at] : "", kMaxQuota));
    if (dialect_.words && brackets_[quota_at] != Bracket::kOutside) {
      return draft.Error(
          "a quota must follow the hospital's id, and is never in brackets. Add it.");
    }
  }
  TWOBODY_RETURN_IF_ERROR(CheckBrackets(quota_at + 1, 1, draft));
  TWOBODY_RETURN_IF_ERROR(draft.AddHospital(numbers_[0], quota));
  for (const std::string_view student : numbers().subspan(quota_at + 1))
    draft.ExpectStudent(student);
  for (size_t at = quota_at + 1; at < numbers_.size(); ++at) {
    draft.AddEntry(numbers_[at]);
    if (IsTied(at)) draft.TieLastEntry();
  }
  return absl::OkStatus();
}

absl::Status NumberLine::AddSingleTo(Draft& draft) const {
  TWOBODY_RETURN_IF_ERROR(CheckBrackets(1, 1, draft));
  TWOBODY_RETURN_IF_ERROR(draft.AddSingle(numbers_[0]));
  for (size_t at = 1; at < numbers_.size(); ++at) {
    draft.AddOption(numbers_[at]);
    if (IsTied(at)) draft.TieLastOption();
  }
  return absl::OkStatus();
}

absl::Status NumberLine::AddCoupleTo(Draft& draft, size_t skipped) const {
  const std::span<const std::string_view> rest = numbers().subspan(skipped);
  if (rest.empty() || rest.size() % 2 != 0) {
    return draft.Error("a couple has two students, then hospitals in pairs. Add what is missing.");
  }
  TWOBODY_RETURN_IF_ERROR(CheckBrackets(skipped + 2, 2, draft));
  TWOBODY_RETURN_IF_ERROR(draft.AddCouple(rest[0], rest[1]));
  for (size_t at = skipped + 2; at < numbers_.size(); at += 2) {
    draft.AddOption(numbers_[at], numbers_[at + 1]);
    if (IsTied(at)) draft.TieLastOption();
  }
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

absl::Status CountedLines::FinishWithHospitals(int64_t count, NumberDialect dialect) {
  NumberLine line(dialect);
  for (int64_t i = 0; i < count; ++i) {
    TWOBODY_RETURN_IF_ERROR(Read("hospital", i, count, line));
    TWOBODY_RETURN_IF_ERROR(line.AddHospitalTo(draft_));
    posts_ += *ReadWhole(draft_, "quota", line.numbers()[1], kMaxQuota);
  }
  return Finish();
}

absl::Status CountedLines::Finish() {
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
