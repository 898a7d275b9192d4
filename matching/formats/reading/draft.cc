#include "matching/formats/reading/draft.h"

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// What was dropped from both sides' lists for one reason, with an example.
struct DroppedEntries {
  DroppedEntries(const Dropped& options, const Dropped& entries, const Names& names)
      : count(options.count + entries.count), is_option(options.count > 0) {
    if (count == 0) return;
    const Dropped& example = is_option ? options : entries;
    student = Cited(names.students[example.student]);
    hospital = Cited(names.hospitals[example.hospital]);
  }

  int64_t count;
  bool is_option;
  std::string student;
  std::string hospital;
};

void WarnOfPurging(ParsedInstance& parsed, const Source& source) {
  const auto [count, is_option, student, hospital] = DroppedEntries(
      parsed.purged.unreturned_options, parsed.purged.unreturned_entries, parsed.names);
  if (count == 0) return;
  parsed.warnings.push_back(fmt::format(
      "{}: purged {} that the other side does not return. For example, {}.", source.WhereInAll(),
      Counted(count, "entry", "entries"),
      is_option
          ? fmt::format("{} lists the hospital {}, which does not list them", student, hospital)
          : fmt::format("the hospital {} lists {}, who has no option there", hospital, student)));
}

void WarnOfRepeats(ParsedInstance& parsed, const Source& source) {
  const auto [count, is_option, student, hospital] =
      DroppedEntries(parsed.purged.repeated_options, parsed.purged.repeated_entries, parsed.names);
  if (count == 0) return;
  parsed.warnings.push_back(
      fmt::format("{}: dropped {}, keeping the first place of each. For example, {}.",
                  source.WhereInAll(), Counted(count, "repeated entry", "repeated entries"),
                  is_option ? fmt::format("{} repeats an option with {}", student, hospital)
                            : fmt::format("the hospital {} lists {} again", hospital, student)));
}

}  // namespace

bool MeansUnmatched(std::string_view word) {
  return word == "-" || IsKeyword(word, "u") || IsKeyword(word, "no match") ||
         word == "999999999" || word == "999999999.0";
}

Draft::Draft(std::string_view place, size_t text_bytes, const ReadOptions& options)
    : Source(place) {
  set_first_line(options.first_line);
  if (options.written_places) written_.emplace();
  // Room for lists of usual density. Pages that stay unused cost nothing, and growing would copy.
  builder_.Reserve(std::min<size_t>(text_bytes / 8, 1 << 24));
}

absl::Status Draft::AddHospital(std::string_view name, int64_t quota) {
  builder_.AddHospital(static_cast<int32_t>(quota));
  if (written_) written_->AddHospital();
  return hospitals_.Declare(name);
}

absl::Status Draft::AddSingle(std::string_view name) {
  builder_.AddSingle();
  if (written_) written_->AddCouple();
  TWOBODY_RETURN_IF_ERROR(students_.Declare(name));
  students_.DeclarePlaceholder();
  return absl::OkStatus();
}

absl::Status Draft::AddCouple(std::string_view first, std::string_view second) {
  builder_.AddCouple();
  if (written_) written_->AddCouple();
  TWOBODY_RETURN_IF_ERROR(students_.Declare(first));
  return students_.Declare(second);
}

void Draft::TieLastOption() {
  builder_.TieLastOption();
  if (written_) written_->TieLastOption();
  const auto may_be_nobody = [this](HospitalId ticket) {
    return ticket == kNoHospital || MeansUnmatched(hospitals_.name(ticket));
  };
  for (const Tickets& option : last_options_) {
    if (std::ranges::all_of(option, may_be_nobody)) doubtful_ties_.push_back({option, line()});
  }
}

absl::StatusOr<ParsedInstance> Draft::Finish() {
  TWOBODY_ASSIGN_OR_RETURN(const std::vector<StudentId> students,
                           students_.Resolve([](std::string_view) { return false; }));
  TWOBODY_ASSIGN_OR_RETURN(const std::vector<HospitalId> hospitals,
                           hospitals_.Resolve(MeansUnmatched));
  for (const auto& [option, line] : doubtful_ties_) {
    if (ResolvedOption(option, hospitals) != Tickets{kNoHospital, kNoHospital}) continue;
    return ErrorAt(line, "being unmatched cannot be part of a tie. Take it out of the tie.");
  }
  builder_.Renumber(students, hospitals);

  ParsedInstance parsed;
  parsed.purged = builder_.Build(parsed.instance);
  if (written_) written_->Finish(students, hospitals, parsed);
  parsed.promise = promise_;
  parsed.promise_rule = promise_rule_;
  parsed.names = {hospitals_.TakeNames(), students_.TakeNames()};
  parsed.warnings = std::move(warnings());
  if (builder_.num_couples() + builder_.num_hospitals() == 0) {
    parsed.warnings.push_back(fmt::format("{}: this instance is empty.", WhereInAll()));
  }
  WarnOfPurging(parsed, *this);
  WarnOfRepeats(parsed, *this);
  return parsed;
}

}  // namespace twobody
