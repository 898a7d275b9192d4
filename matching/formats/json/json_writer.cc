#include "matching/formats/json/json_writer.h"

#include "matching/formats/json/json_tree.h"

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

}  // namespace

absl::StatusOr<std::string> WriteJson(const Instance& instance, const Names& names,
                                      const WriteOptions& /*options*/) {
  std::string json;
  const auto append_hospital = [&](HospitalId hospital) {
    AppendJsonString(json += R"({"name": )", names.hospitals[hospital]);
    json += fmt::format(R"(, "quota": {}, "list": )", instance.quota(hospital));
    const std::span<const StudentId> list = instance.list(hospital);
    AppendJsonArray(json, std::ssize(list),
                    [&](int32_t rank) { AppendJsonString(json, names.students[list[rank]]); });
    json += '}';
  };
  const auto append_couple = [&](CoupleId couple) {
    const int sides = instance.is_single(couple) ? 1 : 2;
    AppendJsonArray(json += R"({"students": )", sides, [&](int side) {
      AppendJsonString(json, names.students[StudentOf(couple, side)]);
    });
    const std::span<const Option> options = instance.options(couple);
    AppendJsonArray(json += R"(, "list": )", std::ssize(options), [&](int32_t i) {
      AppendJsonArray(json, sides, [&](int side) {
        AppendJsonHospital(json, names, options[i].hospital[side]);
      });
    });
    json += '}';
  };
  AppendJsonArray(json += R"({"hospitals": )", instance.num_hospitals(), append_hospital, "\n  ");
  AppendJsonArray(json += ",\n \"couples\": ", instance.num_couples(), append_couple, "\n  ");
  json += "}\n";
  return json;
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
