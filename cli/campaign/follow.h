#pragma once

#include <absl/functional/function_ref.h>

#include <string>

#include "client/client.h"

namespace twobody {

absl::StatusOr<v1::StatusReply> StatusOf(const Client& client, const std::string& name,
                                         double wait_seconds = 0);

// Shows a campaign's progress until it is at rest or we are interrupted. `look` gives its status,
// waiting a moment for a change if asked.
absl::Status Follow(absl::FunctionRef<absl::StatusOr<v1::StatusReply>(double wait_seconds)> look);

}  // namespace twobody
