#include "matching/holdings.h"

#include <algorithm>

namespace twobody {

Holdings::Holdings(const Instance& instance, const Matching& matching)
    : instance_(instance), matching_(matching), ranks_(instance.num_hospitals()) {
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    for (int32_t rank = 0; rank < std::ssize(instance.list(hospital)); ++rank) {
      if (holds(hospital, rank)) ranks_[hospital].push_back(rank);
    }
  }
}

int32_t Holdings::CountBefore(HospitalId hospital, int32_t end) const {
  const std::span<const int32_t> held = ranks(hospital);
  return static_cast<int32_t>(std::ranges::lower_bound(held, end) - held.begin());
}

int32_t Holdings::CountOthersBefore(const Option& together, int32_t end) const {
  int32_t count = CountBefore(together.hospital[0], end);
  for (const int32_t own : together.rank) {
    if (own < end && holds(together.hospital[0], own)) --count;
  }
  return count;
}

std::vector<int32_t> Holdings::Leavers(const Option& together, Rule rule) const {
  const HospitalId hospital = together.hospital[0];
  const int32_t quota = instance_.quota(hospital);
  const Tie worse = instance_.rank_tie(hospital, std::max(together.rank[0], together.rank[1]));
  if (rule == Rule::kBis && CountOthersBefore(together, worse.end) > quota - 2) {
    // Then it accepts only because a couple that it holds is worse.
    if (const int32_t rank = WorstPaired(hospital); rank >= worse.end) {
      const Option& held = instance_.option(matching_[CoupleOf(instance_.list(hospital)[rank])]);
      return {rank, std::min(held.rank[0], held.rank[1])};
    }
  }
  // More than two only where the quota is broken anyway.
  const int64_t surplus =
      std::min<int64_t>(int64_t{CountOthersBefore(together, INT32_MAX)} + 2 - quota, 2);
  std::vector<int32_t> leavers;
  const std::span<const int32_t> held = ranks(hospital);
  for (auto rank = held.rbegin(); rank != held.rend() && std::ssize(leavers) < surplus; ++rank) {
    if (*rank != together.rank[0] && *rank != together.rank[1]) leavers.push_back(*rank);
  }
  return leavers;
}

int32_t Holdings::WorstPaired(HospitalId hospital) const {
  const std::span<const int32_t> held = ranks(hospital);
  const auto paired = std::find_if(held.rbegin(), held.rend(), [&](int32_t rank) {
    return HospitalOf(instance_, matching_, PartnerOf(instance_.list(hospital)[rank])) == hospital;
  });
  return paired == held.rend() ? -1 : *paired;
}

}  // namespace twobody
