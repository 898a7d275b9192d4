// Proves that a deterministic process loops, by Brent's method: keep one earlier state, and replace
// it after twice as many turns each time. Fingerprints only choose which states to compare in full,
// so a loop that is reported is real, and every loop is found.
#pragma once

#include <cstdint>
#include <vector>

namespace twobody {

class LoopDetector {
 public:
  using State = std::vector<int32_t>;

  // Forgets every state. Short runs end before one of about `state_size` numbers is ever copied.
  void Restart(int32_t state_size) {
    turn_ = 0;
    kept_turn_ = 0;
    next_keep_ = 8 + state_size / 64;
  }

  // Called once a turn. `describe` overwrites a State with the whole of the present one.
  template <typename Describe>
  bool CameBack(uint64_t fingerprint, const Describe& describe) {
    ++turn_;
    if (kept_turn_ > 0 && fingerprint == kept_fingerprint_) {
      describe(present_);
      if (present_ == kept_) return true;
    }
    if (turn_ == next_keep_) {
      describe(kept_);
      kept_fingerprint_ = fingerprint;
      kept_turn_ = turn_;
      next_keep_ *= 2;
    }
    return false;
  }

  // The turns that the loop takes, once CameBack has found one.
  int64_t period() const { return turn_ - kept_turn_; }

 private:
  int64_t turn_ = 0;
  int64_t kept_turn_ = 0;
  int64_t next_keep_ = 0;
  uint64_t kept_fingerprint_ = 0;
  State kept_;
  State present_;
};

}  // namespace twobody
