#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/instance.h"

namespace twobody {

// Entries of one kind that a build dropped, and the first of them.
struct Dropped {
  int64_t count = 0;
  StudentId student = -1;
  HospitalId hospital = kNoHospital;
};

struct PurgeReport {
  Dropped unreturned_options;  // The hospital does not list the student.
  Dropped unreturned_entries;  // No remaining option sends the student to the hospital.
  Dropped repeated_options;
  Dropped repeated_entries;
};

// Collects lists as they were written and purges them into an Instance, in linear time. Lists may
// name couples and hospitals that are added later, but all must exist by Build. Reusing a builder
// and its instance allocates nothing.
class InstanceBuilder {
 public:
  void Clear();
  // Makes room for this many options, and as many entries.
  void Reserve(size_t count);

  HospitalId AddHospital(int32_t quota = 1) {
    quota_.push_back(quota);
    entries_begin_.push_back(entries_begin_.back());
    return num_hospitals() - 1;
  }
  // Appends to the list of the hospital added last.
  void AddEntry(StudentId student) {
    entries_.push_back(student);
    ++entries_begin_.back();
  }
  // Ties the entry added last with the one before it on its list, if there is one.
  void TieLastEntry() { tied_entries_.push_back(num_entries() - 1); }

  CoupleId AddCouple(bool single = false) {
    single_.push_back(single ? 1 : 0);
    options_begin_.push_back(options_begin_.back());
    return num_couples() - 1;
  }
  CoupleId AddSingle() { return AddCouple(/*single=*/true); }
  // Appends to the list of the couple added last. At least one side is a hospital, and a single's
  // second side is not.
  void AddOption(HospitalId first, HospitalId second = kNoHospital) {
    options_.push_back({first, second});
    ++options_begin_.back();
  }
  // Ties the option added last with the one before it on its list, if there is one.
  void TieLastOption() { tied_options_.push_back(num_options() - 1); }

  int32_t num_hospitals() const { return static_cast<int32_t>(quota_.size()); }
  int32_t num_couples() const { return static_cast<int32_t>(single_.size()); }
  int32_t num_entries() const { return static_cast<int32_t>(entries_.size()); }
  int32_t num_options() const { return static_cast<int32_t>(options_.size()); }

  // For lists that were written with provisional numbers: looks each one up in these tables. An
  // option that is left with no hospital, or was added so, ends its list.
  void Renumber(std::span<const StudentId> students, std::span<const HospitalId> hospitals);

  // Overwrites `instance`. Couples and hospitals keep their numbers.
  PurgeReport Build(Instance& instance);
  Instance Build() {
    Instance instance;
    Build(instance);
    return instance;
  }

 private:
  // A place in some hospital's list.
  struct Listing {
    HospitalId hospital;
    int32_t entry;
  };

  void IndexListingsByStudent();
  void KeepReturnedOptions(CoupleId couple, Instance& instance, PurgeReport& report);
  void KeepOptionsOfSingle(CoupleId single, Instance& instance, PurgeReport& report);
  void KeepOptionsOfCouple(CoupleId couple, Instance& instance, PurgeReport& report);
  bool IsRepeat(const Option& option, OptionId first_of_couple, const Instance& instance);
  void KeepUsedEntries(Instance& instance, PurgeReport& report);
  void KeepOptionTies(Instance& instance);
  void KeepEntryTies(Instance& instance);

  std::vector<int32_t> quota_;
  std::vector<int32_t> entries_begin_ = {0};
  std::vector<StudentId> entries_;
  std::vector<uint8_t> single_;
  std::vector<int32_t> options_begin_ = {0};
  std::vector<std::array<HospitalId, 2>> options_;
  // In order: the entries and options that are tied with the one before them.
  std::vector<int32_t> tied_entries_;
  std::vector<int32_t> tied_options_;

  // Scratch for Build.
  std::vector<int32_t> listings_begin_;
  std::vector<Listing> listings_;
  std::vector<std::array<int32_t, 2>> entry_at_;  // By hospital and side, for the couple at hand.
  std::vector<int32_t> fate_;                     // By entry: a mark, then its rank.
  std::vector<OptionId> seen_;                    // A hash table of the couple's options.
  std::vector<int32_t> level_;                    // By written place: the first of its tie.
};

}  // namespace twobody
