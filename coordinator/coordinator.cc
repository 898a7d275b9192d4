// The coordinator's start and end, and what follows from each result.
#include "coordinator/coordinator.h"

#include "coordinator/settings.h"

namespace twobody {

Coordinator::Coordinator(std::unique_ptr<Store> store, CoordinatorOptions options)
    : store_(std::move(store)),
      options_(std::move(options)),
      problems_(options_.on_problem),
      scheduler_(*store_, options_, problems_),
      auditor_(*store_, scheduler_, options_.referee,
               {std::bind_front(&Coordinator::SetAside, this),
                std::bind_front(&Coordinator::TakeBack, this),
                std::bind_front(&Coordinator::OnWritten, this)}),
      committer_(*store_, std::bind_front(&Coordinator::OnCommitted, this)),
      services_{*store_,
                scheduler_,
                auditor_,
                committer_,
                problems_,
                options_.lease_seconds,
                std::bind_front(&Coordinator::AdoptExternals, this),
                std::bind_front(&Coordinator::SetAside, this)} {}

absl::StatusOr<std::unique_ptr<Coordinator>> Coordinator::Start(std::unique_ptr<Store> store,
                                                                CoordinatorOptions options) {
  std::unique_ptr<Coordinator> self(new Coordinator(std::move(store), std::move(options)));
  const std::scoped_lock lock(self->admin_mutex_);
  for (const auto& [number, state] : self->store_->campaigns()) {
    if (!self->options_.long_lived || !state->campaign().served()) continue;
    if (const absl::Status same = CheckVersions(state->campaign()); same.ok()) {
      TWOBODY_RETURN_IF_ERROR(self->Activate(number));
    } else if (!IsDone(*state)) {
      self->problems_.Add(MessageOf(same));
    }
  }
  return self;
}

void Coordinator::OnCommitted(const absl::Status& status, std::span<FinishedShard> shards,
                              std::span<const Receipt> receipts) {
  absl::Status written = status;
  const std::scoped_lock lock(admin_mutex_);
  for (size_t i = 0; i < shards.size(); ++i) {
    const ShardPlace place = ShardPlace::Of(shards[i].shard);
    const bool committed = status.ok() && shards[i].committed;
    if (committed) {
      ++counts_.shards_committed;
      counts_.instances_committed += shards[i].shard.tally().instances();
      for (const std::string& crash : shards[i].crashes) problems_.Add(crash);
      if (receipts[i].counterexamples > 0) written.Update(PauseIfEnoughFound(place.campaign));
      if (shards[i].audit) {
        ++counts_.reruns_ordered;
        scheduler_.AddAudit({receipts[i].campaign, std::move(shards[i].shard)});
        auditor_.Wake();
      }
    }
    scheduler_.Settle(place, receipts[i], committed);
  }
  OnWritten(written);
}

void Coordinator::SetAside(const std::string& worker, const std::string& reason) {
  const std::scoped_lock lock(admin_mutex_);
  if (store_->ReasonSetAside(worker)) return;
  const auto reopened = store_->SetAside(worker, reason);
  if (reopened.ok()) {
    ++counts_.workers_set_aside;
    counts_.shards_taken_back += reopened->size();
    for (const ShardPlace& place : *reopened) scheduler_.Reopen(place);
    problems_.Add(fmt::format("worker {} is set aside, and {} taken back: {}", worker,
                              Counted(reopened->size(), "shard"), reason));
  }
  OnWritten(reopened.status());
}

void Coordinator::TakeBack(const v1::ShardRecord& shard) {
  const std::scoped_lock lock(admin_mutex_);
  const auto reopened = store_->TakeBack(shard);
  for (const ShardPlace& place : reopened.value_or(std::vector<ShardPlace>())) {
    ++counts_.shards_taken_back;
    scheduler_.Reopen(place);
  }
  OnWritten(reopened.status());
}

void Coordinator::OnWritten(const absl::Status& status) {
  if (status.ok()) return;
  Close(/*dismiss=*/false);
  const std::scoped_lock lock(health_mutex_);
  health_.Update(status);
}

// The database hears of every failed write, whoever made it. `health_` adds the failed reads.
absl::Status Coordinator::health() const {
  TWOBODY_RETURN_IF_ERROR(database().health());
  const std::scoped_lock lock(health_mutex_);
  return health_;
}

}  // namespace twobody
