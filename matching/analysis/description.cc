#include "matching/analysis/description.h"

#include <nlohmann/json.hpp>

#include "matching/identity.h"

namespace twobody {

std::vector<std::string> NamesRoundCycle(const NamedInstance& named, const Analysis& analysis) {
  std::vector<std::string> names;
  names.reserve(analysis.cycle.size());
  for (const NodeId node : analysis.cycle) {
    if (analysis.graph.is_hospital(node)) {
      names.emplace_back(named.names.hospitals[analysis.graph.hospital_at(node)]);
      continue;
    }
    names.emplace_back(named.names.students[StudentOf(node, 0)]);
    if (named.instance.is_single(node)) continue;
    names.back() += fmt::format(" {}", named.names.students[StudentOf(node, 1)]);
  }
  return names;
}

std::string AnalysisAsJson(const NamedInstance& named, const PurgeReport& purged) {
  const Instance& instance = named.instance;
  const Analysis analysis = Analyze(instance);
  Identifier identifier;
  const Identity& identity = identifier.Identify(instance);
  const ConclusionInfo conclusion = Explain(analysis.conclusion);
  const nlohmann::ordered_json json = {
      {"id", identity.id.ToHex()},
      {"couples", instance.num_couples() - instance.num_singles()},
      {"singles", instance.num_singles()},
      {"hospitals", instance.num_hospitals()},
      {"shape", WordFor(analysis.shape())},
      {"cycle", NamesRoundCycle(named, analysis)},
      {"students", instance.num_students()},
      {"posts", analysis.posts},
      {"largest_quota", analysis.largest_quota},
      {"options", instance.num_options()},
      {"entries", instance.num_entries()},
      {"edges", analysis.graph.num_edges()},
      {"components", analysis.components},
      {"largest_component", analysis.largest_component},
      {"purged",
       {{"unreturned_options", purged.unreturned_options.count},
        {"unreturned_entries", purged.unreturned_entries.count},
        {"repeated_options", purged.repeated_options.count},
        {"repeated_entries", purged.repeated_entries.count}}},
      {"conclusion", conclusion.word},
      {"guaranteed_solvable", conclusion.guarantees_solvable},
      {"ties", instance.CountTies()},
      {"id_settled", identity.settled},
  };
  return json.dump();
}

}  // namespace twobody
