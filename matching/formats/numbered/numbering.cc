#include "matching/formats/numbered/numbering.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>

#include "matching/formats/output/describe.h"
#include "matching/formats/output/tied_list.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// The names as numbers, if they all fit. `count` is of those that are not placeholders. A number
// can be written in one way only, so different names are different numbers.
std::optional<std::vector<int32_t>> NamesAsNumbers(const NameList& names, int32_t count,
                                                   NumberScheme scheme) {
  std::vector<int32_t> numbers(names.size(), -1);
  for (int32_t i = 0; i < names.size(); ++i) {
    const std::string_view name = names[i];
    if (name.empty()) continue;
    if (!IsDigits(name) || (name.size() > 1 && name[0] == '0') ||
        std::from_chars(name.begin(), name.end(), numbers[i]).ec != std::errc() ||
        numbers[i] < scheme.first || (scheme.dense && numbers[i] - scheme.first >= count)) {
      return std::nullopt;
    }
  }
  return numbers;
}

NameList NumbersAsNames(std::span<const int32_t> numbers) {
  NameList names;
  for (const int32_t number : numbers) names.Add(number < 0 ? "" : std::to_string(number));
  return names;
}

}  // namespace

Numbering::Numbering(const Instance& instance, const Names& names, NumberScheme scheme)
    : instance_(instance), couples_(instance.num_couples()), hospitals_(instance.num_hospitals()) {
  NumberHospitals(names.hospitals, scheme);
  NumberStudents(names.students, scheme);
}

void Numbering::NumberHospitals(const NameList& names, NumberScheme scheme) {
  std::iota(hospitals_.begin(), hospitals_.end(), 0);
  if (auto own = NamesAsNumbers(names, names.size(), scheme)) {
    of_hospital_ = *std::move(own);
    if (scheme.dense) std::ranges::sort(hospitals_, {}, [this](auto id) { return hospital(id); });
  } else {
    of_hospital_.resize(hospitals_.size());
    std::iota(of_hospital_.begin(), of_hospital_.end(), scheme.first);
  }
}

void Numbering::NumberStudents(const NameList& names, NumberScheme scheme) {
  const auto own = NamesAsNumbers(names, instance_.num_students(), scheme);
  std::iota(couples_.begin(), couples_.end(), 0);
  const auto is_single = [this](CoupleId id) { return instance_.is_single(id); };
  if (scheme.order != NumberScheme::Order::kCouplesFirst) {
    of_student_ = own ? *own : NumberByPlace(scheme.first);
    if (scheme.order == NumberScheme::Order::kSinglesFirst) {
      std::ranges::sort(couples_, {}, [&](CoupleId id) { return std::pair(!is_single(id), id); });
    }
    return;
  }
  if (own) {
    std::ranges::sort(couples_, {}, [&](CoupleId id) {
      return std::pair(is_single(id), (*own)[StudentOf(id, 0)]);
    });
    of_student_ = NumberByPlace(scheme.first);
    if (of_student_ == *own) return;
  }
  std::ranges::sort(couples_, {}, [&](CoupleId id) { return std::pair(is_single(id), id); });
  of_student_ = NumberByPlace(scheme.first);
}

std::vector<int32_t> Numbering::NumberByPlace(int32_t first) const {
  std::vector<int32_t> numbers(2 * couples_.size(), -1);
  for (const CoupleId id : couples_) {
    numbers[StudentOf(id, 0)] = first++;
    if (!instance_.is_single(id)) numbers[StudentOf(id, 1)] = first++;
  }
  return numbers;
}

Names Numbering::AsNames() const {
  return {NumbersAsNames(of_hospital_), NumbersAsNames(of_student_)};
}

void Numbering::AppendHospital(std::string& text, HospitalId id) const {
  AppendNumber(text, hospital(id));
  AppendNumber(text += ' ', instance_.quota(id));
  AppendListOfHospital(text, instance_, id, kRoundBrackets,
                       [&](StudentId listed) { AppendNumber(text, student(listed)); });
  text += '\n';
}

void Numbering::AppendStudent(std::string& text, StudentId id) const {
  AppendNumber(text, student(id));
  AppendListOfCouple(text, instance_, CoupleOf(id), kRoundBrackets, [&](const Option& option) {
    AppendNumber(text, hospital(option.hospital[SideOf(id)]));
  });
  text += '\n';
}

void Numbering::AppendCouple(std::string& text, CoupleId id) const {
  AppendNumber(text, student(StudentOf(id, 0)));
  AppendNumber(text += ' ', student(StudentOf(id, 1)));
  AppendListOfCouple(text, instance_, id, kRoundBrackets, [&](const Option& option) {
    AppendNumber(text, hospital(option.hospital[0]));
    AppendNumber(text += ' ', hospital(option.hospital[1]));
  });
  text += '\n';
}

std::string Numbering::MatchingText(const Matching& matching) const {
  std::string text;
  for (const CoupleId couple : couples_) {
    for (const StudentId id : {StudentOf(couple, 0), StudentOf(couple, 1)}) {
      if (student(id) < 0) continue;
      const int32_t held = hospital(HospitalOf(instance_, matching, id));
      text +=
          held < 0 ? fmt::format("{} -\n", student(id)) : fmt::format("{} {}\n", student(id), held);
    }
  }
  return text;
}

void AppendNumber(std::string& text, int64_t number) {
  const fmt::format_int digits(number);
  text.append(digits.data(), digits.size());
}

absl::Status RefuseHalfUnmatched(const Instance& instance, const Names& names,
                                 std::string_view format) {
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (instance.is_single(couple)) continue;
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      if (std::ranges::count(instance.option(id).hospital, kNoHospital) == 0) continue;
      return BadInput(
          "the format {} has no half-unmatched option, but the couple {} lists {}. Use text, json, "
          "csv or smpc.",
          format, DescribeCouple(instance, names, couple),
          DescribeOption(instance, names, couple, id));
    }
  }
  return absl::OkStatus();
}

}  // namespace twobody
