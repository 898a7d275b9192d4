// A graph is written as its hospitals' sets of couples, in descending order, which disposes of the
// hospitals' names. Of its writings under all orders of couples, the greatest is kept. Every start
// of a greatest writing is itself greatest, so the search can drop a start that is not.
#include "matching/families/census/skeletons.h"

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

namespace twobody::census {
namespace {

using HospitalSets = std::array<CoupleSet, kMostHospitals>;

struct CoupleOrder {
  std::array<uint8_t, kMostCouples> couple{};
  std::array<CoupleSet, 1 << kMostCouples> image{};  // Of each set.
};

std::vector<CoupleOrder> AllCoupleOrders(int couples) {
  std::vector<CoupleOrder> orders;
  CoupleOrder order;
  std::iota(order.couple.begin(), order.couple.end(), 0);
  do {
    for (unsigned set = 1; set < 1U << couples; ++set) {
      order.image[set] = order.image[set & (set - 1)] | 1 << order.couple[std::countr_zero(set)];
    }
    orders.push_back(order);
  } while (std::next_permutation(order.couple.begin(), order.couple.begin() + couples));
  return orders;
}

HospitalSets Rewritten(const HospitalSets& sets, const CoupleOrder& order) {
  HospitalSets image{};
  for (int count = 0; count < kMostHospitals && sets[count] != 0; ++count) {
    const CoupleSet set = order.image[sets[count]];
    int place = count;
    for (; place > 0 && image[place - 1] < set; --place) image[place] = image[place - 1];
    image[place] = set;
  }
  return image;
}

// The couples that the first hospitals join to any of `couples`.
CoupleSet JoinedTo(CoupleSet couples, std::span<const CoupleSet> sets) {
  for (CoupleSet before = 0; std::exchange(before, couples) != couples;) {
    for (const CoupleSet set : sets) couples |= (set & couples) != 0 ? set : 0;
  }
  return couples;
}

class SkeletonSearch {
 public:
  SkeletonSearch(const Size& size, absl::FunctionRef<bool(const Skeleton&)> visit)
      : size_(size), visit_(visit), orders_(AllCoupleOrders(size.couples)) {}

  // Tries every way to go on from `count` hospitals. Returns whether to go on.
  bool Extend(int count) {
    if (count == size_.hospitals) return visit_(skeleton_);
    CoupleSet& set = skeleton_.couples_at[count];
    for (set = count == 0 ? everyone() : skeleton_.couples_at[count - 1]; set > 0; --set) {
      if (!Fits(count) || !IsGreatest()) continue;
      if (rewritings_ > kMostRewritings || !Extend(count + 1)) return false;
    }
    return true;
  }

 private:
  static constexpr int64_t kMostRewritings = 20'000'000;

  CoupleSet everyone() const { return (1 << size_.couples) - 1; }

  // Whether the graph can still be completed, as far as is quick to see.
  bool Fits(int last) const {
    const std::span<const CoupleSet> sets(skeleton_.couples_at.data(), last + 1);
    const int to_come = size_.hospitals - last - 1;
    int room = 0;
    for (int couple = 0; couple < size_.couples; ++couple) {
      const CoupleSet alone = 1 << couple;
      const int spare =
          2 * size_.list - std::ranges::count_if(sets, [&](CoupleSet set) { return set & alone; });
      if (spare < 0) return false;
      const CoupleSet joined = JoinedTo(alone, sets.first(last));
      if (size_.trees_only && std::popcount<CoupleSet>(joined & sets[last]) > 1) return false;
      // Later sets are no greater than the last, so they cannot reach a couple above it.
      if (alone <= sets[last]) room += spare;
      const CoupleSet component = JoinedTo(alone, sets);
      const bool closed = to_come == 0 || (component & -component) > sets[last];
      if (closed && component != everyone()) return false;
    }
    return room >= to_come;
  }

  // If so, also counts the symmetries.
  bool IsGreatest() {
    const HospitalSets& sets = skeleton_.couples_at;
    skeleton_.num_symmetries = 0;
    for (const CoupleOrder& order : orders_) {
      ++rewritings_;
      const HospitalSets image = Rewritten(sets, order);
      if (image > sets) return false;
      if (image == sets) ++skeleton_.num_symmetries;
    }
    for (int hospital = 1, twins = 1; hospital < size_.hospitals; ++hospital) {
      twins = skeleton_.is_shared(hospital) && sets[hospital] == sets[hospital - 1] ? twins + 1 : 1;
      skeleton_.num_symmetries *= twins;
    }
    return true;
  }

  Size size_;
  absl::FunctionRef<bool(const Skeleton&)> visit_;
  std::vector<CoupleOrder> orders_;
  Skeleton skeleton_;
  int64_t rewritings_ = 0;
};

// Steps through the ways to permute each run of shared hospitals that have the same couples.
bool NextOrderOfTwins(const Skeleton& skeleton, std::array<uint8_t, kMostHospitals>& hospital) {
  const HospitalSets& sets = skeleton.couples_at;
  for (int begin = 0, end = 0; begin < kMostHospitals; begin = end) {
    while (end < kMostHospitals && sets[end] == sets[begin]) ++end;
    if (skeleton.is_shared(begin) &&
        std::next_permutation(hospital.begin() + begin, hospital.begin() + end)) {
      return true;
    }
  }
  return false;
}

}  // namespace

Neighbours NeighboursOf(const Skeleton& skeleton, int couple, const Size& size) {
  Neighbours neighbours = {.shared = size.first_number()};
  for (const bool shared : {true, false}) {
    for (int hospital = 0; hospital < kMostHospitals; ++hospital) {
      if ((skeleton.couples_at[hospital] >> couple & 1) == 0) continue;
      if (skeleton.is_shared(hospital) != shared) continue;
      neighbours.hospital[neighbours.shared + neighbours.leaves] = static_cast<uint8_t>(hospital);
      ++(shared ? neighbours.shared : neighbours.leaves);
    }
  }
  return neighbours;
}

std::vector<SkeletonSymmetry> SymmetriesOf(const Skeleton& skeleton, const Size& size) {
  const HospitalSets& sets = skeleton.couples_at;
  std::vector<SkeletonSymmetry> symmetries;
  for (const CoupleOrder& order : AllCoupleOrders(size.couples)) {
    if (Rewritten(sets, order) != sets) continue;
    SkeletonSymmetry symmetry = {.couple = order.couple};
    for (int hospital = 0; hospital < size.hospitals; ++hospital) {
      const bool twin = hospital > 0 && sets[hospital] == sets[hospital - 1];
      symmetry.hospital[hospital] = static_cast<uint8_t>(
          twin ? symmetry.hospital[hospital - 1] + 1
               : std::ranges::find(sets, order.image[sets[hospital]]) - sets.begin());
    }
    do {
      symmetries.push_back(symmetry);
    } while (NextOrderOfTwins(skeleton, symmetry.hospital));
  }
  return symmetries;
}

bool ForEachSkeleton(const Size& size, absl::FunctionRef<bool(const Skeleton&)> visit) {
  return SkeletonSearch(size, visit).Extend(0);
}

}  // namespace twobody::census
