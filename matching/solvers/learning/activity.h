// Orders variables by their part in recent conflicts, as MiniSat does (Eén and Sörensson, 2003).
// Only sums, products and quotients of doubles are used, so the order is the same on every machine.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/solvers/learning/trail.h"

namespace twobody::learning {

class Activity {
 public:
  explicit Activity(int32_t variables) : scores_(variables), places_(variables, kAbsent) {}

  bool empty() const { return heap_.empty(); }
  Variable top() const { return heap_[0]; }

  void Push(Variable variable) {
    if (places_[variable] != kAbsent) return;
    heap_.push_back(variable);
    Raise(variable, heap_.size() - 1);
  }
  void Pop() {
    places_[heap_[0]] = kAbsent;
    const Variable last = heap_.back();
    heap_.pop_back();
    if (heap_.empty()) return;
    size_t place = 0;
    for (size_t child = 1; child < heap_.size(); child = 2 * place + 1) {
      if (child + 1 < heap_.size() && scores_[heap_[child + 1]] > scores_[heap_[child]]) ++child;
      if (scores_[heap_[child]] <= scores_[last]) break;
      Put(heap_[child], place);
      place = child;
    }
    Put(last, place);
  }

  void Bump(Variable variable) {
    scores_[variable] += increment_;
    if (places_[variable] != kAbsent) Raise(variable, places_[variable]);
  }
  // Makes all earlier bumps count for this share of what they did.
  void Fade(double share) {
    constexpr double kLargest = 1e150;
    increment_ /= share;
    if (increment_ < kLargest) return;
    for (double& score : scores_) score = score < 1 / kLargest ? 0 : score / kLargest;
    increment_ /= kLargest;
  }

 private:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  void Put(Variable variable, size_t place) {
    heap_[place] = variable;
    places_[variable] = static_cast<uint32_t>(place);
  }
  void Raise(Variable variable, size_t place) {
    for (; place > 0 && scores_[heap_[(place - 1) / 2]] < scores_[variable];
         place = (place - 1) / 2) {
      Put(heap_[(place - 1) / 2], place);
    }
    Put(variable, place);
  }

  std::vector<double> scores_;
  std::vector<uint32_t> places_;
  std::vector<Variable> heap_;
  double increment_ = 1;
};

}  // namespace twobody::learning
