// How campaigns come, change and go.
#include "coordinator/coordinator.h"
#include "coordinator/members.h"
#include "coordinator/resumption.h"
#include "coordinator/settings.h"
#include "matching/base/system.h"

namespace twobody {
namespace {

bool LacksFingerprint(const v1::SolverPlan& solver) {
  return solver.external() && solver.fingerprint().empty();
}

}  // namespace

absl::StatusOr<v1::SubmitReply> Coordinator::Submit(PartReader next, Cancellation& cancellation) {
  v1::SubmitRequest first;
  if (!next(first) || !first.has_settings()) return BadInput("the settings must come first.");
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign draft, DraftCampaign(first.settings()));
  if (!draft.families().empty() && !FindCampaign(store_->campaigns(), draft.name()).ok()) {
    TWOBODY_ASSIGN_OR_RETURN(const uint32_t number, store_->Reserve());
    draft.set_number(number);
    draft.set_stamp(std::stoull(RandomHex(8), nullptr, 16));
  }
  const absl::Status completed = [&] {
    const Cancellation::Scope scope(cancellation);
    return CompleteDraft(next, first.settings().uploads(), draft);
  }();
  auto reply = completed.ok() ? Register(first.settings(), draft) : completed;
  if (draft.number() != 0 && !store_->campaigns().contains(draft.number())) {
    TWOBODY_RETURN_IF_ERROR(ClearAway(draft.number()));
  }
  return reply;
}

absl::Status Coordinator::CompleteDraft(PartReader next, uint64_t uploads, v1::Campaign& draft) {
  uint64_t came = 0;
  for (v1::SubmitRequest part; next(part); ++came) {
    TWOBODY_RETURN_IF_ERROR(TakeUpload(part.upload(), *store_, draft));
  }
  if (came != uploads) return BadInput("{} uploads were announced, and {} came.", uploads, came);
  if (draft.number() == 0) return absl::OkStatus();
  TWOBODY_RETURN_IF_ERROR(MeasureFamilies(draft, /*estimate=*/true));
  return ListStoredMembers(*store_, draft);
}

absl::StatusOr<v1::SubmitReply> Coordinator::Register(const v1::Settings& settings,
                                                      const v1::Campaign& draft) {
  const std::scoped_lock lock(admin_mutex_);
  const auto existing = FindCampaign(store_->campaigns(), draft.name());
  v1::Campaign campaign = draft;
  if (existing.ok()) {
    TWOBODY_ASSIGN_OR_RETURN(campaign, ResumedCampaign((*existing)->campaign(), settings, draft));
    TWOBODY_RETURN_IF_ERROR(CheckVersions(campaign));
  } else if (draft.number() == 0) {
    return BadInput("{} To start one, name a family after it.", MessageOf(existing.status()));
  }
  TWOBODY_RETURN_IF_ERROR(CheckRunnable(campaign));
  TWOBODY_RETURN_IF_ERROR(CheckClientCanRead(campaign, settings.reads_ties()));
  campaign.set_served(options_.long_lived);
  Store::Retry retry;
  if (existing.ok() && settings.has_timeout_seconds()) {
    TWOBODY_ASSIGN_OR_RETURN(
        retry, store_->TakeBackCutShort(campaign.number(), settings.timeout_seconds()));
  }
  TWOBODY_RETURN_IF_ERROR(store_->PutCampaign(campaign));
  scheduler_.Update(campaign);
  for (const ShardPlace& place : retry.reopened) scheduler_.Reopen(place);
  TWOBODY_RETURN_IF_ERROR(Activate(campaign.number()));
  v1::SubmitReply reply;
  reply.set_retried(retry.instances);
  reply.set_resumed(existing.ok());
  return reply;
}

absl::Status Coordinator::Activate(uint32_t campaign) {
  const auto state = store_->campaigns().at(campaign);
  TWOBODY_ASSIGN_OR_RETURN(const auto audits, store_->PendingAudits(campaign));
  if (std::ranges::any_of(state->campaign().solvers(), LacksFingerprint)) externals_wanted_ = true;
  scheduler_.Run(*state, audits);
  return PauseIfEnoughFound(campaign);
}

absl::Status Coordinator::Deactivate(uint32_t campaign) {
  scheduler_.Pause(campaign);
  v1::Campaign paused = store_->campaigns().at(campaign)->campaign();
  if (!paused.served()) return absl::OkStatus();
  paused.set_served(false);
  return store_->PutCampaign(paused);
}

absl::Status Coordinator::PauseIfEnoughFound(uint32_t campaign) {
  const Campaigns campaigns = store_->campaigns();
  if (!campaigns.contains(campaign)) return absl::OkStatus();
  const v1::CampaignState& state = *campaigns.at(campaign);
  const uint64_t wanted = state.campaign().stop_after();
  if (wanted == 0 || state.progress().counterexamples() < wanted) return absl::OkStatus();
  return Deactivate(campaign);
}

absl::Status Coordinator::Pause(const std::string& name) {
  const std::scoped_lock lock(admin_mutex_);
  TWOBODY_ASSIGN_OR_RETURN(const auto state, FindCampaign(store_->campaigns(), name));
  return Deactivate(state->campaign().number());
}

absl::Status Coordinator::Remove(const std::string& name, Cancellation& cancellation) {
  std::unique_lock lock(admin_mutex_);
  TWOBODY_ASSIGN_OR_RETURN(const auto state, FindCampaign(store_->campaigns(), name));
  const uint32_t number = state->campaign().number();
  scheduler_.Forget(number);
  TWOBODY_RETURN_IF_ERROR(store_->Forget(number));
  lock.unlock();
  const Cancellation::Scope scope(cancellation);
  return ClearAway(number);
}

absl::Status Coordinator::ClearAway(uint32_t campaign) {
  TWOBODY_ASSIGN_OR_RETURN(const std::string warning, store_->ClearAway({campaign}));
  if (!warning.empty()) problems_.Add(warning);
  return absl::OkStatus();
}

absl::Status Coordinator::AdoptExternals(const v1::Hello& hello) {
  if (!externals_wanted_ || hello.externals().empty()) return absl::OkStatus();
  const std::scoped_lock lock(admin_mutex_);
  v1::Settings offer;
  *offer.mutable_externals() = hello.externals();
  for (const auto& [number, state] : store_->campaigns()) {
    if (std::ranges::none_of(state->campaign().solvers(), LacksFingerprint)) continue;
    offer.set_stop_after(state->campaign().stop_after());
    const auto defined = ResumedCampaign(state->campaign(), offer, {});
    if (!defined.ok() || std::ranges::any_of(defined->solvers(), LacksFingerprint)) continue;
    TWOBODY_RETURN_IF_ERROR(store_->PutCampaign(*defined));
    scheduler_.Update(*defined);
  }
  return absl::OkStatus();
}

}  // namespace twobody
