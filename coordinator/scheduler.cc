// Campaigns: their states, failures and audits.
#include "coordinator/scheduler.h"

#include <algorithm>

namespace twobody {

Scheduler::Scheduler(const Store& store, const CoordinatorOptions& options, ProblemLog& problems)
    : store_(store), options_(options), problems_(problems), tending_(&Scheduler::Tend, this) {}

Scheduler::~Scheduler() {
  {
    const std::scoped_lock lock(mutex_);
    ending_ = true;
  }
  news_.notify_one();
  tending_.join();
}

CampaignWork* Scheduler::Find(uint32_t campaign) {
  const auto found = work_.find(campaign);
  return found == work_.end() ? nullptr : &found->second;
}

void Scheduler::Run(const v1::CampaignState& state, const std::vector<v1::ShardRecord>& audits) {
  const std::scoped_lock lock(mutex_);
  CampaignWork& work =
      work_.try_emplace(state.campaign().number(), store_, options_, state, audits).first->second;
  work.Update(state.campaign());
  work.Run();
  stalls_.erase(state.campaign().number());
  for (auto& [id, seat] : seats_) seat.excuses.erase(state.campaign().number());
  AnnounceWork();
}

void Scheduler::Update(const v1::Campaign& campaign) {
  const std::scoped_lock lock(mutex_);
  if (CampaignWork* work = Find(campaign.number())) work->Update(campaign);
  AnnounceWork();
}

void Scheduler::Pause(uint32_t campaign, const std::string& failure) {
  const std::scoped_lock lock(mutex_);
  stalls_.erase(campaign);
  if (CampaignWork* work = Find(campaign)) work->Pause(failure);
}

void Scheduler::Forget(uint32_t campaign) {
  const std::scoped_lock lock(mutex_);
  stalls_.erase(campaign);
  work_.erase(campaign);
}

void Scheduler::Close(bool dismiss) {
  const std::scoped_lock lock(mutex_);
  dismissing_ = dismiss;
  closed_ = true;
  ReviewSeats();
}

void Scheduler::Excuse(uint32_t campaign, const std::string& worker, const std::string& failure) {
  const std::scoped_lock lock(mutex_);
  if (CampaignWork* work = Find(campaign)) {
    work->Excuse(worker);
    NoteFailure(*work, worker, failure);
  }
}

void Scheduler::NoteFailure(const CampaignWork& work, const std::string& worker,
                            const std::string& failure) {
  problems_.Add(
      fmt::format("worker {} cannot run '{}': {}", worker, work.campaign().name(), failure));
  if (work.running()) stalls_.try_emplace(work.campaign().number(), failure, Clock::now());
}

// A sick worker fails fast, so a healthy one is given time to come before the campaign pauses.
void Scheduler::ReviewStalls() {
  for (auto next = stalls_.begin(); next != stalls_.end();) {
    const uint32_t campaign = next->first;
    const auto& [failure, since] = next->second;
    CampaignWork& work = work_.at(campaign);
    const bool able = std::ranges::any_of(seats_, [&](const auto& seat) {
      return !seat.second.excuses.contains(campaign) && work.Suits(seat.second.hello);
    });
    if (able && !work.running()) work.Run();
    if (!able && Clock::now() - since > Seconds(options_.stall_seconds)) work.Pause(failure);
    next = able ? stalls_.erase(next) : std::next(next);
  }
}

void Scheduler::Settle(const ShardPlace& place, const Receipt& receipt, bool committed) {
  const std::scoped_lock lock(mutex_);
  if (CampaignWork* work = Find(place.campaign)) work->Settle(place, receipt, committed);
  if (!committed || receipt.counterexamples > 0) AnnounceWork();
}

void Scheduler::Reopen(const ShardPlace& place) {
  const std::scoped_lock lock(mutex_);
  if (CampaignWork* work = Find(place.campaign)) work->Reopen(place);
  AnnounceWork();
}

void Scheduler::AddAudit(Audit audit) {
  const std::scoped_lock lock(mutex_);
  if (CampaignWork* work = Find(audit.original.campaign())) {
    work->audits().push_back(std::move(audit));
  }
  AnnounceWork();
}

std::optional<Audit> Scheduler::TakeUnwantedAudit() {
  const std::scoped_lock lock(mutex_);
  for (auto& [number, work] : work_) {
    if (closed_ || !work.running() || work.audits().empty()) continue;
    const Audit& oldest = work.audits().front();
    const auto could_take_it = [&](const auto& seat) {
      return !seat.second.lapsed && !seat.second.excuses.contains(oldest.original.campaign()) &&
             work.MayAudit(seat.second.hello, oldest);
    };
    if (Clock::now() - oldest.waiting_since > Seconds(options_.lease_seconds) ||
        std::ranges::none_of(seats_, could_take_it)) {
      Audit audit = std::move(work.audits().front());
      work.audits().pop_front();
      return audit;
    }
  }
  return std::nullopt;
}

v1::CampaignStatus Scheduler::Describe(uint32_t campaign) {
  const std::scoped_lock lock(mutex_);
  v1::CampaignStatus status;
  status.set_state(v1::STATE_PAUSED);
  if (const CampaignWork* work = Find(campaign)) {
    const auto suits = [&](const auto& seat) { return work->Suits(seat.second.hello); };
    work->Describe(std::ranges::any_of(seats_, suits), status);
  }
  return status;
}

void Scheduler::DescribeWorkers(bool in_full, v1::StatusReply& reply) const {
  const std::scoped_lock lock(mutex_);
  reply.set_worker_threads(seats_.size());
  if (!in_full) return;
  std::map<std::string, v1::WorkerStatus*> workers;
  for (const auto& [id, seat] : seats_) {
    const double silence = Seconds(Clock::now() - seat.last_progress).count();
    v1::WorkerStatus*& worker = workers[seat.hello.worker()];
    if (worker == nullptr) {
      worker = reply.add_workers();
      worker->set_id(seat.hello.worker());
      worker->set_host(seat.hello.host());
      worker->set_build(seat.hello.build());
      worker->set_seconds_since_progress(silence);
      for (const v1::SolverPlan& external : seat.hello.externals()) {
        worker->add_externals(external.name());
      }
    }
    worker->set_threads(worker->threads() + 1);
    worker->set_instances(worker->instances() + seat.instances);
    worker->set_seconds_since_progress(std::min(worker->seconds_since_progress(), silence));
    if (!seat.lease) continue;
    worker->set_shards_in_flight(worker->shards_in_flight() + 1);
    worker->set_instances_per_second(worker->instances_per_second() + seat.rate);
  }
}

}  // namespace twobody
