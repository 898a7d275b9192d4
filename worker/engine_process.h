// The process in which instances are made and solved, and the line to it. Whatever an instance does
// to that process, its worker lives on.
#pragma once

#include <chrono>
#include <memory>
#include <optional>

#include "external/child.h"
#include "proto/service.pb.h"
#include "worker/board.h"
#include "worker/externals.h"

namespace twobody {

// The engine's side: answers tasks until the worker goes.
absl::Status ServeAsEngine(const Externals& externals, uint64_t memory_bytes);

// The worker's side. The process dies with this object, or with the thread that made it.
class EngineProcess {
 public:
  // `program` must end up in ServeAsEngine.
  static absl::StatusOr<std::unique_ptr<EngineProcess>> Start(Child::Options program);
  EngineProcess(const EngineProcess&) = delete;
  ~EngineProcess();

  Board& board() { return *board_; }
  void Send(const v1::EngineTask& task);
  // Nothing if it is still at work by then. An error says how it died.
  absl::StatusOr<std::optional<v1::ShardResult>> Receive(std::chrono::milliseconds patience);
  // After such an error: whether it was killed, as by a machine that is out of memory.
  bool was_killed() const { return was_killed_; }

 private:
  EngineProcess() = default;

  int socket_ = -1;
  bool was_killed_ = false;
  Board* board_ = nullptr;
  std::optional<Child> child_;
};

}  // namespace twobody
