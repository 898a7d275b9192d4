// What a campaign's figures leave out, or count in a way that their reader would not expect.
#pragma once

#include <string>
#include <vector>

#include "proto/service.pb.h"

namespace twobody {

// Each is one or more whole sentences. For undecided instances, see NotesOnUndecided.
std::vector<std::string> CaveatsOn(const v1::CampaignStatus& status);

}  // namespace twobody
