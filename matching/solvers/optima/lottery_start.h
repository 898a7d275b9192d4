#pragma once

#include <cstdint>
#include <optional>

#include "matching/solvers/heuristics/local_search.h"
#include "matching/solvers/solver.h"

namespace twobody {

// A stable matching of an instance with ties, if `search` finds one after a lottery.
std::optional<Matching> StableByLottery(const Question& question, uint64_t seed,
                                        LocalSearch& search);

}  // namespace twobody
