#include "matching/solvers/sat/engine.h"

#include <algorithm>
#include <cadical.hpp>
#include <cstdlib>
#include <limits>
#include <mutex>

namespace twobody {
namespace {

// With this one set, CaDiCaL writes a file and aborts at its second solver, and no option says
// otherwise.
void ForgetCadicalTraceVariable() {
  static std::once_flag once;
  std::call_once(once, [] {
    for (const char* name : {"CADICAL_API_TRACE", "CADICALAPITRACE"}) unsetenv(name);
  });
}

}  // namespace

struct SatEngine::Cadical final : CaDiCaL::Terminator {
  explicit Cadical(Deadline& watched) : deadline(watched) {}
  bool terminate() override { return deadline.Passed(); }

  Deadline& deadline;
  CaDiCaL::Solver solver;
};

SatEngine::SatEngine(Deadline& deadline) : deadline_(deadline) {
  ForgetCadicalTraceVariable();
  cadical_ = std::make_unique<Cadical>(deadline);
  CaDiCaL::Solver& solver = cadical_->solver;
  // Undoes what CADICAL_* variables have set, which would change the matching found.
  solver.configure("default");
  solver.set("quiet", 1);
  // Nearly every option is not held.
  solver.set("phase", 0);
  solver.set("lucky", 0);
  solver.connect_terminator(cadical_.get());
}

SatEngine::~SatEngine() = default;

Outcome SatEngine::Solve(Formula& formula, std::span<const Literal> assumptions,
                         int64_t most_conflicts) {
  if (deadline_.Passed()) return Outcome::kTimeout;
  CaDiCaL::Solver& solver = cadical_->solver;
  solver.reserve(formula.num_variables());
  for (const Literal literal : formula.TakeClauses()) {
    solver.add(literal);
    if (literal == 0 && deadline_.Poll()) return Outcome::kTimeout;
  }
  for (const Literal assumption : assumptions) {
    if (assumption != Formula::kTrue) solver.assume(assumption);
  }
  if (most_conflicts != kNoLimit) {
    constexpr int64_t kMost = std::numeric_limits<int>::max();
    solver.limit("conflicts", static_cast<int>(std::min(most_conflicts, kMost)));
  }
  constexpr int kSatisfiable = 10;
  constexpr int kUnsatisfiable = 20;
  const int result = solver.solve();
  if (result == kSatisfiable) return Outcome::kStable;
  if (result == kUnsatisfiable) return Outcome::kNone;
  return deadline_.Passed() ? Outcome::kTimeout : Outcome::kGaveUp;
}

bool SatEngine::Holds(Literal literal) {
  return (cadical_->solver.val(std::abs(literal)) > 0) == (literal > 0);
}

void SatEngine::Prefer(Literal literal) {
  cadical_->solver.reserve(std::abs(literal));
  cadical_->solver.phase(literal);
}

}  // namespace twobody
