#pragma once

#include <string>

#include "proto/service.pb.h"

namespace twobody {

// What charts.js draws.
std::string ChartJson(const v1::CampaignStatus& status);

}  // namespace twobody
