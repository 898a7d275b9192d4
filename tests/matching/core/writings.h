// The many ways to write one instance, for the tests of ids.
#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include "matching/base/random.h"
#include "matching/identity.h"

namespace twobody {

inline Arrangement PlainArrangement(const Instance& instance) {
  Arrangement arrangement;
  arrangement.hospitals.resize(instance.num_hospitals());
  std::iota(arrangement.hospitals.begin(), arrangement.hospitals.end(), 0);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    arrangement.couples.push_back({couple, false, false});
  }
  return arrangement;
}

// Writes singles as couples, so that they can be swapped too.
inline Instance Renamed(const Instance& instance, Random& random) {
  Arrangement arrangement = PlainArrangement(instance);
  random.Shuffle(arrangement.hospitals);
  random.Shuffle(arrangement.couples);
  for (Arrangement::Couple& couple : arrangement.couples) couple.swapped = random.Chance(0.5);
  return Arrange(instance, arrangement);
}

// Each item with the first place of its tie, so the order within ties makes no difference.
inline std::vector<int> AllListsOf(const Instance& instance) {
  std::vector<std::array<int, 5>> items;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    items.push_back({0, hospital, instance.quota(hospital)});
    for (int32_t rank = 0; const StudentId student : instance.list(hospital)) {
      items.push_back({1, hospital, instance.rank_tie(hospital, rank++).begin, student});
    }
  }
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      const auto [first, second] = instance.option(id).hospital;
      items.push_back({2, couple, instance.option_tie(id).begin, first, second});
    }
  }
  std::ranges::sort(items);
  std::vector<int> numbers = {instance.num_couples()};
  for (const auto& item : items) numbers.insert(numbers.end(), item.begin(), item.end());
  return numbers;
}

inline std::vector<int> LeastOfAllWritings(const Instance& instance) {
  Arrangement arrangement = PlainArrangement(instance);
  std::vector<int> least = AllListsOf(instance);
  do {
    do {
      for (int swaps = 0; swaps < 1 << instance.num_couples(); ++swaps) {
        for (auto& couple : arrangement.couples) {
          couple.swapped = (swaps >> couple.canonical & 1) != 0;
        }
        least = std::min(least, AllListsOf(Arrange(instance, arrangement)));
      }
    } while (std::ranges::next_permutation(arrangement.couples, {}, &Arrangement::Couple::canonical)
                 .found);
  } while (std::ranges::next_permutation(arrangement.hospitals).found);
  return least;
}

}  // namespace twobody
