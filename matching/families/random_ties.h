#pragma once

#include <vector>

#include "matching/base/random.h"
#include "matching/families/catalog.h"
#include "matching/instance.h"

namespace twobody {

inline constexpr FamilyKey kTiesKey = {
    "ties", "0", "The chance that an entry of a list is tied with the one before it",
    /*added=*/true};

// Ties each entry and option with the one before it, by chance. The lists keep their order and the
// ties that they had. Allocates nothing when reused.
class RandomTies {
 public:
  explicit RandomTies(double chance) : chance_(chance) {}

  void Add(Random& random, Instance& instance) {
    if (chance_ > 0) Draw(random, instance);
  }

 private:
  void Draw(Random& random, Instance& instance);

  double chance_;
  std::vector<Tie> option_ties_;
  std::vector<Tie> entry_ties_;
};

}  // namespace twobody
