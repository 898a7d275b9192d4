#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "matching/base/status.h"
#include "matching/families/census/lists.h"
#include "matching/families/census/size.h"
#include "matching/families/census/skeletons.h"

namespace twobody::census {

// The numbering of a census's positions. Each skeleton has a stretch of them, in which a position
// is a number with a digit for each couple, the first couple's highest: its list's place in its
// table.
class Plan {
 public:
  struct Stretch {
    Skeleton skeleton;
    std::array<const ListTable*, kMostCouples> tables;
    uint64_t begin;
    uint64_t end;
    int least_options = 0;  // In any of its positions.
  };

  // Fails if the positions, offsets or members could overflow 64 bits, when each instance comes
  // `writings` times.
  static absl::StatusOr<std::unique_ptr<Plan>> Make(const Size& size, uint64_t writings);

  const Size& size() const { return size_; }
  uint64_t positions() const { return stretches_.empty() ? 0 : stretches_.back().end; }
  // Requires a position below positions().
  const Stretch& StretchOf(uint64_t position) const;
  // Counts an instance with k symmetries as 1/k. In a large census few have any, so this is just
  // below the truth. With options (h, h) it is too high, since their hospitals have fewer quotas.
  double rough_instances() const { return rough_instances_; }

 private:
  struct Offsets {
    double total = 0;
    double most = 0;  // A bound for any one position.
  };

  explicit Plan(const Size& size) : size_(size) {}

  bool Add(const Skeleton& skeleton, uint64_t writings);
  const ListTable* TableFor(const Neighbours& neighbours);
  Offsets CountOffsets(const Stretch& stretch) const;

  Size size_;
  std::map<std::pair<int, int>, ListTable> tables_;  // By shared hospitals and leaves.
  std::vector<Stretch> stretches_;
  double rough_instances_ = 0;
};

}  // namespace twobody::census
