#include "cli/campaign/rehearsal.h"

#include "cli/campaign/follow.h"
#include "cli/frame/console.h"
#include "coordinator/members.h"
#include "coordinator/resumption.h"
#include "coordinator/settings.h"

namespace twobody {
namespace {

absl::StatusOr<v1::Campaign> DraftWithUploads(const RunOrder& run, Uploads::Which which) {
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign draft, DraftCampaign(run.settings));
  TWOBODY_RETURN_IF_ERROR(run.uploads.ForEachPart(
      [&](const v1::SubmitRequest& part) { return NoteUpload(part.upload(), draft); }, which));
  return draft;
}

absl::StatusOr<v1::Campaign> RehearseSettings(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign draft, DraftWithUploads(run, Uploads::Which::kSamples));
  TWOBODY_RETURN_IF_ERROR(MeasureFamilies(draft, /*estimate=*/false));
  TWOBODY_RETURN_IF_ERROR(CheckRunnable(draft));
  return draft;
}

absl::Status CheckStoreSuits(const StoreFlags& store, const v1::Campaign& draft) {
  if (!store.join && !StoreFolder::Exists(store.folder())) {
    TWOBODY_RETURN_IF_ERROR(StoreFolder::CheckVacant(store.folder()));
  }
  if (std::ranges::none_of(draft.families(), ComesFromStore, &v1::FamilyPlan::spec)) {
    return absl::OkStatus();
  }
  TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store.Connect(Access::kRead));
  const auto count = [&](const v1::QueryRequest& query) { return connection.client.Count(query); };
  for (const v1::FamilyPlan& plan : draft.families()) {
    if (!ComesFromStore(plan.spec())) continue;
    TWOBODY_ASSIGN_OR_RETURN(const FamilySpec spec, ParseFamilySpec(plan.spec()));
    TWOBODY_RETURN_IF_ERROR(At(plan.spec(), CheckStoredFamily(spec, count)));
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::Campaign> RehearseAsNew(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign draft, RehearseSettings(run));
  TWOBODY_RETURN_IF_ERROR(CheckStoreSuits(run.store, draft));
  return draft;
}

absl::StatusOr<v1::Campaign> StoredCampaign(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(const Connection connection, run.store.Connect(Access::kRead));
  TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply reply, StatusOf(connection.client, run.name()));
  return reply.campaigns(0).stored().campaign();
}

}  // namespace

bool ComesFromStore(const std::string& family) {
  const auto info = FindFamily(ParseFamilySpec(family).value_or(FamilySpec()).name);
  return info.ok() && (*info)->origin == Origin::kStore;
}

absl::Status CheckAsNew(const RunOrder& run) { return RehearseAsNew(run).status(); }

absl::StatusOr<v1::Campaign> Rehearse(const RunOrder& run) {
  const absl::StatusOr<v1::Campaign> stored = StoredCampaign(run);
  if (!stored.ok()) {
    const bool absent = absl::IsInvalidArgument(stored.status());
    if (run.settings.families().empty() || (!absent && !run.store.join)) return stored.status();
    if (absent) return RehearseAsNew(run);
    // Settings that are complete can be checked before their coordinator is up.
    Warn(MessageOf(stored.status()) + " So it is checked as a new campaign.");
    return RehearseSettings(run);
  }
  TWOBODY_ASSIGN_OR_RETURN(const v1::Campaign draft, DraftWithUploads(run, Uploads::Which::kAll));
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign resumed, ResumedCampaign(*stored, run.settings, draft));
  TWOBODY_RETURN_IF_ERROR(CheckVersions(resumed));
  TWOBODY_RETURN_IF_ERROR(CheckRunnable(resumed));
  return resumed;
}

}  // namespace twobody
