#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>

#include "client/client.h"
#include "worker/engine.h"
#include "worker/link.h"

namespace twobody {

// One stream to the coordinator, and one engine, which works on while the coordinator is away.
class WorkerThread {
 public:
  // How often waiting threads look at their flags.
  static constexpr std::chrono::milliseconds kGlance{20};

  WorkerThread(const WorkerOptions& options, Link& link);

  // These two are for the thread itself, in this order.
  absl::Status StartEngine() { return engine_.WarmUp(); }
  absl::Status Run();

  // These two are for other threads. Leave hands in what is finished; Abandon does not wait.
  void Leave() { leaving_ = true; }
  void Abandon();

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  void WatchEngine();
  absl::Status Talk();
  absl::Status Connect(const Link::Attempt& attempt);
  void SetStream(std::unique_ptr<WorkStream> stream);

  const WorkerOptions& options_;
  Link& link_;
  Engine engine_;
  bool running_ = false;
  // A result is sent again until the coordinator has answered it.
  std::optional<v1::Report> unconfirmed_;

  std::mutex stream_mutex_;  // Held to replace the stream, or to touch it from another thread.
  std::unique_ptr<WorkStream> stream_;
  uint64_t attempt_ = 0;  // That gave the stream.
  Seconds beat_{};
  Clock::time_point last_heard_;

  bool dismissed_ = false;
  std::atomic<bool> leaving_ = false;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace twobody
