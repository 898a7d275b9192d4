#pragma once

#include <chrono>
#include <mutex>
#include <optional>

#include "client/client.h"
#include "matching/base/random.h"
#include "worker/worker.h"

namespace twobody {

// A worker's one connection to its coordinator, which its threads share, and the waiting for it
// when it is lost. Thread-safe.
class Link {
 public:
  struct Attempt {
    uint64_t number;
    absl::StatusOr<Client> client;
  };

  explicit Link(const WorkerOptions& options);

  // The present connection, or a new one. Nothing while it is too soon to try again.
  std::optional<Attempt> Take();
  // A thread was welcomed over that connection.
  void NoteJoined(uint64_t attempt);
  // A thread has lost it. Fails if waiting is of no use.
  absl::Status NoteLost(uint64_t attempt, const absl::Status& cause);

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  void Log(const std::string& message) const;

  const WorkerOptions& options_;
  std::mutex mutex_;
  Random jitter_;
  std::optional<Attempt> current_;
  uint64_t attempts_ = 0;
  uint64_t last_joined_ = 0;  // 0 if it never has.
  Seconds back_off_{};
  Clock::time_point lost_since_;
  std::chrono::time_point<Clock, Seconds> next_attempt_;
};

}  // namespace twobody
