#include "matching/explain/circle.h"

#include <absl/container/flat_hash_map.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "matching/base/random.h"
#include "matching/checker.h"
#include "matching/holdings.h"

namespace twobody {
namespace {

CircleMove MakeCircleMove(const Instance& instance, Rule rule, BlockingOption blocking,
                          Matching& matching) {
  CircleMove move = {blocking.couple, matching[blocking.couple], blocking.option, {}, matching};
  const Option& option = instance.option(move.to);
  if (option.together()) {
    for (const int32_t rank : Holdings(instance, matching).Leavers(option, rule)) {
      move.displaced.push_back(instance.list(option.hospital[0])[rank]);
    }
  }
  matching[move.couple] = move.to;
  for (const StudentId student : move.displaced) matching[CoupleOf(student)] = kNoOption;
  for (const HospitalId hospital : option.hospital) {
    if (hospital == kNoHospital) continue;
    const Holdings holdings(instance, matching);
    if (std::ssize(holdings.ranks(hospital)) <= instance.quota(hospital)) continue;
    move.displaced.push_back(instance.list(hospital)[holdings.ranks(hospital).back()]);
    matching[CoupleOf(move.displaced.back())] = kNoOption;
  }
  return move;
}

// From the empty matching, a random couple takes its best blocking option until a matching recurs.
std::vector<CircleMove> WalkIntoCircle(const Instance& instance, Rule rule, Random random,
                                       int64_t& moves_left) {
  Checker checker;
  Matching matching(instance.num_couples(), kNoOption);
  absl::flat_hash_map<Matching, size_t> seen;
  std::vector<CircleMove> moves;
  while (seen.emplace(matching, moves.size()).second) {
    const std::vector<BlockingOption>& blocking = checker.Check(instance, rule, matching).blocking;
    if (--moves_left < 0 || blocking.empty()) return {};
    const CoupleId couple = blocking[random.Below(static_cast<int32_t>(blocking.size()))].couple;
    const BlockingOption best = *std::ranges::find(blocking, couple, &BlockingOption::couple);
    moves.push_back(MakeCircleMove(instance, rule, best, matching));
  }
  moves.erase(moves.begin(), moves.begin() + static_cast<ptrdiff_t>(seen[matching]));
  return moves;
}

}  // namespace

std::vector<CircleMove> FindCircle(const Instance& instance, Rule rule) {
  constexpr int64_t kWork = 2'000'000;
  constexpr uint64_t kMostWalks = 100;
  int64_t moves_left = kWork / (instance.num_options() + 1);
  std::vector<CircleMove> shortest;
  for (uint64_t seed = 0; seed < kMostWalks && moves_left > 0; ++seed) {
    std::vector<CircleMove> circle = WalkIntoCircle(instance, rule, Random(seed), moves_left);
    if (!circle.empty() && (shortest.empty() || circle.size() < shortest.size())) {
      shortest = std::move(circle);
    }
  }
  // It reads best from where the fewest are placed.
  const auto waiting = [](const CircleMove& move) {
    return std::ranges::count(move.before, kNoOption);
  };
  std::ranges::rotate(shortest, std::ranges::max_element(shortest, {}, waiting));
  return shortest;
}

}  // namespace twobody
