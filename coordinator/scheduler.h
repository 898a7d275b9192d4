#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <thread>

#include "coordinator/campaign_work.h"
#include "coordinator/problem_log.h"

namespace twobody {

// Who does what. It lives in memory alone: a lease that is lost is only work to do again.
// Thread-safe. A seat is one thread of a worker, and holds one lease at most.
class Scheduler {
 public:
  using Clock = std::chrono::steady_clock;
  using SeatId = uint64_t;

  Scheduler(const Store& store, const CoordinatorOptions& options, ProblemLog& problems);
  ~Scheduler();

  // Makes it run, with its present settings. `audits` count only the first time.
  void Run(const v1::CampaignState& state, const std::vector<v1::ShardRecord>& audits);
  void Update(const v1::Campaign& campaign);
  void Pause(uint32_t campaign, const std::string& failure = "");
  // Gives the worker no more of it.
  void Excuse(uint32_t campaign, const std::string& worker, const std::string& failure);
  // Must come before the store forgets it.
  void Forget(uint32_t campaign);
  // Gives out no more leases, and wakes whoever waits for one.
  void Close(bool dismiss);
  bool closed() const { return closed_; }
  // Whether workers are to exit, rather than wait for the next coordinator.
  bool dismissing() const { return dismissing_; }

  SeatId Join(const v1::Hello& hello);
  void Leave(SeatId id);

  // Ends the seat's lease and gives it another, from the running campaign that has the fewest.
  std::optional<Lease> Assign(SeatId id);
  // For a seat that got none. Calls `wake` once, under the lock, when it has a lease or has waited
  // long enough. The seat must not leave before that.
  void AwaitLease(SeatId id, std::function<void()> wake);
  void StopWaiting(SeatId id);
  std::optional<Lease> LeaseOf(SeatId id) const;
  // Returns whether the seat's work is still wanted.
  bool Renew(SeatId id, const v1::Report::Progress& progress);
  // Ends the seat's lease. A late result is welcome while its range is not taken.
  Receipt Receive(SeatId id, const v1::ShardResult& result);
  // Must follow each receipt that took a range. Reopens it unless it was committed.
  void Settle(const ShardPlace& place, const Receipt& receipt, bool committed);
  // For a committed shard that was taken back.
  void Reopen(const ShardPlace& place);

  void AddAudit(Audit audit);
  // One that no worker can be expected to take soon.
  std::optional<Audit> TakeUnwantedAudit();

  // All but what the store knows.
  v1::CampaignStatus Describe(uint32_t campaign);
  void DescribeWorkers(bool in_full, v1::StatusReply& reply) const;

 private:
  using Seconds = std::chrono::duration<double>;

  struct Seat {
    v1::Hello hello;
    std::optional<Lease> lease;
    bool lapsed = false;  // It is still at a shard, without a lease.
    Clock::time_point last_progress;
    uint64_t instances = 0;
    double rate = 0;
    std::map<uint32_t, Clock::time_point> excuses;  // From campaigns that it failed on, until then.
    std::function<void()> wake;                     // Set while it waits.
    Clock::time_point waits_until;
  };

  // The first failure since a seat was last there that could run the campaign, and its time.
  using Stall = std::pair<std::string, Clock::time_point>;

  CampaignWork* Find(uint32_t campaign);
  void NoteFailure(const CampaignWork& work, const std::string& worker, const std::string& failure);
  void ReviewStalls();

  // In scheduler_seats.cc.
  bool TryAssign(Seat& seat);
  void EndLease(Seat& seat);
  void Wake(SeatId id);
  void AnnounceWork();
  void ServeWaiting();
  void ReviewSeats();
  void Tend();

  const Store& store_;
  const CoordinatorOptions& options_;
  ProblemLog& problems_;

  mutable std::mutex mutex_;
  std::map<uint32_t, CampaignWork> work_;
  std::map<uint32_t, Stall> stalls_;
  std::map<SeatId, Seat> seats_;
  std::map<std::string, std::set<SeatId>> waiting_;  // By worker.
  SeatId last_seat_ = 0;
  uint32_t last_served_ = 0;
  std::atomic<bool> closed_ = false;
  std::atomic<bool> dismissing_ = false;

  std::condition_variable news_;
  bool has_news_ = false;
  bool ending_ = false;
  std::thread tending_;
};

}  // namespace twobody
