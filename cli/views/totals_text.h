// Campaigns, for people.
#pragma once

#include <string>

#include "proto/service.pb.h"

namespace twobody {

// `store_flags` is StoreFlags::Suffix, for the commands that it suggests.
void PrintCampaign(const v1::CampaignStatus& status, const std::string& store_flags,
                   bool with_scores);
// What its workers had to say about its solvers, such as the cause of a first error.
void PrintRemarks(const v1::CampaignStatus& status);
void PrintCampaignList(const v1::StatusReply& reply);

// "2,400 instances", or "1,080 of 2,400 instances" if it is not done.
std::string ExtentOf(const v1::CampaignStatus& status);

}  // namespace twobody
