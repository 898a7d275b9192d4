// A proof that an instance has no stable matching, for a checker that we did not write. Each of its
// lines is a clause that unit propagation derives from the formula of the format `dimacs` and from
// the lines before, which makes it a DRAT proof (Wetzler, Heule and Hunt, 2014).
//
// The reductions are not trusted. Each of their steps is put to a clause learner as a probe, which
// it refutes at once, and the learner's own search does the rest. The proof is what it has learned.
#pragma once

#include <string>

#include "matching/solvers/solver.h"

namespace twobody {

// Says kNone, and only then is `drat` a proof; or kStable if there is a stable matching, or
// kTimeout.
Outcome Refute(const Question& question, std::string& drat);

}  // namespace twobody
