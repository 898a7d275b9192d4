#include "matching/solvers/optima/size_bound.h"

#include <limits>

namespace twobody {

int32_t SizeBound::FewestUnmatched(const Instance& instance, Deadline& deadline) {
  seat_.assign(2 * static_cast<size_t>(instance.num_couples()), kNoHospital);
  free_.resize(instance.num_hospitals());
  for (HospitalId h = 0; h < instance.num_hospitals(); ++h) free_[h] = instance.quota(h);
  arrivals_.assign(instance.num_hospitals(), {});
  phase_ = 0;
  int32_t unmatched = instance.num_students();
  for (StudentId student = 0; student < std::ssize(seat_); ++student) {
    if (Place(instance, student, deadline)) --unmatched;
    if (deadline.Poll()) return 0;
  }
  return unmatched;
}

// A breadth-first search for a free post.
bool SizeBound::Place(const Instance& instance, StudentId student, Deadline& deadline) {
  ++phase_;
  queue_.clear();
  HospitalId end = Expand(instance, student);
  for (size_t next = 0; end == kNoHospital && next < queue_.size(); ++next) {
    const HospitalId hospital = queue_[next];
    deadline.Poll(std::ssize(instance.list(hospital)));
    for (const StudentId held : instance.list(hospital)) {
      if (end == kNoHospital && seat_[held] == hospital) end = Expand(instance, held);
    }
  }
  if (end == kNoHospital) {
    // No later path leads out of these hospitals either.
    for (const HospitalId h : queue_) arrivals_[h].phase = std::numeric_limits<int32_t>::max();
    return false;
  }
  --free_[end];
  for (HospitalId h = end; h != kNoHospital; h = arrivals_[h].from) seat_[arrivals_[h].student] = h;
  return true;
}

// Queues the student's other hospitals, and returns the first that has a free post.
HospitalId SizeBound::Expand(const Instance& instance, StudentId student) {
  for (const Option& option : instance.options(CoupleOf(student))) {
    const HospitalId hospital = option.hospital[SideOf(student)];
    if (hospital == kNoHospital || arrivals_[hospital].phase >= phase_) continue;
    arrivals_[hospital] = {phase_, student, seat_[student]};
    if (free_[hospital] > 0) return hospital;
    queue_.push_back(hospital);
  }
  return kNoHospital;
}

}  // namespace twobody
