// The campaigns that a schedule disturbs. All are tiny.
#pragma once

#include <string>

#include "client/client.h"

namespace twobody {

// With ties, measures and the solver `paced`, which is solver.sh. It lasts about two seconds.
v1::Settings PacedCampaign(int variant);
// With built-in solvers alone, so a wrong worker can run it. It is done at once, and is therefore
// extended step by step.
inline constexpr int kLastStep = 16;
v1::Settings GrowingCampaign(int variant, int step);
// Has some of the instances of both, and is there to be removed.
v1::Settings SpareCampaign(int variant);

absl::Status SubmitSettings(const Client& client, const v1::Settings& settings);

// The totals and the kept results of the first two, as text, but for the times.
std::string OutcomeAt(const Client& client);

}  // namespace twobody
