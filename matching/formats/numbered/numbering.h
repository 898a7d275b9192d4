// Writing the formats whose names are numbers.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/instance.h"
#include "matching/names.h"

namespace twobody {

// What a format asks of its numbers.
struct NumberScheme {
  // With kCouplesFirst, a student's number is also its place in the file.
  enum class Order { kAsDeclared, kSinglesFirst, kCouplesFirst };

  int32_t first = 0;
  bool dense = false;  // They run from `first` without a gap.
  Order order = Order::kAsDeclared;
};

// The students keep their names if all of them fit the scheme, and are otherwise numbered in order
// of declaration. Likewise the hospitals.
class Numbering {
 public:
  Numbering(const Instance& instance, const Names& names, NumberScheme scheme);

  // -1 for a placeholder, or for kNoHospital.
  int32_t student(StudentId id) const { return of_student_[id]; }
  int32_t hospital(HospitalId id) const { return id == kNoHospital ? -1 : of_hospital_[id]; }
  Names AsNames() const;

  // In the order in which they are written.
  std::span<const CoupleId> couples() const { return couples_; }
  std::span<const HospitalId> hospitals() const { return hospitals_; }

  // Each appends a line. `ID QUOTA STUDENT...`:
  void AppendHospital(std::string& text, HospitalId id) const;
  // `ID HOSPITAL...`, for one student alone:
  void AppendStudent(std::string& text, StudentId id) const;
  // `ID ID HOSPITAL HOSPITAL...`:
  void AppendCouple(std::string& text, CoupleId id) const;

  // In the format `text`, with these numbers and in this order.
  std::string MatchingText(const Matching& matching) const;

 private:
  void NumberHospitals(const NameList& names, NumberScheme scheme);
  void NumberStudents(const NameList& names, NumberScheme scheme);
  std::vector<int32_t> NumberByPlace(int32_t first) const;

  const Instance& instance_;
  std::vector<int32_t> of_student_;
  std::vector<int32_t> of_hospital_;
  std::vector<CoupleId> couples_;
  std::vector<HospitalId> hospitals_;
};

void AppendNumber(std::string& text, int64_t number);

// For a format that has no way to leave one partner unmatched.
absl::Status RefuseHalfUnmatched(const Instance& instance, const Names& names,
                                 std::string_view format);

}  // namespace twobody
