#pragma once

#include <absl/functional/function_ref.h>

#include <optional>
#include <string_view>

#include "proto/service.pb.h"
#include "storage/database.h"

namespace twobody {

// An error ends the walk, and is returned.
using EntrySink = absl::FunctionRef<absl::Status(v1::Entry&&)>;

// Each id once, with its first result that passes: by students, then options, then id.
absl::Status QueryEntries(const Database& database, const v1::QueryRequest& request,
                          EntrySink sink);
absl::StatusOr<uint64_t> CountEntries(const Database& database, const v1::QueryRequest& request);

// Every result of the one id that starts with the request's digits.
absl::Status ShowEntries(const Database& database, const v1::ShowRequest& request, EntrySink sink);

}  // namespace twobody
