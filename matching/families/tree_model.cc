// Random lists on a random tree. The tree grows from one hospital, each new node joining an earlier
// one chosen uniformly. A couple draws an option for each of its hospitals, so that the graph is
// exactly the tree, and then more. Hospitals rank at random whoever is sent to them.
//
// On a small tree most of the time would go to mispredicted branches. So random choices become
// arithmetic, and loops run over the whole tree rather than over one short list after another.
#include "matching/families/tree_model.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <span>

#include "matching/instance_arrays.h"

namespace twobody {

void TreeSampler::Draw(Random& random, Instance& instance) {
  // The compiler keeps a local copy in registers.
  Random local = random;
  GrowTree(local);
  MakeSlots(local);
  options_begin_.resize(model_.nodes);
  for (CoupleId couple = 0; couple < couples_; ++couple) DrawList(couple, local);
  RankStudents(local);
  Write(instance);
  random = local;
}

inline void TreeSampler::GrowTree(Random& random) {
  const int32_t nodes = model_.nodes;
  nodes_.resize(nodes);
  edges_.resize(nodes - 1);
  nodes_[0] = 1;
  int32_t couples = 0;
  for (int32_t size = 1; size < nodes; ++size) {
    const int32_t parent = nodes_[random.Below(size)];
    const int32_t adds_couple = parent & 1;
    const std::array<int32_t, 2> next = {size - couples, couples};
    const std::array<int32_t, 2> ends = {parent >> 1, next[adds_couple]};
    edges_[size - 1] = {ends[adds_couple], ends[1 - adds_couple]};
    nodes_[size] = 2 * next[adds_couple] + 1 - adds_couple;
    couples += adds_couple;
  }
  couples_ = couples;
  hospitals_ = nodes - couples;
}

inline void TreeSampler::MakeSlots(Random& random) {
  // Some solvers depend on the order of couples, which must not follow the tree's growth.
  order_.resize(2 * model_.nodes);
  single_.resize(model_.nodes);
  for (CoupleId couple = 0; couple < couples_; ++couple) {
    const int32_t place = random.Below(couple + 1);
    order_[couple] = order_[place];
    order_[place] = couple;
    single_[couple] = random.Chance(model_.singles) ? 1 : 0;
  }
  edges_begin_.assign(model_.nodes + 1, 0);
  for (const Graph::Edge& edge : edges_) ++edges_begin_[order_[edge.couple] + 2];
  std::partial_sum(edges_begin_.begin(), edges_begin_.end(), edges_begin_.begin());

  slots_.resize(2 * model_.nodes);
  for (const Graph::Edge& edge : edges_) {
    const CoupleId couple = order_[edge.couple];
    const int32_t first = 2 * edges_begin_[couple + 1]++ + 2;
    const bool single = single_[couple] != 0;
    std::array<bool, 2> allowed = {true, !single};
    if (model_.partners == TreeModel::Partners::kApart) allowed[random.Below(2) | single] = false;
    for (const int side : {0, 1}) {
      slots_[first + side] = {edge.hospital, StudentOf(couple, side), allowed[side]};
    }
  }
}

// A draw sends one partner to a hospital, and the other to another that is allowed, or nowhere.
inline void TreeSampler::DrawList(CoupleId couple, Random& random) {
  const int32_t first = 2 * edges_begin_[couple] + 2;
  const int32_t degree = edges_begin_[couple + 1] - edges_begin_[couple];
  const int32_t draws = std::max(degree, model_.list.Draw(random));
  const int32_t begin = options_begin_[couple];
  if (std::ssize(draws_) < draws) draws_.resize(draws);
  if (std::ssize(options_) < begin + draws) options_.resize(begin + draws);

  const bool together = model_.partners == TreeModel::Partners::kTogether;
  for (int32_t draw = 0; draw < draws; ++draw) {
    const int32_t any = random.Below(2 * degree);
    const std::array<int32_t, 2> any_or_next = {any, 2 * draw + (any & 1)};
    int32_t here = first + any_or_next[draw < degree];
    here ^= int32_t{!slots_[here].allowed};
    const int32_t side = here & 1;
    const int32_t pick = random.Below(degree + 1);
    int32_t there = (first + 2 * pick + 1 - side) * int32_t{pick < degree};
    there *= int32_t{slots_[there].allowed} & int32_t{there != (together ? 0 : here ^ 1)};
    slots_[here].used = slots_[there].used = true;
    const SlotPair option = std::rotl(static_cast<SlotPair>(there) << 32 | here, 32 * side);
    const int32_t place = random.Below(draw + 1);
    draws_[draw] = draws_[place];
    draws_[place] = option;
  }
  int32_t end = begin;
  for (int32_t draw = 0; draw < draws; ++draw) {
    int32_t is_new = 1;
    for (int32_t earlier = 0; earlier < draw; ++earlier) {
      is_new &= int32_t{draws_[earlier] != draws_[draw]};
    }
    options_[end] = draws_[draw];
    end += is_new;
  }
  options_begin_[couple + 1] = end;
}

// One shuffle of all slots orders every hospital's list.
inline void TreeSampler::RankStudents(Random& random) {
  int32_t used = 0;
  for (int32_t slot = 2; slot < std::ssize(slots_); ++slot) {
    order_[used] = slot;
    used += int32_t{slots_[slot].used};
  }
  const std::span<int32_t> ranked(order_.data(), used);
  random.Shuffle(ranked);
  entries_begin_.assign(model_.nodes, 0);
  for (const int32_t slot : ranked) slots_[slot].rank = entries_begin_[slots_[slot].hospital + 1]++;
  std::partial_sum(entries_begin_.begin(), entries_begin_.end(), entries_begin_.begin());
  entries_.resize(used);
  for (const int32_t slot : ranked) {
    entries_[entries_begin_[slots_[slot].hospital] + slots_[slot].rank] = slots_[slot].student;
  }
  quota_.assign(hospitals_, 1);
  if (model_.quota == 1) return;
  for (int32_t& quota : quota_) quota = random.Between(1, model_.quota);
}

void TreeSampler::Write(Instance& instance) {
  const InstanceArrays arrays(instance);
  arrays.single.assign(single_.begin(), single_.begin() + couples_);
  arrays.num_singles = std::accumulate(arrays.single.begin(), arrays.single.end(), 0);
  arrays.options_begin.assign(options_begin_.begin(), options_begin_.begin() + couples_ + 1);
  arrays.options.resize(options_begin_[couples_]);
  for (size_t at = 0; at < arrays.options.size(); ++at) {
    const Slot& first = slots_[static_cast<uint32_t>(options_[at])];
    const Slot& second = slots_[options_[at] >> 32];
    arrays.options[at] = {{first.hospital, second.hospital}, {first.rank, second.rank}};
  }
  arrays.entries_begin.assign(entries_begin_.begin(), entries_begin_.begin() + hospitals_ + 1);
  arrays.quota.swap(quota_);
  arrays.entries.swap(entries_);
}

}  // namespace twobody
