// The two halves of a component's canonical form: the walk that spells it from a given hospital,
// and the choice of that hospital. Only identity.cc needs these.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/base/disjoint_sets.h"
#include "matching/instance.h"

namespace twobody {

// Goes outward from a hospital in the order of the lists, numbering hospitals, couples and partners
// as it meets them, and spells the lists in those numbers.
class ComponentWalk {
 public:
  // `instance` must outlive the walks.
  void Prepare(const Instance& instance);
  // Stops after `most_words`, and takes time in proportion to the words.
  void WalkFrom(HospitalId start, size_t most_words = SIZE_MAX);

  const std::vector<uint32_t>& words() const { return words_; }
  // In the order met.
  const std::vector<HospitalId>& hospitals() const { return hospitals_; }
  // For each couple in the order met, the partner that was met first.
  const std::vector<StudentId>& leaders() const { return leaders_; }

 private:
  void SpellHospital(HospitalId hospital, size_t most_words);
  void SpellCouple(StudentId leader, size_t most_words);
  uint32_t MeetHospital(HospitalId hospital);
  uint32_t MeetStudent(StudentId student);

  const Instance* instance_ = nullptr;
  std::vector<uint32_t> words_;
  std::vector<HospitalId> hospitals_;
  std::vector<StudentId> leaders_;
  std::vector<uint32_t> hospital_number_;  // From 1; 0 if not met.
  std::vector<uint32_t> student_number_;   // Likewise.
};

// Picks a component's starting hospital by its lists alone, up to the component's symmetries.
class StartChooser {
 public:
  void Prepare(const Instance& instance);
  // Given a whole walk of a component, leaves in it the walk from the chosen start.
  void Rewalk(ComponentWalk& walk);

 private:
  struct Candidate {
    uint64_t kind;
    HospitalId hospital;
    auto operator<=>(const Candidate&) const = default;
  };

  uint64_t FirstKind(HospitalId hospital) const;
  void KeepRarestKind();
  void DropSymmetricCandidates(ComponentWalk& walk);
  void KeepLeastSpelling(ComponentWalk& walk);

  const Instance* instance_ = nullptr;
  std::vector<Candidate> candidates_;
  DisjointSets orbits_;
  std::vector<uint32_t> other_words_;
  std::vector<HospitalId> other_hospitals_;
};

}  // namespace twobody
