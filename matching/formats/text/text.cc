// The format `text`: a line for each hospital, single and couple; a line for each matched student.
#include "matching/base/words.h"
#include "matching/formats/handlers.h"
#include "matching/formats/reading/head_count.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/text/text_scanner.h"
#include "matching/formats/text/text_writer.h"

namespace twobody {
namespace {

constexpr std::string_view kHospitalModel = "`hospital NAME quota 2: STUDENT STUDENT`";
constexpr std::string_view kSingleModel = "`single NAME: HOSPITAL HOSPITAL`";
constexpr std::string_view kCoupleModel = "`couple NAME NAME: (HOSPITAL,HOSPITAL) (HOSPITAL,-)`";
constexpr std::string_view kTieModel = "`(NAME NAME)`, without commas";
constexpr std::string_view kTiedPairsModel = "a tie as `((HOSPITAL,HOSPITAL) (HOSPITAL,-))`";
constexpr std::string_view kMatchingModel = "`STUDENT HOSPITAL`, or `STUDENT -` for unmatched";

class TextReader {
 public:
  explicit TextReader(Draft& draft) : draft_(draft), in_(draft) {}

  absl::Status ReadLine(std::string_view line) {
    in_.Start(line);
    list_.clear();
    tied_.clear();
    const std::string_view keyword = in_.Word();
    if (in_.Sees(',')) {
      return draft_.Error(
          "this line looks like CSV, but the file is read as text. Use one format.");
    }
    if (IsKeyword(keyword, "single")) return ReadSingle();
    if (IsKeyword(keyword, "couple")) return ReadCouple();
    if (IsKeyword(keyword, "hospital")) return ReadHospital();
    NearestName nearest(keyword);
    for (const char* const known : {"hospital", "single", "couple"}) nearest.Offer(known);
    return draft_.Error(
        "cannot read {}.{} Start a line with `hospital`, `single`, `couple` or `#`, or name "
        "another format with --from.",
        Cited(line), nearest.Hint());
  }

 private:
  absl::Status ReadHospital() {
    std::string_view name;
    if (!in_.NameOrDash(name)) return in_.Expected("a name", kHospitalModel);
    if (name.empty()) return draft_.Error("a bare - means unmatched. As a name, write it \"-\".");
    int64_t quota = 1;
    if (!in_.Sees(':')) {
      const TextScanner before = in_;
      if (!IsKeyword(in_.Word(), "quota")) return before.Expected("`:` or `quota`", kHospitalModel);
      TWOBODY_ASSIGN_OR_RETURN(quota, ReadWhole(draft_, "quota", in_.Word(), kMaxQuota));
    }
    if (!in_.Take(':')) return in_.Expected("`:`", kHospitalModel);
    while (!in_.AtEnd()) {
      if (TakeStudent()) continue;
      if (!in_.Take('(')) return in_.Expected("a student", kHospitalModel);
      TWOBODY_RETURN_IF_ERROR(ReadTie([this] {
        return TakeStudent() ? absl::OkStatus() : in_.Expected("a student or `)`", kTieModel);
      }));
    }
    TWOBODY_RETURN_IF_ERROR(draft_.AddHospital(name, quota));
    AddList(1, [this](size_t i) { draft_.AddEntry(list_[i]); }, &Draft::TieLastEntry);
    return absl::OkStatus();
  }

  absl::Status ReadSingle() {
    const std::string_view name = in_.Name();
    if (name.empty()) return in_.Expected("a name", kSingleModel);
    if (!in_.Take(':')) return in_.Expected("`:`", kSingleModel);
    draft_.ExpectStudent(name);
    while (!in_.AtEnd()) {
      if (TakeHospital()) continue;
      if (!in_.Take('(')) return in_.Expected("a hospital", kSingleModel);
      TWOBODY_RETURN_IF_ERROR(ReadBracketsOfSingle());
    }
    TWOBODY_RETURN_IF_ERROR(draft_.AddSingle(name));
    AddList(1, [this](size_t i) { draft_.AddOption(list_[i]); }, &Draft::TieLastOption);
    return absl::OkStatus();
  }

  // Brackets are a tie, unless they hold the option as a couple would write it.
  absl::Status ReadBracketsOfSingle() {
    const char* const start = in_.position();
    std::string_view ignored;
    const bool pair = in_.NameOrDash(ignored) && in_.Sees(',');
    in_.GoBackTo(start);
    if (pair) return ReadPairOfSingle();
    return ReadTie([this] {
      if (in_.Take('(')) return ReadPairOfSingle();
      return TakeHospital() ? absl::OkStatus() : in_.Expected("a hospital or `)`", kTieModel);
    });
  }

  absl::Status ReadPairOfSingle() {
    std::string_view other;
    if (TakeHospital() && in_.Take(',') && in_.NameOrDash(other) && other.empty() &&
        in_.Take(')')) {
      return absl::OkStatus();
    }
    return draft_.Error("a single lists no pairs of hospitals. For a tie, write {}.", kTieModel);
  }

