#include "matching/formats/text/text_writer.h"

#include "matching/formats/output/tied_list.h"
#include "matching/formats/text/text_scanner.h"

namespace twobody {
namespace {

void AppendHospitalOrDash(std::string& text, const Names& names, HospitalId hospital) {
  if (hospital == kNoHospital) {
    text += '-';
  } else {
    AppendName(text, names.hospitals[hospital]);
  }
}

}  // namespace

void AppendCouple(std::string& text, const Instance& instance, const Names& names,
                  CoupleId couple) {
  AppendName(text, names.students[StudentOf(couple, 0)]);
  if (instance.is_single(couple)) return;
  AppendName(text += ' ', names.students[StudentOf(couple, 1)]);
}

void AppendOption(std::string& text, const Instance& instance, const Names& names, CoupleId couple,
                  std::array<HospitalId, 2> hospitals) {
  if (instance.is_single(couple)) return AppendHospitalOrDash(text, names, hospitals[0]);
  AppendHospitalOrDash(text += '(', names, hospitals[0]);
  AppendHospitalOrDash(text += ',', names, hospitals[1]);
  text += ')';
}

std::string InstanceText(const Instance& instance, const Names& names) {
  std::string text;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    AppendName(text += "hospital ", names.hospitals[hospital]);
    if (instance.quota(hospital) != 1) text += fmt::format(" quota {}", instance.quota(hospital));
    text += ':';
    AppendListOfHospital(text, instance, hospital, kRoundBrackets,
                         [&](StudentId student) { AppendName(text, names.students[student]); });
    text += '\n';
  }
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    AppendCouple(text += instance.is_single(couple) ? "single " : "couple ", instance, names,
                 couple);
    text += ':';
    AppendListOfCouple(text, instance, couple, kRoundBrackets, [&](const Option& option) {
      AppendOption(text, instance, names, couple, option.hospital);
    });
    text += '\n';
  }
  return text;
}

std::string MatchingText(const Instance& instance, const Names& names, const Matching& matching) {
  std::string text;
  for (StudentId student = 0; student < names.students.size(); ++student) {
    if (names.students[student].empty()) continue;
    AppendName(text, names.students[student]);
    AppendHospitalOrDash(text += ' ', names, HospitalOf(instance, matching, student));
    text += '\n';
  }
  return text;
}

}  // namespace twobody
