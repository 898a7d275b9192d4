// A model for a solver of your own in C++, which stays running from one instance to the next.
//
//   g++ -O2 -std=c++20 examples/heuristic.cc -o greedy    (needs nlohmann-json3-dev)
//   twobody solve FILE --external mine='./greedy {stream}'
//
// Each couple or single in turn takes its first option that has free posts. The hospitals' wishes
// are ignored, so the matching is often unstable.
#include <algorithm>
#include <iostream>
#include <map>
#include <nlohmann/json.hpp>
#include <string>

namespace {

using nlohmann::json;

json GreedyAnswer(const json& instance) {
  std::map<std::string, int> free_posts;
  for (const json& hospital : instance["hospitals"])
    free_posts[hospital["name"]] = hospital["quota"];
  json matching = json::object();
  int steps = 0;
  for (const json& couple : instance["couples"]) {
    for (const json& entry : couple["list"]) {
      ++steps;
      // An option has a hospital, or null, for each student. Of a tie, only the first is tried.
      const json& option = entry.is_object() ? entry["tie"][0] : entry;
      const auto has_room = [&](const json& hospital) {
        return hospital.is_null() || free_posts[hospital] >= std::ranges::count(option, hospital);
      };
      if (!std::ranges::all_of(option, has_room)) continue;
      for (size_t side = 0; side < option.size(); ++side) {
        if (option[side].is_null()) continue;
        --free_posts[option[side]];
        matching[couple["students"][side].get<std::string>()] = option[side];
      }
      break;
    }
  }
  return {{"matching", matching}, {"steps", steps}};
}

}  // namespace

int main() {
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    // Without the flush, the answer would wait in a buffer and twobody would wait for the answer.
    std::cout << GreedyAnswer(json::parse(line)) << '\n' << std::flush;
  }
}
