#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "matching/base/random.h"
#include "matching/families/settings.h"
#include "matching/graph.h"
#include "matching/instance.h"

namespace twobody {

struct TreeModel {
  enum class Partners { kApart, kAny, kTogether };

  int32_t nodes;
  CountRange list;
  int32_t quota;
  double singles;
  Partners partners;
};

// Allocates nothing when reused.
class TreeSampler {
 public:
  explicit TreeSampler(const TreeModel& model) : model_(model) {}

  void Draw(Random& random, Instance& instance);

 private:
  // One partner of a couple at one of its hospitals. Edge e has the slots 2e+2 and 2e+3, by side.
  // Slot 0 is nowhere.
  struct Slot {
    HospitalId hospital = kNoHospital;
    StudentId student = 0;
    bool allowed = false;
    bool used = false;
    int32_t rank = -1;
  };
  // An option: the first partner's slot in the low half, the second's in the high half.
  using SlotPair = uint64_t;

  void GrowTree(Random& random);
  void MakeSlots(Random& random);
  void DrawList(CoupleId couple, Random& random);
  void RankStudents(Random& random);
  void Write(Instance& instance);

  TreeModel model_;
  int32_t couples_ = 0;
  int32_t hospitals_ = 0;
  std::vector<int32_t> nodes_;  // Twice a couple's number, or twice a hospital's plus one.
  std::vector<Graph::Edge> edges_;
  std::vector<int32_t> order_;
  std::vector<int32_t> edges_begin_;  // By couple.
  std::vector<Slot> slots_;
  std::vector<SlotPair> draws_;

  std::vector<uint8_t> single_;
  std::vector<int32_t> options_begin_;
  std::vector<SlotPair> options_;
  std::vector<int32_t> quota_;
  std::vector<int32_t> entries_begin_;
  std::vector<StudentId> entries_;
};

}  // namespace twobody
