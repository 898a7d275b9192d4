// What `twobody analyze` says, for every caller that wants the same answer.
#pragma once

#include <string>
#include <vector>

#include "matching/analysis.h"
#include "matching/instance_builder.h"
#include "matching/names.h"

namespace twobody {

// The nodes of the analysis's cycle. A couple is called by its partners' names, with a space
// between.
std::vector<std::string> NamesRoundCycle(const NamedInstance& named, const Analysis& analysis);

// The object that `analyze --json` prints, on one line and without a line end.
std::string AnalysisAsJson(const NamedInstance& named, const PurgeReport& purged);

}  // namespace twobody
