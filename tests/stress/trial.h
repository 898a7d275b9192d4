#pragma once

#include <array>
#include <string>

#include "tests/stress/schedule.h"
#include "tests/stress/test_cluster.h"

namespace twobody {

struct TrialResult {
  std::string outcome;  // As OutcomeAt gives it.
  std::string failure;  // Empty if the campaigns ended, and left a sound store.
  std::string logs;
  bool lied = false;  // Whether a wrong worker handed in a false result.
};

// Runs the campaigns through the schedule's faults, mends them all, and waits for the end.
TrialResult RunTrial(const Bench& bench, const Schedule& schedule);

}  // namespace twobody
