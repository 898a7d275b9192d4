// The instances of a campaign that are not generated.
#pragma once

#include <cstdint>

#include "matching/families/catalog.h"
#include "proto/service.pb.h"
#include "storage/store.h"

namespace twobody {

// Checks what the client sent, and notes it in the draft's plan.
absl::Status NoteUpload(const v1::Upload& upload, v1::Campaign& draft);

// Also stores listed members under the draft's number, unless that is 0: a campaign that is only
// resumed has its members already.
absl::Status TakeUpload(const v1::Upload& upload, Store& store, v1::Campaign& draft);

// Copies the members of each family `stored:` as they are now, so that they stay fixed.
absl::Status ListStoredMembers(Store& store, v1::Campaign& draft);

using EntryCounter = absl::FunctionRef<absl::StatusOr<uint64_t>(const v1::QueryRequest&)>;

// Whether a family `stored:` could be listed, found out without copying it.
absl::Status CheckStoredFamily(const FamilySpec& spec, EntryCounter count);

}  // namespace twobody
