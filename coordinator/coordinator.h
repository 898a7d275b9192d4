#pragma once

#include <absl/functional/function_ref.h>

#include <atomic>
#include <memory>
#include <mutex>

#include "coordinator/auditor.h"
#include "coordinator/committer.h"
#include "coordinator/options.h"
#include "coordinator/problem_log.h"
#include "coordinator/scheduler.h"
#include "coordinator/work_session.h"
#include "storage/cancellation.h"
#include "storage/store.h"

namespace twobody {

// Runs the campaigns of one store. It knows nothing of gRPC: server.h puts it on the network.
// Thread-safe. It outlives its sessions.
class Coordinator {
 public:
  // Gives the next part of a request, and returns whether there was one.
  using PartReader = absl::FunctionRef<bool(v1::SubmitRequest&)>;

  // Since it started.
  struct Counts {
    std::atomic<uint64_t> instances_committed = 0;
    std::atomic<uint64_t> shards_committed = 0;
    std::atomic<uint64_t> reruns_ordered = 0;
    std::atomic<uint64_t> shards_taken_back = 0;
    std::atomic<uint64_t> workers_set_aside = 0;
  };

  static absl::StatusOr<std::unique_ptr<Coordinator>> Start(std::unique_ptr<Store> store,
                                                            CoordinatorOptions options);

  absl::StatusOr<v1::SubmitReply> Submit(PartReader next, Cancellation& cancellation);
  absl::Status Pause(const std::string& name);
  absl::Status Remove(const std::string& name, Cancellation& cancellation);
  // Does not wait. A caller that was asked to does so for as long as IsBusyWith holds.
  absl::StatusOr<v1::StatusReply> Status(const v1::StatusRequest& request);
  bool IsBusyWith(const std::string& name);
  std::unique_ptr<WorkSession> OpenSession() { return std::make_unique<WorkSession>(services_); }

  ProblemLog& problems() { return problems_; }
  const Counts& counts() const { return counts_; }
  const Database& database() const { return store_->database(); }

  // Gives out no more shards, and asks for those in flight. With `dismiss` workers are told to
  // exit; otherwise they wait for the next coordinator.
  void Close(bool dismiss) { scheduler_.Close(dismiss); }
  // After Close, waits until the shards in flight are committed and dismissed workers have gone,
  // but only so long.
  void Drain(std::chrono::milliseconds patience);

  // Not OK once any write to the store has failed. Nothing is committed after that.
  absl::Status health() const;

 private:
  Coordinator(std::unique_ptr<Store> store, CoordinatorOptions options);

  // In coordinator_campaigns.cc. Those that take a campaign's number require admin_mutex_.
  absl::Status CompleteDraft(PartReader next, uint64_t uploads, v1::Campaign& draft);
  absl::StatusOr<v1::SubmitReply> Register(const v1::Settings& settings, const v1::Campaign& draft);
  absl::Status Activate(uint32_t campaign);
  absl::Status Deactivate(uint32_t campaign);
  absl::Status PauseIfEnoughFound(uint32_t campaign);
  absl::Status ClearAway(uint32_t campaign);
  // A campaign that names an external solver without defining it takes the first worker's.
  absl::Status AdoptExternals(const v1::Hello& hello);

  // In coordinator_status.cc.
  bool IsAtRest(uint32_t campaign);

  void OnCommitted(const absl::Status& status, std::span<FinishedShard> shards,
                   std::span<const Receipt> receipts);
  void SetAside(const std::string& worker, const std::string& reason);
  void TakeBack(const v1::ShardRecord& shard);
  void OnWritten(const absl::Status& status);

  const std::unique_ptr<Store> store_;
  const CoordinatorOptions options_;
  ProblemLog problems_;
  Scheduler scheduler_;
  // Held while the store and the scheduler must change together.
  std::mutex admin_mutex_;
  std::atomic<bool> externals_wanted_ = false;
  Counts counts_;

  mutable std::mutex health_mutex_;
  absl::Status health_;

  // Last, because their threads use the above.
  Auditor auditor_;
  Committer committer_;
  const WorkSession::Services services_;
};

}  // namespace twobody
