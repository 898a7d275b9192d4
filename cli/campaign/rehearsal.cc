#include "cli/campaign/rehearsal.h"

#include "cli/campaign/follow.h"
#include "cli/frame/console.h"
#include "coordinator/members.h"
#include "coordinator/resumption.h"
#include "coordinator/settings.h"

namespace twobody {
namespace {

absl::StatusOr<v1::Campaign> DraftWithUploads(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign draft, DraftCampaign(run.settings()));
  for (const v1::SubmitRequest& part : std::span(run.request).subspan(1)) {
    TWOBODY_RETURN_IF_ERROR(NoteUpload(part.upload(), draft));
  }
  return draft;
}

absl::StatusOr<v1::Campaign> RehearseAsNew(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign draft, DraftWithUploads(run));
  TWOBODY_RETURN_IF_ERROR(MeasureFamilies(draft, /*estimate=*/false));
  TWOBODY_RETURN_IF_ERROR(CheckRunnable(draft));
  return draft;
}

absl::StatusOr<v1::Campaign> StoredCampaign(const RunOrder& run) {
  TWOBODY_ASSIGN_OR_RETURN(const Connection connection, run.store.Connect(Access::kRead));
  TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply reply, StatusOf(connection.client, run.name()));
  return reply.campaigns(0).stored().campaign();
}

}  // namespace

absl::Status CheckAsNew(const RunOrder& run) { return RehearseAsNew(run).status(); }

absl::StatusOr<v1::Campaign> Rehearse(const RunOrder& run) {
  const absl::StatusOr<v1::Campaign> stored = StoredCampaign(run);
  if (!stored.ok()) {
    const bool absent = absl::IsInvalidArgument(stored.status());
    if (run.settings().families().empty() || (!absent && !run.store.join)) return stored.status();
    // Settings that are complete can be checked before their coordinator is up.
    if (!absent) Warn(MessageOf(stored.status()) + " So it is checked as a new campaign.");
    return RehearseAsNew(run);
  }
  TWOBODY_ASSIGN_OR_RETURN(const v1::Campaign draft, DraftWithUploads(run));
  TWOBODY_ASSIGN_OR_RETURN(v1::Campaign resumed, ResumedCampaign(*stored, run.settings(), draft));
  TWOBODY_RETURN_IF_ERROR(CheckVersions(resumed));
  TWOBODY_RETURN_IF_ERROR(CheckRunnable(resumed));
  return resumed;
}

}  // namespace twobody
