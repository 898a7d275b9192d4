#pragma once

#include <span>
#include <string>

#include "proto/service.pb.h"

namespace twobody {

// A running campaign in a window of that size: its name, a bar that is `share` full and as many of
// the `facts` as fit, above the totals of each family and solver. It has no last line end.
std::string LiveView(const v1::CampaignStatus& status, double share,
                     std::span<const std::string> facts, size_t width, size_t height);

}  // namespace twobody
