#pragma once

#include <string>

#include "matching/instance.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

// A formula in DIMACS CNF that is satisfiable exactly when a stable matching exists. Nothing is
// presolved. Its comments say which variable stands for which option.
std::string DimacsText(const Instance& instance, const Names& names, Rule rule);

}  // namespace twobody
