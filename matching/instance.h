// An instance of the couples problem, as a few integer arrays. Names are kept apart (names.h).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace twobody {

// Couples and singles share one numbering, in the instance's order. Couple c has the students 2c
// and 2c+1; a single's second student is a placeholder that no list names.
using CoupleId = int32_t;
using StudentId = int32_t;
using HospitalId = int32_t;
// Options are numbered through all couples' lists, so within a couple lower is no worse.
using OptionId = int32_t;

inline constexpr HospitalId kNoHospital = -1;
inline constexpr OptionId kNoOption = -1;

constexpr StudentId StudentOf(CoupleId couple, int side) { return 2 * couple + side; }
constexpr CoupleId CoupleOf(StudentId student) { return student >> 1; }
constexpr int SideOf(StudentId student) { return student & 1; }
constexpr StudentId PartnerOf(StudentId student) { return student ^ 1; }

struct Option {
  // Where each partner goes. At most one is kNoHospital.
  std::array<HospitalId, 2> hospital;
  // Each partner's place on that hospital's list as written, from 0; -1 beside kNoHospital.
  std::array<int32_t, 2> rank;

  // Whether this is an option (h, h).
  bool together() const { return hospital[0] == hospital[1]; }
  bool operator==(const Option&) const = default;
};

// A run of places on one list that its owner likes equally: from `begin` up to, but without, `end`.
struct Tie {
  int32_t begin;
  int32_t end;

  int32_t size() const { return end - begin; }
  bool operator==(const Tie&) const = default;
};

// For each couple, the option that it holds, or kNoOption.
using Matching = std::vector<OptionId>;

// Always purged and free of repeats, because an InstanceBuilder fills it (or see InstanceArrays).
class Instance {
 public:
  // Singles count as couples here.
  int32_t num_couples() const { return static_cast<int32_t>(single_.size()); }
  int32_t num_singles() const { return num_singles_; }
  int32_t num_students() const { return 2 * num_couples() - num_singles_; }
  int32_t num_hospitals() const { return static_cast<int32_t>(quota_.size()); }
  int32_t num_options() const { return static_cast<int32_t>(options_.size()); }
  // The entries of all hospitals' lists.
  int32_t num_entries() const { return static_cast<int32_t>(entries_.size()); }

  bool is_single(CoupleId couple) const { return single_[couple] != 0; }
  OptionId options_begin(CoupleId couple) const { return options_begin_[couple]; }
  OptionId options_end(CoupleId couple) const { return options_begin_[couple + 1]; }
  const Option& option(OptionId id) const { return options_[id]; }
  std::span<const Option> options(CoupleId couple) const {
    return {options_.data() + options_begin(couple), options_.data() + options_end(couple)};
  }

  // May be far above the length of the list: never size anything by it.
  int32_t quota(HospitalId hospital) const { return quota_[hospital]; }
  std::span<const StudentId> list(HospitalId hospital) const {
    return {entries_.data() + entry(hospital, 0), entries_.data() + entry(hospital + 1, 0)};
  }
  // Numbers the entries of all hospitals' lists from 0, for tables with a cell for each.
  int32_t entry(HospitalId hospital, int32_t rank) const { return entries_begin_[hospital] + rank; }

  // Within a tie, lists keep the order in which they were written. Code that ignores the members
  // below therefore sees the strict instance that breaks each tie in that order.
  bool has_ties() const { return couples_have_ties() || hospitals_have_ties(); }
  bool couples_have_ties() const { return !option_ties_.empty(); }
  bool hospitals_have_ties() const { return !entry_ties_.empty(); }
  // The options that its couple likes exactly as much as this one, which is among them.
  Tie option_tie(OptionId id) const {
    return couples_have_ties() ? option_ties_[id] : Tie{id, id + 1};
  }
  // The ranks that the hospital likes exactly as much as this one, which is among them.
  Tie rank_tie(HospitalId hospital, int32_t rank) const {
    return hospitals_have_ties() ? entry_ties_[entry(hospital, rank)] : Tie{rank, rank + 1};
  }
  // The groups of two or more, on all lists.
  int32_t CountTies() const;

  bool operator==(const Instance&) const = default;

 private:
  friend class InstanceBuilder;
  friend struct InstanceArrays;

  std::vector<uint8_t> single_;
  std::vector<OptionId> options_begin_ = {0};
  std::vector<Option> options_;
  std::vector<int32_t> quota_;
  std::vector<int32_t> entries_begin_ = {0};
  std::vector<StudentId> entries_;
  int32_t num_singles_ = 0;
  // By option and by entry. Each is empty unless its side has a tie of two or more.
  std::vector<Tie> option_ties_;
  std::vector<Tie> entry_ties_;
};

// Where the matching sends the student, or kNoHospital.
inline HospitalId HospitalOf(const Instance& instance, const Matching& matching,
                             StudentId student) {
  const OptionId held = matching[CoupleOf(student)];
  return held == kNoOption ? kNoHospital : instance.option(held).hospital[SideOf(student)];
}

}  // namespace twobody
