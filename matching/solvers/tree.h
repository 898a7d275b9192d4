// A stable matching in linear time, for a forest in which no couple can get two posts at one
// hospital. From the leaves up, each couple bids at the hospital above it with the best student
// whom it would send there, and a hospital's cutoff is its last bid within its quota. From the root
// down, each couple takes its best option within the cutoffs, which is one more bid at a hospital
// below. docs/findings.md has the proof. With quotas of one this is the result for stable matching
// on subtree hypergraphs (Demange 2004; Biró, Csáji and Schlotter 2025) applied to couples.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "matching/solvers/solver.h"

namespace twobody {

class TreeSolver final : public Solver {
 public:
  // Version 1 skipped every instance with a quota above one.
  enum class Quotas { kAny, kOne };

  explicit TreeSolver(Quotas quotas = Quotas::kAny) : quotas_(quotas) {}

  void Solve(const Question& question, Answer& answer) override;

 private:
  struct HospitalNode {
    int32_t cutoff;  // The worst rank that it admits.
    int32_t room;    // The bids that it lacks to fill its quota.
  };
  // A couple's first option that sends its best student to the hospital above.
  struct Bid {
    OptionId option;
    int32_t rank;
  };
  // A node of the graph, with the neighbours that are not yet plucked.
  struct Vertex {
    int32_t degree = 0;
    int32_t neighbours = 0;  // Their numbers, xored, so that a leaf knows its parent.
    int32_t latest = 0;      // For a couple, the last hospital that listed it.
  };

  // Returns why the solver does not apply, or nothing.
  std::string_view OpenHospitals(const Instance& instance);
  void Link(const Instance& instance);
  bool PluckLeaves(const Instance& instance);
  bool Admits(const Option& option);
  void AddBid(const Instance& instance, HospitalId hospital, int32_t rank);
  OptionId BidUpwards(const Instance& instance, CoupleId couple);
  void ChooseDownwards(const Instance& instance, Matching& matching);

  // The node before the first stands for kNoHospital, and accepts everyone.
  HospitalNode& node(HospitalId hospital) { return hospitals_[hospital + 1]; }
  // kNoHospital for a root.
  HospitalId ParentOf(CoupleId couple) const {
    return vertices_[hospitals_.size() + couple].neighbours - 1;
  }

  Quotas quotas_;
  std::vector<HospitalNode> hospitals_;
  std::vector<uint8_t> has_bid_;  // By entry. Kept up only where the quota is above one.
  std::vector<Bid> bids_;         // By couple.
  std::vector<Vertex> vertices_;  // As `hospitals_`, and then the couples.
  std::vector<int32_t> leaves_;
  std::vector<CoupleId> order_;  // Children first.
};

}  // namespace twobody
