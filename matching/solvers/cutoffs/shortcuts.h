// Clauses that follow from the encoding, but that propagation would find in one direction only.
// They matter where couples are many. A partner stands on many hospitals' lists and can take only
// one post, and these clauses tell early which of those posts the couple will never want.
#pragma once

#include "matching/instance.h"
#include "matching/solvers/sat/encoding.h"
#include "matching/solvers/sat/formula.h"

namespace twobody {

// `encoding` allows no blocking options.
void AddShortcuts(const Instance& instance, const Encoding& encoding, Formula& formula);

}  // namespace twobody
