#include "matching/formats/json/json_writer.h"

#include "matching/formats/json/json_tree.h"
#include "matching/formats/output/tied_list.h"

namespace twobody {
namespace {

void AppendJsonHospital(std::string& json, const Names& names, HospitalId hospital) {
  if (hospital == kNoHospital) {
    json += "null";
  } else {
    AppendJsonString(json, names.hospitals[hospital]);
  }
}

// `append` is given the numbers below `count`. Each item goes after `indent`, if there is one.
template <typename Append>
void AppendJsonArray(std::string& json, int64_t count, Append append,
                     std::string_view indent = {}) {
  json += '[';
  for (int32_t i = 0; i < count; ++i) {
    if (i > 0) json += indent.empty() ? ", " : ",";
    json += indent;
    append(i);
  }
  json += ']';
}

constexpr ListMarks kJsonListMarks = {"", ", ", R"({"tie": [)", "]}"};

// Leaves the outer object open.
void AppendJsonInstance(std::string& json, const Instance& instance, const Names& names,
                        bool one_line) {
  const auto append_hospital = [&](HospitalId hospital) {
    AppendJsonString(json += R"({"name": )", names.hospitals[hospital]);
    (json += R"(, "quota": )") += std::to_string(instance.quota(hospital));
    AppendListOfHospital(json += R"(, "list": [)", instance, hospital, kJsonListMarks,
                         [&](StudentId id) { AppendJsonString(json, names.students[id]); });
    json += "]}";
  };
  const auto append_couple = [&](CoupleId couple) {
    const int sides = instance.is_single(couple) ? 1 : 2;
    AppendJsonArray(json += R"({"students": )", sides, [&](int side) {
      AppendJsonString(json, names.students[StudentOf(couple, side)]);
    });
    const auto append_option = [&](const Option& option) {
      AppendJsonArray(json, sides,
                      [&](int side) { AppendJsonHospital(json, names, option.hospital[side]); });
    };
    AppendListOfCouple(json += R"(, "list": [)", instance, couple, kJsonListMarks, append_option);
    json += "]}";
  };
  const std::string_view indent = one_line ? "" : "\n  ";
  AppendJsonArray(json += R"({"hospitals": )", instance.num_hospitals(), append_hospital, indent);
  json += one_line ? ", " : ",\n ";
  AppendJsonArray(json += R"("couples": )", instance.num_couples(), append_couple, indent);
}

}  // namespace

absl::StatusOr<std::string> WriteJson(const Instance& instance, const Names& names,
                                      const WriteOptions& /*options*/) {
  std::string json;
  AppendJsonInstance(json, instance, names, /*one_line=*/false);
  json += "}\n";
  return json;
}

void AppendJsonLine(std::string& json, const Instance& instance, const Names& names, Rule rule) {
  AppendJsonInstance(json, instance, names, /*one_line=*/true);
  AppendJsonString(json += R"(, "rule": )", WordFor(rule));
  json += "}\n";
}

std::string WriteJsonMatching(const Instance& instance, const Names& names,
                              const Matching& matching) {
  std::string json = R"({"matching": {)";
  for (StudentId student = 0; student < names.students.size(); ++student) {
    if (names.students[student].empty()) continue;
    AppendJsonString(json += student > 0 ? ", " : "", names.students[student]);
    AppendJsonHospital(json += ": ", names, HospitalOf(instance, matching, student));
  }
  json += "}}\n";
  return json;
}

}  // namespace twobody
