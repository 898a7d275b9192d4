#pragma once

#include <memory>

#include "matching/families/census/plan.h"
#include "matching/families/family.h"

namespace twobody::census {

inline Promise PromiseOf(const Size& size) {
  return size.trees_only && !size.together ? Promise::kSolvable : Promise::kNone;
}

// `plan` outlives the sieve.
std::unique_ptr<Sieve> MakeSieve(const Plan& plan);

}  // namespace twobody::census
