#include "matching/formats/numbered/dzn_writer.h"

#include <fmt/format.h>

#include <algorithm>

#include "matching/base/words.h"
#include "matching/limits.h"

namespace twobody {
namespace {

using DznLists = std::vector<std::vector<int32_t>>;

DznLists DznStudentLists(const Instance& instance, const Numbering& numbering) {
  DznLists lists(instance.num_students());
  for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
    if (numbering.student(student) < 0) continue;
    for (const Option& option : instance.options(CoupleOf(student))) {
      lists[numbering.student(student) - 1].push_back(
          numbering.hospital(option.hospital[SideOf(student)]));
    }
  }
  return lists;
}

DznLists DznHospitalLists(const Instance& instance, const Numbering& numbering) {
  DznLists lists;
  for (const HospitalId hospital : numbering.hospitals()) {
    std::vector<int32_t>& list = lists.emplace_back();
    for (const StudentId id : instance.list(hospital)) list.push_back(numbering.student(id));
  }
  return lists;
}

size_t LongestOf(const DznLists& lists) {
  size_t longest = 0;
  for (const std::vector<int32_t>& list : lists) longest = std::max(longest, list.size());
  return longest;
}

// `fill` is given a list and a row of zeros.
template <typename Fill>
void AppendDznTable(std::string& text, std::string_view name, const DznLists& lists, size_t width,
                    Fill fill) {
  if (lists.empty() || width == 0) {
    text += fmt::format("{} = array2d(1..{},1..{},[]);\n", name, lists.size(), width);
    return;
  }
  text += fmt::format("{} = [", name);
  std::vector<int32_t> row;
  for (const std::vector<int32_t>& list : lists) {
    if (!row.empty()) text += "\n     ";
    row.assign(width, 0);
    fill(list, row);
    char separator = '|';
    for (const int32_t cell : row) AppendNumber(text += std::exchange(separator, ','), cell);
  }
  text += "|];\n";
}

void AppendDznLists(std::string& text, std::string_view name, const DznLists& lists, size_t width) {
  AppendDznTable(text, name, lists, width,
                 [](const auto& list, auto& row) { std::ranges::copy(list, row.begin()); });
  std::vector<size_t> lengths;
  for (const std::vector<int32_t>& list : lists) lengths.push_back(list.size());
  text += fmt::format("{}_len = [{}];\n", name, fmt::join(lengths, ","));
}

}  // namespace

absl::StatusOr<std::string> WriteDzn(const Instance& instance, const Names& names,
                                     const WriteOptions& /*options*/) {
  TWOBODY_RETURN_IF_ERROR(RefuseHalfUnmatched(instance, names, "dzn"));
  const Numbering numbering(instance, names, kDznNumbers);
  const DznLists students = DznStudentLists(instance, numbering);
  const DznLists hospitals = DznHospitalLists(instance, numbering);
  const size_t student_width = LongestOf(students) + 1;  // The model wants a 0 after each list.
  const size_t hospital_width = LongestOf(hospitals);
  const size_t cells =
      students.size() * student_width + hospitals.size() * (hospital_width + students.size());
  if (cells > kMaxFileBytes / 2) {
    return BadInput(
        "the format dzn has a cell for every student at every hospital, so this file would be over "
        "the limit of {} bytes. Use smpc or text.",
        Grouped(kMaxFileBytes));
  }
  std::string text = fmt::format(
      "num_bp = 0;\nnres = {};\nncoup = {};\nnhosp = {};\nmax_rpref_len = {};\nmax_hpref_len = "
      "{};\n",
      students.size(), instance.num_couples() - instance.num_singles(), hospitals.size(),
      student_width - 1, hospital_width);
  text.reserve(2 * cells + 8 * (instance.num_options() + instance.num_entries()));
  AppendDznLists(text, "rpref", students, student_width);
  AppendDznLists(text, "hpref", hospitals, hospital_width);
  AppendDznTable(text, "hrank", hospitals, students.size(), [](const auto& list, auto& row) {
    for (size_t place = 0; place < list.size(); ++place) row[list[place] - 1] = place + 1;
  });
  std::vector<int32_t> quotas;
  for (const HospitalId id : numbering.hospitals()) quotas.push_back(instance.quota(id));
  text += fmt::format("hosp_cap = [{}];\n", fmt::join(quotas, ","));
  return text;
}

}  // namespace twobody
