// A bound on every matching's size that ignores stability and lets partners go separate ways. What
// is left is a bipartite matching with quotas, which augmenting paths solve.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/instance.h"

namespace twobody {

// Allocates nothing when reused.
class SizeBound {
 public:
  // No matching leaves fewer students unmatched. Once the deadline has passed, it says 0.
  int32_t FewestUnmatched(const Instance& instance, Deadline& deadline);

 private:
  // How the search came to a hospital: `student` would move there from `from`.
  struct Arrival {
    int32_t phase = 0;
    StudentId student = 0;
    HospitalId from = kNoHospital;
  };

  bool Place(const Instance& instance, StudentId student, Deadline& deadline);
  HospitalId Expand(const Instance& instance, StudentId student);

  std::vector<HospitalId> seat_;   // By student.
  std::vector<int32_t> free_;      // By hospital.
  std::vector<Arrival> arrivals_;  // By hospital.
  std::vector<HospitalId> queue_;
  int32_t phase_ = 0;
};

}  // namespace twobody
