// CaDiCaL, set up so that its answers depend on the formula alone.
#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "matching/base/deadline.h"
#include "matching/solvers/sat/formula.h"
#include "matching/terms.h"

namespace twobody {

class SatEngine {
 public:
  static constexpr int64_t kNoLimit = -1;

  // `deadline` outlives the engine.
  explicit SatEngine(Deadline& deadline);
  SatEngine(const SatEngine&) = delete;
  ~SatEngine();

  // Takes over the clauses that `formula` has gained since the last call. Says kStable if they all
  // have a model with the assumptions, kNone if not, kTimeout, or kGaveUp after `most_conflicts`.
  Outcome Solve(Formula& formula, std::span<const Literal> assumptions = {},
                int64_t most_conflicts = kNoLimit);
  // In the model, after kStable and before any other call.
  bool Holds(Literal literal);
  // Whenever the search has to guess this literal's variable, it makes the literal true.
  void Prefer(Literal literal);

 private:
  struct Cadical;

  Deadline& deadline_;
  std::unique_ptr<Cadical> cadical_;
};

}  // namespace twobody
