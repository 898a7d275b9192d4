// A remedy for an instance without a stable matching is a matching that is stable but for a few
// blocking options, or but for a few students over the quotas. Its cost is how many they are. No
// extra post need stay empty, since a hospital with fewer posts accepts no more than before.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "matching/solvers/optima/progress.h"
#include "matching/solvers/solver.h"

namespace twobody {

struct Remedy {
  Matching matching;
  int32_t cost;
};

// By hospital: how many students the matching gives it beyond its quota.
std::vector<int32_t> PostsLacking(const Instance& instance, const Matching& matching);

// Heuristics only propose matchings, and the checker says what they cost. `kind` is kBlocking or
// kExtraPosts. Replaces `best`, and says true, if the matching is a cheaper remedy.
bool OfferRemedy(const Question& question, Quantity kind, const Matching& matching,
                 std::optional<Remedy>& best);

// Some remedy, within a moment, even if the deadline has passed.
Remedy AnyRemedy(const Question& question, Quantity kind);

// A complete search for a remedy of that cost, given that there is no cheaper one. The outcome and
// `interlude` are as for FindExcused.
Outcome FindRemedy(const Question& question, Quantity kind, int32_t cost, Matching& matching,
                   std::function<bool(int64_t)> interlude = {});

// Quick in a large market, and usually the cheapest. It looks only at the components that have no
// stable matching, remedies each by itself, and goes on until the changed instance is solvable.
// Says kStable, kTimeout, or kGaveUp where a component has more than `most_options`.
Outcome MendObstructions(const Question& question, Quantity kind, int32_t most_options,
                         Matching& matching);

}  // namespace twobody