  absl::Status ReadCouple() {
    const std::string_view first = in_.Name();
    const std::string_view second = in_.Name();
    if (first.empty() || second.empty()) return in_.Expected("two names", kCoupleModel);
    if (!in_.Take(':')) return in_.Expected("`:`", kCoupleModel);
    const auto read_tied_pair = [this] {
      return in_.Take('(') ? ReadPair() : in_.Expected("`(` or `)`", kTiedPairsModel);
    };
    while (!in_.AtEnd()) {
      if (in_.Sees('[') || in_.Sees('{') || in_.Sees('=')) return draft_.Error("{}", kTieSpelling);
      if (!in_.Take('(')) return in_.Expected("`(`", kCoupleModel);
      TWOBODY_RETURN_IF_ERROR(in_.Sees('(') ? ReadTie(read_tied_pair) : ReadPair());
    }
    TWOBODY_RETURN_IF_ERROR(draft_.AddCouple(first, second));
    const auto add = [this](size_t i) { draft_.AddOption(list_[i], list_[i + 1]); };
    AddList(2, add, &Draft::TieLastOption);
    return absl::OkStatus();
  }

  // This and ReadTie start after the opening bracket.
  absl::Status ReadPair() {
    if (!TakeHospital()) return in_.Expected("a hospital or -", kCoupleModel);
    if (!in_.Take(',')) return in_.Expected("`,`", kCoupleModel);
    if (!TakeHospital()) return in_.Expected("a hospital or -", kCoupleModel);
    return in_.Take(')') ? absl::OkStatus() : in_.Expected("`)`", kCoupleModel);
  }

  template <typename ReadMember>
  absl::Status ReadTie(ReadMember read_member) {
    if (in_.Sees(')')) return draft_.Error("these brackets are empty. Remove them.");
    TWOBODY_RETURN_IF_ERROR(read_member());
    while (!in_.Take(')')) {
      tied_.push_back(list_.size());
      TWOBODY_RETURN_IF_ERROR(read_member());
    }
    return absl::OkStatus();
  }

  // Each entry takes `width` names.
  template <typename Add>
  void AddList(size_t width, Add add, void (Draft::*tie_last)()) {
    size_t at = 0;
    for (const size_t tied : tied_) {
      for (; at <= tied; at += width) add(at);
      (draft_.*tie_last)();
    }
    for (; at < list_.size(); at += width) add(at);
  }

  bool TakeStudent() {
    const std::string_view student = in_.Name();
    if (student.empty()) return false;
    draft_.ExpectStudent(student);
    list_.emplace_back(student.data(), student.size());
    return true;
  }

  bool TakeHospital() {
    std::string_view hospital;
    if (!in_.NameOrDash(hospital)) return false;
    draft_.ExpectHospital(hospital);
    list_.emplace_back(hospital.data(), hospital.size());
    return true;
  }

  Draft& draft_;
  TextScanner in_;
  std::vector<std::string_view> list_;  // The names after the colon.
  std::vector<size_t> tied_;            // Where in `list_` an entry is tied with the one before it.
};

absl::Status ReadText(std::string_view text, Draft& draft) {
  TWOBODY_RETURN_IF_ERROR(CountHeadsByLine(text, {'s', 'c', 'h'}, draft));
  TextReader reader(draft);
  for (Lines lines(text); lines.Next();) {
    draft.set_line(lines.number());
    TWOBODY_RETURN_IF_ERROR(reader.ReadLine(lines.text()));
  }
  return absl::OkStatus();
}

absl::Status ReadTextMatching(std::string_view text, MatchingDraft& draft) {
  TextScanner in(draft);
  bool first = true;
  for (Lines lines(text); lines.Next(); first = false) {
    draft.set_line(lines.number());
    in.Start(lines.text());
    const std::string_view student = in.Name();
    if (student.empty()) return in.Expected("a student", kMatchingModel);
    if (first && in.AtEnd() && !Lines(lines).Next()) return draft.Claim(student);
    if (in.Sees(','))
      return draft.Error(
          "this looks like CSV, but no header comes first. Put `student,hospital` above the rows.");
    std::string_view hospital;
    if (!in.NameOrDash(hospital)) return in.Expected("a hospital", kMatchingModel);
    if (!in.AtEnd()) return in.Expected("the end of the line", kMatchingModel);
    TWOBODY_RETURN_IF_ERROR(draft.Assign(student, hospital));
  }
  return absl::OkStatus();
}

}  // namespace

const FormatHandlers kTextFormat = {
    .read = ReadText,
    .write = [](const Instance& instance, const Names& names, const WriteOptions&)
        -> absl::StatusOr<std::string> { return InstanceText(instance, names); },
    .read_matching = ReadTextMatching,
    .write_matching = MatchingText,
};

}  // namespace twobody
