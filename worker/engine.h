#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "proto/service.pb.h"
#include "worker/engine_process.h"

namespace twobody {

// Runs one shard at a time in an engine process, and starts another when it dies. A step that kills
// three engines running is recorded as an error, and the rest goes on, unless that would blame a
// solver for what the machine did: then the shard fails. Use it from one thread.
class Engine {
 public:
  explicit Engine(Child::Options program) : program_(std::move(program)) {}

  // Starts the process ahead of the first shard, unless it is up, and says how that went.
  const absl::Status& WarmUp();

  void Start(v1::Shard shard);
  const v1::Shard& shard() const { return task_.shard(); }
  // Asks for the result early.
  void Stop();
  // Ends the shard now, with no result.
  void Abandon() { process_.reset(); }
  // The result, or nothing if the shard is still running by then. Requires a running shard.
  std::optional<v1::ShardResult> Poll(std::chrono::milliseconds patience);
  // Whether the work has advanced since the last call.
  bool Advanced() { return std::exchange(advanced_, false); }

 private:
  void Launch();
  bool IsStuck();
  void Recover(const std::string& cause);
  std::string DescribeStep(Index index, int32_t stage) const;
  v1::ShardResult Completed(v1::ShardResult result) const;

  const Child::Options program_;
  std::unique_ptr<EngineProcess> process_;
  v1::EngineTask task_;
  absl::Status failure_;
  bool stopping_ = false;

  std::pair<Index, int32_t> last_crash_;
  int strikes_ = 0;

  uint64_t last_pulse_ = 0;
  std::chrono::steady_clock::time_point last_pulse_time_;
  bool advanced_ = false;
};

}  // namespace twobody
