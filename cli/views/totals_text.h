// Campaigns, for people.
#pragma once

#include <string>

#include "proto/service.pb.h"

namespace twobody {

// `store_flags` is StoreFlags::Suffix, for the commands that it suggests.
void PrintCampaign(const v1::CampaignStatus& status, const std::string& store_flags,
                   bool with_scores);
void PrintCampaignList(const v1::StatusReply& reply);

// Why a campaign is not advancing, or nothing.
std::string Obstacle(const v1::CampaignStatus& status);

// The command that makes this campaign again.
std::string RunCommandFor(const v1::Campaign& campaign);

}  // namespace twobody
