#include "matching/families/census/plan.h"

#include <algorithm>

namespace twobody::census {

absl::StatusOr<std::unique_ptr<Plan>> Plan::Make(const Size& size, uint64_t writings) {
  std::unique_ptr<Plan> plan(new Plan(size));
  if (!ForEachSkeleton(size, [&](const Skeleton& next) { return plan->Add(next, writings); })) {
    return BadInput(
        "this census is too large to number in 64 bits, or has too many graphs or lists. Lower "
        "couples, hospitals or list{}.",
        size.trees_only ? "" : ", or add shape=tree");
  }
  return plan;
}

const Plan::Stretch& Plan::StretchOf(uint64_t position) const {
  return *std::ranges::upper_bound(stretches_, position, {}, &Stretch::end);
}

bool Plan::Add(const Skeleton& skeleton, uint64_t writings) {
  Stretch stretch = {.skeleton = skeleton, .tables = {}, .begin = positions(), .end = 0};
  uint64_t length = 1;
  for (int couple = 0; couple < size_.couples; ++couple) {
    const ListTable* table = stretch.tables[couple] =
        TableFor(NeighboursOf(skeleton, couple, size_));
    if (table == nullptr || __builtin_mul_overflow(length, table->lists.size(), &length)) {
      return false;
    }
    if (length > 0) stretch.least_options += LengthOf(table->lists[0]);
  }
  if (__builtin_add_overflow(stretch.begin, length, &stretch.end)) return false;

  stretches_.push_back(stretch);
  const Offsets offsets = CountOffsets(stretch);
  double quotas = 1;
  for (int hospital = 0; hospital < size_.hospitals; ++hospital) quotas *= size_.quota;
  rough_instances_ += quotas * offsets.total / static_cast<double>(skeleton.num_symmetries);
  return std::max(rough_instances_, quotas * offsets.most) * static_cast<double>(writings) < 0x1p63;
}

const ListTable* Plan::TableFor(const Neighbours& neighbours) {
  const std::pair key(neighbours.shared, neighbours.leaves);
  if (!tables_.contains(key)) {
    std::optional<ListTable> table = MakeListTable(key.first, key.second, size_);
    if (!table.has_value()) return nullptr;
    tables_.emplace(key, *std::move(table));
  }
  return &tables_.at(key);
}

// The offsets of all positions of the stretch, gaps included. They follow from how many couples
// have both partners on each shared hospital's list, so couples are added one by one to a table
// with a cell for each choice of those numbers.
Plan::Offsets Plan::CountOffsets(const Stretch& stretch) const {
  const Skeleton& skeleton = stretch.skeleton;
  constexpr int kBits = 4;  // Of a cell's key, for each hospital.
  std::map<uint64_t, double> ways = {{0, 1}};
  for (int couple = 0; couple < size_.couples; ++couple) {
    const Neighbours neighbours = NeighboursOf(skeleton, couple, size_);
    const std::vector<double>& weight = stretch.tables[couple]->weight;
    std::map<uint64_t, double> next;
    for (size_t both = 0; both < weight.size(); ++both) {
      if (weight[both] == 0) continue;
      uint64_t step = 0;
      for (int i = 0; i < neighbours.shared; ++i) {
        step += uint64_t{both >> i & 1} << kBits * neighbours.hospital[i];
      }
      for (const auto& [key, count] : ways) next[key + step] += count * weight[both];
    }
    ways = std::move(next);
  }
  const double leaf_orders =
      1 << std::ranges::count_if(skeleton.couples_at, std::has_single_bit<CoupleSet>);
  Offsets offsets;
  for (const auto& [key, count] : ways) {
    double orders = 1;
    for (int hospital = 0; hospital < size_.hospitals; ++hospital) {
      const uint64_t doubled = key >> kBits * hospital & ((1 << kBits) - 1);
      orders *=
          static_cast<double>(kFactorial[std::popcount(skeleton.couples_at[hospital]) + doubled]);
    }
    offsets.total += count * orders;
    offsets.most = std::max(offsets.most, orders * leaf_orders);
  }
  return offsets;
}

}  // namespace twobody::census
