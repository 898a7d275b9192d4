#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace twobody {

// A stack of numbers below a bound, each on it at most once.
class WorkList {
 public:
  void Reset(int32_t bound) {
    items_.clear();
    listed_.assign(bound, 0);
  }

  bool empty() const { return items_.empty(); }
  // From the bottom up.
  std::span<const int32_t> items() const { return items_; }

  // An item that is already there keeps its place.
  void Push(int32_t item) {
    if (listed_[item] != 0) return;
    listed_[item] = 1;
    items_.push_back(item);
  }
  int32_t Pop() {
    const int32_t item = items_.back();
    items_.pop_back();
    listed_[item] = 0;
    return item;
  }

 private:
  std::vector<int32_t> items_;
  std::vector<uint8_t> listed_;
};

}  // namespace twobody
