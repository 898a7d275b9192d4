// Stable improvement cycles, from Erdil and Ergin's work on tie-breaking in school choice. Among
// the singles who prefer a hospital to what they have, those whom it ranks highest can take a post
// there without giving anyone cause to block. Where such singles form a circle, each taking the
// next one's post, all of them gain. If only hospitals have ties and there are no couples, a stable
// matching without such a circle is best for the students.
#pragma once

#include "matching/base/deadline.h"
#include "matching/instance.h"

namespace twobody {

// Carries out cycles until there are none, or says false at the deadline. `stable` stays stable.
bool ImproveByCycles(const Instance& instance, Deadline& deadline, Matching& stable);

}  // namespace twobody
