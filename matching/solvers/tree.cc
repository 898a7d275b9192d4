#include "matching/solvers/tree.h"

#include <limits>
#include <utility>

#include "matching/solvers/table.h"

namespace twobody {

void TreeSolver::Solve(const Question& question, Answer& answer) {
  const Instance& instance = question.instance;
  answer.outcome = Outcome::kSkipped;
  hospitals_.resize(instance.num_hospitals() + 1);
  for (HospitalId hospital = kNoHospital; hospital < instance.num_hospitals(); ++hospital) {
    const int32_t quota = hospital == kNoHospital ? 1 : instance.quota(hospital);
    if (quota > 1) {
      answer.detail = "a hospital has a quota above one";
      return;
    }
    node(hospital) = {.bar = quota == 0 ? 0 : std::numeric_limits<int32_t>::max(),
                      .guarantee = kNoOption};
  }
  Link(instance);
  if (!PluckLeaves(instance)) {
    answer.detail = "the acceptability graph has a cycle";
    return;
  }
  answer.matching.resize(instance.num_couples());
  for (const CoupleId couple : order_) {
    if (question.deadline.Poll()) {
      answer.outcome = Outcome::kTimeout;
      return;
    }
    answer.matching[couple] = FindGuarantee(instance, couple);
  }
  TakeGuarantees(instance, answer.matching);
  answer.outcome = Outcome::kStable;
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

// Also offers the couple's parent each option that the couple prefers to that guarantee.
inline OptionId TreeSolver::FindGuarantee(const Instance& instance, CoupleId couple) {
  const HospitalId parent = ParentOf(couple);
  for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
    const Option& option = instance.option(id);
    if (option.together() || option.rank[0] >= node(option.hospital[0]).bar ||
        option.rank[1] >= node(option.hospital[1]).bar) {
      continue;
    }
    const int side = option.hospital[1] == parent ? 1 : 0;
    if (parent == kNoHospital || option.hospital[side] != parent) return id;
    node(parent).bar = option.rank[side];
    node(parent).guarantee = id;
  }
  return kNoOption;
}

// `matching` comes with each couple's guarantee.
inline void TreeSolver::TakeGuarantees(const Instance& instance, Matching& matching) {
  for (auto next = order_.rbegin(); next != order_.rend(); ++next) {
    const CoupleId couple = *next;
    const OptionId offered = node(ParentOf(couple)).guarantee;
    if (offered >= instance.options_begin(couple) && offered < instance.options_end(couple)) {
      matching[couple] = offered;
    }
    if (matching[couple] == kNoOption) continue;
    for (const HospitalId taken : instance.option(matching[couple]).hospital) {
      node(taken).guarantee = kNoOption;
    }
  }
}

const SolverInfo kTreeSolver = {.name = "tree",
                                .summary = "Linear time, for forests with quotas of one",
                                .version = 1,
                                .complete = false,
                                .make = MakeBuiltInSolver<TreeSolver>};

}  // namespace twobody
