#pragma once

#include <array>
#include <vector>

#include "proto/histogram.h"
#include "proto/terms.h"
#include "worker/judge.h"

namespace twobody {

// Adds up judgements in plain arrays.
class Tallier {
 public:
  Tallier(int solvers, int measures) : solvers_(solvers), measures_(measures) {}

  void Add(const Judgement& judgement);
  // For a sieve, which stands in for the solvers and returns no matchings.
  void AddSifted(const Sieve::Counts& counts, uint64_t broken_promises);

  v1::Tally ToMessage() const;

 private:
  struct SolverCounts {
    std::array<uint64_t, kNumOutcomes> outcomes{};
    uint64_t missed = 0;
    uint64_t invalid = 0;
    HistogramRecorder blocking;
    HistogramRecorder unmatched;
    HistogramRecorder steps;
    HistogramRecorder nanoseconds;
    PlaceTotals places;
  };
  struct MeasureCounts {
    ValueRecorder values;
    uint64_t undecided = 0;
  };

  uint64_t solvable_ = 0;
  uint64_t unsolvable_ = 0;
  uint64_t unknown_ = 0;
  uint64_t broken_promises_ = 0;
  std::vector<SolverCounts> solvers_;
  std::vector<MeasureCounts> measures_;
};

}  // namespace twobody
