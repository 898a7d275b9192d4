// What can be said of an instance without solving it.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "matching/graph.h"
#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

// The first of these that applies.
enum class Conclusion : uint8_t {
  kTheorem2,        // A forest with quotas of one, where no hospital lists both partners.
  kUnitForest,      // A forest with quotas of one.
  kOnlySingles,     // No couple ever places more than the same one partner.
  kQuotaForest,     // A forest with larger quotas, but no option (h, h).
  kTogetherForest,  // A forest with larger quotas and options (h, h).
  kCycle,
};

struct Analysis {
  Shape shape() const { return cycle.empty() ? Shape::kForest : Shape::kCyclic; }

  Graph graph;
  std::vector<NodeId> cycle;  // Without a chord.
  int32_t components = 0;
  int32_t largest_component = 0;  // In nodes.
  int32_t isolated_nodes = 0;
  int64_t posts = 0;
  int32_t largest_quota = 0;
  int32_t together_options = 0;
  Conclusion conclusion = Conclusion::kCycle;
};

// Takes near-linear time.
Analysis Analyze(const Instance& instance);

struct ConclusionInfo {
  std::string_view word;
  bool guarantees_solvable;  // Under every rule, with or without ties.
  std::string_view explanation;
};

ConclusionInfo Explain(Conclusion conclusion);

}  // namespace twobody
