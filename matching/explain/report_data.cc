// An explanation for programs and spreadsheets.
#include <utility>

#include "matching/commands/extra_posts.h"
#include "matching/commands/json_object.h"
#include "matching/commands/solve_report.h"
#include "matching/explain/report.h"
#include "matching/explain/story.h"
#include "matching/formats/tables/csv_cells.h"
#include "matching/formats/text/text_writer.h"

namespace twobody {
namespace {

std::string StudentAsJson(const ParsedInstance& parsed, const Explanation& explanation) {
  const StudentId student = *explanation.student;
  const CoupleId couple = CoupleOf(student);
  const auto add_hospital = [&](JsonObjectText& json, std::string_view key, HospitalId hospital) {
    hospital == kNoHospital ? json.Raw(key, "null")
                            : json.Text(key, parsed.names.hospitals[hospital]);
  };
  JsonObjectText json;
  json.Text("name", parsed.names.students[student]);
  add_hospital(json, "hospital", HospitalOf(parsed.instance, *explanation.matching, student));
  const int32_t choice = explanation.placements.choice[couple];
  json.Raw("choice", choice == 0 ? "null" : std::to_string(choice));
  std::string better;
  for (const BetterChoice& other : explanation.better_choices) {
    JsonObjectText item;
    item.Plain("choice", other.place);
    add_hospital(item, "hospital", other.hospital[SideOf(student)]);
    if (!parsed.instance.is_single(couple)) {
      add_hospital(item, "partner_hospital", other.hospital[1 - SideOf(student)]);
    }
    item.Text("reason", other.reason);
    item.Plain("blocks", other.blocks);
    (better += better.empty() ? "" : ",") += std::move(item).Close();
  }
  json.Raw("better", "[" + better + "]");
  return std::move(json).Close();
}

void AddMatchingMembers(JsonObjectText& json, const ParsedInstance& parsed,
                        const Explanation& explanation) {
  const Placements& placements = explanation.placements;
  json.Plain("stable", explanation.findings.stable());
  if (!explanation.faults.empty()) json.Texts("faults", explanation.faults);
  JsonObjectText choices;
  for (const auto& [place, count] : placements.students_by_choice) {
    choices.Plain(std::to_string(place), count);
  }
  json.Raw("choices", std::move(choices).Close());
  json.Plain("unmatched", placements.unmatched.size());
  std::vector<std::string> unmatched;
  unmatched.reserve(placements.unmatched.size());
  for (const StudentId student : placements.unmatched) {
    unmatched.emplace_back(parsed.names.students[student]);
  }
  json.Texts("unmatched_students", unmatched);
  json.Raw("free_posts", PostsAsJson(parsed.names, placements.free_posts));
  json.Raw("last_taken", PostsAsJson(parsed.names, placements.depth));
  json.Raw("matching", MatchingAsJson(parsed.instance, parsed.names, *explanation.matching));
  if (explanation.student) json.Raw("student", StudentAsJson(parsed, explanation));
}

void AddImpasseMembers(JsonObjectText& json, const ParsedInstance& parsed, const Impasse& impasse) {
  if (const auto& small = impasse.obstruction) {
    json.Text("obstruction", InstanceText(small->instance, small->names));
  } else {
    json.Raw("obstruction", "null");
  }
  json.Raw("extra_posts", PostsAsJson(parsed.names, impasse.extra_posts.extra_posts));
  if (impasse.extra_posts.outcome == Outcome::kTimeout) {
    json.Plain("extra_posts_bound", impasse.extra_posts.progress->bound);
  }
  json.Plain("blocking", impasse.fewest_blocking.max_blocking);
  if (impasse.fewest_blocking.outcome == Outcome::kTimeout) {
    json.Plain("blocking_bound", impasse.fewest_blocking.progress->bound);
  }
  json.Raw("almost_stable_matching",
           MatchingAsJson(parsed.instance, parsed.names, *impasse.fewest_blocking.matching));
  json.Texts("solvable_under", RuleNames(impasse.solvable_under));
  if (!impasse.undecided_under.empty()) {
    json.Texts("undecided_under", RuleNames(impasse.undecided_under));
  }
}

}  // namespace

std::string ExplanationJson(const ParsedInstance& parsed, const Explanation& explanation) {
  JsonObjectText json;
  if (explanation.verdict == Verdict::kUnknown) {
    json.Raw("solvable", "null");
  } else {
    json.Plain("solvable", explanation.verdict == Verdict::kSolvable);
  }
  json.Text("rule", WordFor(explanation.rule));
  json.Plain("complete", explanation.complete);
  if (explanation.matching) AddMatchingMembers(json, parsed, explanation);
  if (explanation.impasse) AddImpasseMembers(json, parsed, *explanation.impasse);
  return std::move(json).Close() + "\n";
}

std::string ExplanationCsv(const ParsedInstance& parsed, const Explanation& explanation) {
  const Names& names = parsed.names;
  std::string text = "student,hospital,choice,partner\n";
  for (StudentId student = 0; student < names.students.size(); ++student) {
    if (names.students[student].empty()) continue;
    const HospitalId hospital = explanation.given_hospitals.empty()
                                    ? HospitalOf(parsed.instance, *explanation.matching, student)
                                    : explanation.given_hospitals[student];
    const bool placed = hospital != kNoHospital;
    const int32_t choice = explanation.placements.choice[CoupleOf(student)];
    AppendCsvRow(text, {names.students[student], placed ? names.hospitals[hospital] : "",
                        placed && choice > 0 ? std::to_string(choice) : "",
                        names.students[PartnerOf(student)]});
  }
  return text;
}

}  // namespace twobody
