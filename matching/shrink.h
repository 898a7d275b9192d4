// Makes a counterexample small by delta debugging (Zeller and Hildebrandt 2002): remove runs of
// couples, hospitals, options, list entries and posts, ever shorter, for as long as what is left is
// still a counterexample. In the end no single removal keeps it one.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>

#include "matching/base/status.h"
#include "matching/names.h"
#include "matching/solvers/solver.h"

namespace twobody {

struct ShrinkSettings {
  Rule rule = Rule::kMm;
  // Keeps the instance solvable, and missed by this solver with the same outcome. If null, keeps it
  // unsolvable.
  Solver* solver = nullptr;
  double seconds = 60;                          // For each run of a solver.
  const std::atomic<int>* interrupt = nullptr;  // As for a Deadline.
  std::function<void(const Instance&)> on_progress;
  // For the whole of the work. Passing it is like an interrupt.
  Deadline::Clock::time_point end = Deadline::Clock::time_point::max();
};

struct Shrunk {
  NamedInstance named;  // What is left keeps its names, its order and its ties.
  Outcome outcome;      // The solver's, or kNone.
  // False if it was interrupted, or if the exact solver ran out of time on some removal.
  bool minimal;
  int64_t trials;
  // These two are of the solver's answer on what is left.
  std::string detail;
  Matching matching;  // With kUnstable.
};

// Fails with BadInput if the instance is no such counterexample, with DeadlineExceeded if the exact
// solver cannot tell in time, and with an EnvironmentFailure as soon as an answer has
// machine_failed.
absl::StatusOr<Shrunk> Shrink(NamedInstance named, const ShrinkSettings& settings);

}  // namespace twobody
