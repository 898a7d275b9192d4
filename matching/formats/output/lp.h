#pragma once

#include <string>

#include "matching/instance.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

// An integer program in the CPLEX LP format that is feasible exactly when a stable matching exists,
// and whose objective counts the matched students. Nothing is presolved, and it shares no logic
// with the exact solver. Its comments say which variable stands for which option.
std::string LpText(const Instance& instance, const Names& names, Rule rule);

}  // namespace twobody
