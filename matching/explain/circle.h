// In an instance without a stable matching, some couple or single can always move to an option that
// blocks. Sooner or later such moves lead back to a matching that was there before.
#pragma once

#include <vector>

#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

struct CircleMove {
  CoupleId couple;
  OptionId from;  // Or kNoOption.
  OptionId to;
  // Those whom the hospitals let go for it. Their partners withdraw too.
  std::vector<StudentId> displaced;
  Matching before;
};

// A short circle, after whose last move the first is due again. It is for small instances, and is
// empty if none was found.
std::vector<CircleMove> FindCircle(const Instance& instance, Rule rule);

}  // namespace twobody
