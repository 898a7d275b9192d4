// Seats: their leases, and their waiting for one.
#include <algorithm>

#include "coordinator/scheduler.h"

namespace twobody {

Scheduler::SeatId Scheduler::Join(const v1::Hello& hello) {
  const std::scoped_lock lock(mutex_);
  seats_[++last_seat_] = {.hello = hello, .last_progress = Clock::now()};
  return last_seat_;
}

void Scheduler::Leave(SeatId id) {
  const std::scoped_lock lock(mutex_);
  Seat& seat = seats_.at(id);
  if (seat.lease && !closed_ && !store_.ReasonSetAside(seat.hello.worker())) {
    problems_.Add(fmt::format("worker {} was lost with a shard in hand, which will be done again.",
                              seat.hello.worker()));
  }
  EndLease(seat);
  seats_.erase(id);
}

void Scheduler::EndLease(Seat& seat) {
  seat.lapsed = false;
  std::optional<Lease> lease = std::exchange(seat.lease, std::nullopt);
  if (CampaignWork* work = lease ? Find(lease->place.campaign) : nullptr) {
    work->EndLease(*std::move(lease));
    AnnounceWork();
  }
}

std::optional<Lease> Scheduler::Assign(SeatId id) {
  const std::scoped_lock lock(mutex_);
  Seat& seat = seats_.at(id);
  EndLease(seat);
  TryAssign(seat);
  return seat.lease;
}

bool Scheduler::TryAssign(Seat& seat) {
  // Among equals, the turn passes on from the campaign that was served last.
  const auto claim = [&](const CampaignWork& work) {
    return std::pair(work.leases(), work.campaign().number() - last_served_ - 1);
  };
  CampaignWork* neediest = nullptr;
  for (auto& [number, work] : work_) {
    if (closed_ || seat.excuses.contains(number) || !work.HasWorkFor(seat.hello)) continue;
    if (neediest == nullptr || claim(work) < claim(*neediest)) neediest = &work;
  }
  if (neediest == nullptr) return false;
  last_served_ = neediest->campaign().number();
  seat.lease = neediest->LeaseTo(seat.hello, seats_.size());
  seat.last_progress = Clock::now();
  return true;
}

void Scheduler::AwaitLease(SeatId id, std::function<void()> wake) {
  // All idle seats together ask again about this often in a second.
  constexpr size_t kIdleAsks = 1000;
  const std::scoped_lock lock(mutex_);
  Seat& seat = seats_.at(id);
  EndLease(seat);
  if (closed_ || TryAssign(seat)) return wake();
  seat.wake = std::move(wake);
  seat.waits_until = Clock::now() + std::chrono::seconds(1 + seats_.size() / kIdleAsks);
  waiting_[seat.hello.worker()].insert(id);
}

void Scheduler::StopWaiting(SeatId id) {
  const std::scoped_lock lock(mutex_);
  Wake(id);
}

void Scheduler::Wake(SeatId id) {
  Seat& seat = seats_.at(id);
  if (!seat.wake) return;
  const auto worker = waiting_.find(seat.hello.worker());
  worker->second.erase(id);
  if (worker->second.empty()) waiting_.erase(worker);
  std::exchange(seat.wake, nullptr)();
}

std::optional<Lease> Scheduler::LeaseOf(SeatId id) const {
  const std::scoped_lock lock(mutex_);
  return seats_.at(id).lease;
}

void Scheduler::AnnounceWork() {
  if (waiting_.empty() || std::exchange(has_news_, true)) return;
  news_.notify_one();
}

// In rounds of a seat from each worker, so that a small campaign spreads over the machines.
void Scheduler::ServeWaiting() {
  for (std::vector<SeatId> served = {0}; !served.empty();) {
    served.clear();
    for (const auto& [worker, ids] : waiting_) {
      for (const SeatId id : ids) {
        Seat& seat = seats_.at(id);
        if (TryAssign(seat)) served.push_back(id);
        // A worker's seats differ only in their excuses.
        if (seat.lease || seat.excuses.empty()) break;
      }
    }
    for (const SeatId id : served) Wake(id);
  }
}

void Scheduler::ReviewSeats() {
  const auto now = Clock::now();
  for (auto& [id, seat] : seats_) {
    std::erase_if(seat.excuses, [&](const auto& excuse) { return excuse.second < now; });
    if (seat.wake && (closed_ || seat.waits_until < now)) Wake(id);
    if (!seat.lease || now - seat.last_progress < Seconds(options_.lease_seconds)) continue;
    problems_.Add(fmt::format("worker {} made no progress for {} s, so its shard goes to another.",
                              seat.hello.worker(), options_.lease_seconds));
    EndLease(seat);
    seat.lapsed = true;
  }
}

void Scheduler::Tend() {
  constexpr std::chrono::milliseconds kGlance(100);
  std::unique_lock lock(mutex_);
  for (auto next_review = Clock::now() + kGlance; !ending_;) {
    news_.wait_until(lock, next_review, [&] { return has_news_ || ending_; });
    if (Clock::now() >= next_review) {
      ReviewSeats();
      ReviewStalls();
      next_review = Clock::now() + kGlance;
    }
    has_news_ = false;
    ServeWaiting();
  }
}

bool Scheduler::Renew(SeatId id, const v1::Report::Progress& progress) {
  const std::scoped_lock lock(mutex_);
  Seat& seat = seats_.at(id);
  if (progress.advanced()) seat.last_progress = Clock::now();
  seat.lapsed = !seat.lease;
  const CampaignWork* const work = Find(progress.campaign());
  return !closed_ && work != nullptr && work->running() &&
         work->campaign().stamp() == progress.stamp() &&
         ((seat.lease && seat.lease->audit) || !work->IsTaken(ShardPlace::Of(progress)));
}

Receipt Scheduler::Receive(SeatId id, const v1::ShardResult& result) {
  const std::scoped_lock lock(mutex_);
  Seat& seat = seats_.at(id);
  seat.last_progress = Clock::now();
  Receipt receipt;
  CampaignWork* const work = Find(result.campaign());
  if (work != nullptr && work->campaign().stamp() == result.stamp()) {
    if (!result.failure().empty()) {
      // Only this thread is excused, and not for ever: the cause may be a limit that passes.
      constexpr std::chrono::minutes kExcuseLasts(5);
      seat.excuses[result.campaign()] = Clock::now() + kExcuseLasts;
      NoteFailure(*work, seat.hello.worker(), result.failure());
    } else if (!result.audit()) {
      receipt = work->Take(seat.hello, result, seats_.size());
    } else if (seat.lease && seat.lease->audit && seat.lease->place == ShardPlace::Of(result)) {
      receipt.audit = std::exchange(seat.lease->audit, std::nullopt);
    }
  }
  if (receipt.campaign != nullptr && result.seconds() > 0) {
    seat.instances += result.tally().instances();
    seat.rate = static_cast<double>(result.tally().instances()) / result.seconds();
  }
  EndLease(seat);
  return receipt;
}

}  // namespace twobody
