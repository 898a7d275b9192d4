// The paper's stack H_b, with an entry for each vacated post. Posts are filled in any order, so it
// is a linked list. A hospital never has more entries than students on its list, so its entries
// live in the cells that Instance::entry numbers for it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "matching/instance.h"

namespace twobody {

class VacancyStack {
 public:
  void Reset(const Instance& instance) {
    instance_ = &instance;
    bottom_ = instance.num_entries();
    if (std::ssize(cells_) <= bottom_) cells_.resize(bottom_ + 1);
    cells_[bottom_].above = cells_[bottom_].below = bottom_;
    count_.assign(instance.num_hospitals(), 0);
    size_ = 0;
  }

  int32_t size() const { return size_; }
  HospitalId top() const { return cells_[cells_[bottom_].below].hospital; }

  void Push(HospitalId hospital, CoupleId holder) {
    const int32_t cell = instance_->entry(hospital, count_[hospital]++);
    const int32_t below = cells_[bottom_].below;
    cells_[cell] = {.hospital = hospital, .holder = holder, .below = below, .above = bottom_};
    cells_[below].above = cells_[bottom_].below = cell;
    ++size_;
  }

  // Removes the hospital's topmost entry, if it has any.
  void Remove(HospitalId hospital) {
    if (count_[hospital] == 0) return;
    const Cell& cell = cells_[instance_->entry(hospital, --count_[hospital])];
    cells_[cell.below].above = cell.above;
    cells_[cell.above].below = cell.below;
    --size_;
  }

  bool HasPostLastHeldBy(HospitalId hospital, CoupleId couple) const {
    const auto first = cells_.begin() + instance_->entry(hospital, 0);
    return std::any_of(first, first + count_[hospital],
                       [&](const Cell& cell) { return cell.holder == couple; });
  }

  // Calls `visit(hospital, last_holder)` from the bottom up.
  template <typename Visit>
  void ForEach(const Visit& visit) const {
    for (int32_t cell = cells_[bottom_].above; cell != bottom_; cell = cells_[cell].above) {
      visit(cells_[cell].hospital, cells_[cell].holder);
    }
  }

 private:
  struct Cell {
    HospitalId hospital;
    CoupleId holder;
    int32_t below;
    int32_t above;
  };

  const Instance* instance_ = nullptr;
  std::vector<Cell> cells_;
  std::vector<int32_t> count_;  // By hospital.
  int32_t bottom_ = 0;          // A cell that closes the ring.
  int32_t size_ = 0;
};

}  // namespace twobody
