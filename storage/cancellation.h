#pragma once

#include <atomic>
#include <utility>

#include "matching/base/status.h"

namespace twobody {

// Ends long work on the store when its caller has gone. Within a Scope, views that the same thread
// makes fail with CANCELLED once Cancel has been called, from any thread.
class Cancellation {
 public:
  class Scope {
   public:
    explicit Scope(Cancellation& cancellation) : outer_(std::exchange(current_, &cancellation)) {}
    Scope(const Scope&) = delete;
    ~Scope() { current_ = outer_; }

   private:
    Cancellation* outer_;
  };

  // Outside any Scope, one that nobody cancels.
  static Cancellation& Current() {
    thread_local Cancellation never;
    return current_ != nullptr ? *current_ : never;
  }

  void Cancel() { cancelled_ = true; }
  bool cancelled() const { return cancelled_; }
  absl::Status status() const {
    return cancelled_ ? absl::CancelledError("the caller has gone") : absl::OkStatus();
  }
  // For RocksDB, which watches it.
  std::atomic<bool>& flag() { return cancelled_; }

 private:
  static inline thread_local Cancellation* current_ = nullptr;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace twobody
