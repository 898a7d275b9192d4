#include "matching/analysis.h"

#include <algorithm>
#include <array>

namespace twobody {
namespace {

bool SomeCouplePlacesBothPartners(const Instance& instance) {
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const auto is_placed = [&](int side) {
      return std::ranges::any_of(instance.options(couple), [side](const Option& option) {
        return option.hospital[side] != kNoHospital;
      });
    };
    if (is_placed(0) && is_placed(1)) return true;
  }
  return false;
}

Conclusion Conclude(const Instance& instance, const Analysis& analysis) {
  const bool forest = analysis.shape() == Shape::kForest;
  if (forest && analysis.largest_quota <= 1) {
    // A hospital that lists both partners has two entries for one edge.
    return instance.num_entries() == analysis.graph.num_edges() ? Conclusion::kTheorem2
                                                                : Conclusion::kUnitForest;
  }
  if (!SomeCouplePlacesBothPartners(instance)) return Conclusion::kOnlySingles;
  if (!forest) return Conclusion::kCycle;
  return analysis.together_options == 0 ? Conclusion::kQuotaForest : Conclusion::kTogetherForest;
}

}  // namespace

Analysis Analyze(const Instance& instance) {
  Analysis analysis = {.graph = Graph(instance)};
  analysis.cycle = ChordlessCycle(analysis.graph);
  for (const int32_t size : FindComponents(analysis.graph).sizes) {
    ++analysis.components;
    analysis.largest_component = std::max(analysis.largest_component, size);
    if (size == 1) ++analysis.isolated_nodes;
  }
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    analysis.posts += instance.quota(hospital);
    analysis.largest_quota = std::max(analysis.largest_quota, instance.quota(hospital));
  }
  for (OptionId id = 0; id < instance.num_options(); ++id) {
    if (instance.option(id).together()) ++analysis.together_options;
  }
  analysis.conclusion = Conclude(instance, analysis);
  return analysis;
}

ConclusionInfo Explain(Conclusion conclusion) {
  static constexpr auto kConclusions = std::to_array<ConclusionInfo>({
      {"theorem_2", true,
       "Theorem 2 applies: the graph is a forest, no quota is above one, and no hospital lists "
       "both partners of a couple. So the instance is solvable, and the solvers `paper` and `tree` "
       "both find a stable matching."},
      {"forest", true,
       "The graph is a forest with quotas of one, so the instance is solvable, and the solver "
       "`tree` finds a stable matching. A hospital lists both partners of a couple, so the solver "
       "`paper` may miss it."},
      {"only_singles", true,
       "No couple has options for both partners, so this is a market of singles. By Gale and "
       "Shapley it is solvable, whatever its graph."},
      {"forest_with_quotas", true,
       "The graph is a forest, and no couple asks for two posts at one hospital. So the instance "
       "is "
       "solvable whatever its quotas, and the solver `tree` finds a stable matching."},
      {"forest_with_quotas_and_pairs", false,
       "The graph is a forest, but a quota is above one and a couple asks for two posts at one "
       "hospital. Some such forests have no stable matching, so nothing is guaranteed."},
      {"cycle", false,
       "The graph has a cycle, so nothing is guaranteed: whether a stable matching exists depends "
       "on the lists. `twobody solve` decides it."},
  });
  return kConclusions[static_cast<size_t>(conclusion)];
}

}  // namespace twobody
