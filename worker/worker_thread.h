#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <optional>

#include "client/client.h"
#include "matching/base/random.h"
#include "worker/engine.h"
#include "worker/worker.h"

namespace twobody {

// One stream to the coordinator, and one engine, which works on while the coordinator is away.
class WorkerThread {
 public:
  // How often waiting threads look at their flags.
  static constexpr std::chrono::milliseconds kGlance{20};

  WorkerThread(const WorkerOptions& options, bool logs);

  absl::Status Run();

  // These two are for other threads. Leave hands in what is finished; Abandon does not wait.
  void Leave() { leaving_ = true; }
  void Abandon();

 private:
  using Clock = std::chrono::steady_clock;
  using Seconds = std::chrono::duration<double>;

  void WatchEngine();
  absl::Status Talk();
  absl::Status Connect();
  absl::Status BackOff(const absl::Status& cause);
  void SetStream(std::unique_ptr<WorkStream> stream);
  void Log(const std::string& message) const;

  const WorkerOptions& options_;
  const bool logs_;
  Engine engine_;
  Random jitter_;
  bool running_ = false;
  // A result is sent again until the coordinator has answered it.
  std::optional<v1::Report> unconfirmed_;

  std::mutex stream_mutex_;  // Held to replace the stream, or to touch it from another thread.
  std::unique_ptr<WorkStream> stream_;
  bool has_joined_ = false;
  Seconds beat_{};
  Seconds back_off_{};
  Clock::time_point last_heard_;
  Clock::time_point lost_since_;
  std::chrono::time_point<Clock, Seconds> next_attempt_;

  bool dismissed_ = false;
  std::atomic<bool> leaving_ = false;
  std::atomic<bool> abandoned_ = false;
};

}  // namespace twobody
