// What a position fixes: the couples' lists, and so whom each hospital lists, but not in what
// order.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/families/census/size.h"

namespace twobody::census {

// "The hospital ranks `better` above `worse`."
struct Fact {
  uint8_t hospital;
  uint8_t better;
  uint8_t worse;
  bool operator==(const Fact&) const = default;
};

// A renaming that leaves the couples' lists as they are.
struct Symmetry {
  std::array<uint8_t, kMostStudents> student{};
  std::array<uint8_t, kMostHospitals> hospital{};
};

// A symmetry maps one choice of orders to another that gives the same instance. Read as a word of
// true and false, the facts "a later student is above an earlier one" tell them apart, and the
// choice with the least word is the member. This is one letter of that comparison.
struct Letter {
  Fact own;
  Fact image;
};

struct Layout {
  using Option = std::array<uint8_t, 2>;  // Hospitals, or kNowhere.

  std::span<const Option> list(int couple) const {
    return {options[couple].data(), static_cast<size_t>(length[couple])};
  }
  int list_size(int hospital) const { return std::popcount(listed[hospital]); }
  // Two where some option wants two of its posts.
  int LeastQuota(int hospital) const;
  std::span<const Letter> comparison(size_t symmetry) const {
    return {letters.data() + letters_begin[symmetry], letters.data() + letters_begin[symmetry + 1]};
  }

  // Fills in the rest from the couples' lists and the symmetries.
  void Complete();
  // How many instances there are, with quotas up to `most_quota`.
  uint64_t CountMembers(int most_quota) const;

  int couples = 0;
  int hospitals = 0;
  std::array<std::array<Option, kMostOptions>, kMostCouples> options{};
  std::array<int, kMostCouples> length{};
  std::vector<Symmetry> symmetries;  // Without the identity.

  std::array<uint16_t, kMostHospitals> listed{};  // A bit for each student.
  uint64_t offsets = 0;                           // The choices of all hospitals' orders.
  std::vector<Letter> letters;
  std::vector<size_t> letters_begin;
};

}  // namespace twobody::census
