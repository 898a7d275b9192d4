#include "matching/solvers/tree.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "matching/solvers/table.h"

namespace twobody {
namespace {

constexpr int32_t kNoTreeCutoff = std::numeric_limits<int32_t>::max();

}  // namespace

void TreeSolver::Solve(const Question& question, Answer& answer) {
  const Instance& instance = question.instance;
  answer.outcome = Outcome::kSkipped;
  if (const std::string_view obstacle = OpenHospitals(instance); !obstacle.empty()) {
    answer.detail = obstacle;
    return;
  }
  Link(instance);
  if (!PluckLeaves(instance)) {
    answer.detail = "the acceptability graph has a cycle";
    return;
  }
  answer.matching.resize(instance.num_couples());
  bids_.resize(instance.num_couples());
  for (const CoupleId couple : order_) {
    if (question.deadline.Poll()) {
      answer.outcome = Outcome::kTimeout;
      return;
    }
    answer.matching[couple] = BidUpwards(instance, couple);
  }
  ChooseDownwards(instance, answer.matching);
  answer.outcome = Outcome::kStable;
}

inline std::string_view TreeSolver::OpenHospitals(const Instance& instance) {
  hospitals_.resize(instance.num_hospitals() + 1);
  node(kNoHospital).cutoff = kNoTreeCutoff;
  int32_t largest = 0;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const int32_t quota = instance.quota(hospital);
    node(hospital) = {.cutoff = quota == 0 ? -1 : kNoTreeCutoff, .room = quota};
    largest = std::max(largest, quota);
  }
  if (largest <= 1) return {};
  if (quotas_ == Quotas::kOne) return "a hospital has a quota above one";
  for (OptionId id = 0; id < instance.num_options(); ++id) {
    const Option& option = instance.option(id);
    if (option.together() && instance.quota(option.hospital[0]) > 1) {
      return "a couple asks for two posts at a hospital that has them";
    }
  }
  has_bid_.assign(instance.num_entries(), 0);
  return {};
}

inline void TreeSolver::Link(const Instance& instance) {
  const auto first_couple = static_cast<int32_t>(hospitals_.size());
  vertices_.assign(first_couple + instance.num_couples(), {});
  for (int32_t hospital = 1; hospital < first_couple; ++hospital) {
    Vertex sum;
    for (const StudentId student : instance.list(hospital - 1)) {
      const int32_t couple = first_couple + CoupleOf(student);
      Vertex& vertex = vertices_[couple];
      const int32_t is_new = std::exchange(vertex.latest, hospital) != hospital ? 1 : 0;
      vertex.degree += is_new;
      vertex.neighbours ^= is_new * hospital;
      sum.degree += is_new;
      sum.neighbours ^= is_new * couple;
    }
    vertices_[hospital] = sum;
  }
}

// Roots each tree at the node plucked last. False if a cycle remains. The lists grow by arithmetic,
// because on small trees mispredicted branches would take most of the time.
inline bool TreeSolver::PluckLeaves(const Instance& instance) {
  const auto first_couple = static_cast<int32_t>(hospitals_.size());
  const auto size = static_cast<int32_t>(vertices_.size());
  leaves_.resize(size);
  order_.resize(instance.num_couples() + 1);
  int32_t found = 0;
  for (int32_t vertex = 1; vertex < size; ++vertex) {
    leaves_[found] = vertex;
    found += vertices_[vertex].degree <= 1 ? 1 : 0;
  }
  int32_t couples = 0;
  for (int32_t next = 0; next < found; ++next) {
    const int32_t leaf = leaves_[next];
    const int32_t parent = vertices_[leaf].neighbours;
    vertices_[parent].neighbours ^= leaf;
    leaves_[found] = parent;
    found += --vertices_[parent].degree == 1 ? 1 : 0;
    order_[couples] = leaf - first_couple;
    couples += leaf >= first_couple ? 1 : 0;
  }
  order_.pop_back();
  return found == size - 1;
}

inline bool TreeSolver::Admits(const Option& option) {
  return !option.together() && option.rank[0] <= node(option.hospital[0]).cutoff &&
         option.rank[1] <= node(option.hospital[1]).cutoff;
}

// Requires a rank that the hospital admits. A cutoff only moves up its list, so the scans are
// linear.
inline void TreeSolver::AddBid(const Instance& instance, HospitalId hospital, int32_t rank) {
  auto& [cutoff, room] = node(hospital);
  if (instance.quota(hospital) == 1) {
    cutoff = rank;
    return;
  }
  has_bid_[instance.entry(hospital, rank)] = 1;
  room = std::max(room - 1, 0);
  if (room > 0) return;
  cutoff = std::min(cutoff, static_cast<int32_t>(instance.list(hospital).size())) - 1;
  while (has_bid_[instance.entry(hospital, cutoff)] == 0) --cutoff;
}

// Returns the option that the couple falls back on if its bid fails.
inline OptionId TreeSolver::BidUpwards(const Instance& instance, CoupleId couple) {
  const HospitalId parent = ParentOf(couple);
  Bid bid = {kNoOption, kNoTreeCutoff};
  OptionId fallback = kNoOption;
  for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
    const Option& option = instance.option(id);
    if (!Admits(option)) continue;
    const int side = option.hospital[1] == parent ? 1 : 0;
    if (parent == kNoHospital || option.hospital[side] != parent) {
      fallback = id;
      break;
    }
    if (option.rank[side] < bid.rank) bid = {id, option.rank[side]};
  }
  bids_[couple] = bid;
  if (bid.option != kNoOption) AddBid(instance, parent, bid.rank);
  return fallback;
}

// `matching` comes with each couple's fallback.
inline void TreeSolver::ChooseDownwards(const Instance& instance, Matching& matching) {
  for (auto next = order_.rbegin(); next != order_.rend(); ++next) {
    const CoupleId couple = *next;
    const HospitalId parent = ParentOf(couple);
    OptionId& id = matching[couple];
    if (const Bid& bid = bids_[couple];
        bid.option != kNoOption && bid.rank <= node(parent).cutoff) {
      // Unless the bid is the cutoff, the other partner may be within it too.
      id = bid.rank == node(parent).cutoff ? bid.option : instance.options_begin(couple);
      while (!Admits(instance.option(id))) ++id;
    }
    if (id == kNoOption) continue;
    const Option& option = instance.option(id);
    for (const int side : {0, 1}) {
      const HospitalId hospital = option.hospital[side];
      if (hospital != kNoHospital && hospital != parent)
        AddBid(instance, hospital, option.rank[side]);
    }
  }
}

constexpr SolverInfo kTreeSolverVersion1 = {
    .name = "tree",
    .summary = "Skips every instance with a quota above one",
    .version = 1,
    .complete = false,
    .make = MakeBuiltInSolver<TreeSolver, TreeSolver::Quotas::kOne>};

const SolverInfo kTreeSolver = {
    .name = "tree",
    .summary = "Linear time, for forests in which no couple can get two posts at one hospital",
    .version = 2,
    .complete = false,
    .make = MakeBuiltInSolver<TreeSolver>,
    .earlier = &kTreeSolverVersion1};

}  // namespace twobody
