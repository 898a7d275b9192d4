#pragma once

#include <absl/functional/function_ref.h>

#include <functional>
#include <optional>
#include <string>

#include "coordinator/auditor.h"
#include "coordinator/committer.h"
#include "coordinator/problem_log.h"
#include "coordinator/scheduler.h"

namespace twobody {

// The coordinator's side of the conversation with one thread of a worker. Not thread-safe.
class WorkSession {
 public:
  // What all sessions need of their coordinator. It outlives them.
  struct Services {
    const Store& store;
    Scheduler& scheduler;
    Auditor& auditor;
    Committer& committer;
    ProblemLog& problems;
    double lease_seconds;
    std::function<absl::Status(const v1::Hello&)> adopt_externals;
    std::function<void(const std::string& worker, const std::string& reason)> set_aside;
  };

  explicit WorkSession(const Services& services) : services_(services) {}
  WorkSession(const WorkSession&) = delete;
  ~WorkSession();

  // Calls `reply` at most once. An error is for the worker, and ends the session. With neither,
  // there is no work yet: call AwaitWork.
  absl::Status Handle(v1::Report report, absl::FunctionRef<void(v1::Order)> reply);

  // Returns at once. Later `wake` is called, once, and must not block. Then OrderAfterWaiting gives
  // the reply.
  void AwaitWork(std::function<void()> wake);
  // Makes that happen now. It may be called from any thread.
  void StopWaiting();
  absl::StatusOr<v1::Order> OrderAfterWaiting();

 private:
  absl::StatusOr<v1::Order> Welcome(const v1::Hello& hello);
  absl::Status CheckStanding() const;
  absl::StatusOr<v1::Order> NextOrder(bool leaving);
  absl::StatusOr<v1::Order> OrderFor(const std::optional<Lease>& lease);
  void Accept(v1::ShardResult result, Receipt receipt);

  const Services& services_;
  v1::Hello hello_;
  Scheduler::SeatId seat_ = 0;  // 0 until it is welcomed.
};

}  // namespace twobody
