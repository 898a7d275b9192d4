// What a reader of a campaign's totals must know, and the commands that lead on from them.
// `store_flags` is StoreFlags::Suffix.
#pragma once

#include <string>
#include <vector>

#include "proto/service.pb.h"

namespace twobody {

// Why a campaign is not advancing, or nothing.
std::string Obstacle(const v1::CampaignStatus& status);

// What is undecided, and how to find it and try it again.
std::vector<std::string> NotesOnUndecided(const v1::CampaignStatus& status,
                                          const std::string& store_flags);
// How to see the causes of its errors, if it has any.
std::vector<std::string> NotesOnErrors(const v1::CampaignStatus& status,
                                       const std::string& store_flags);
// Empty if a retry has since done away with what it is about.
std::string RemarkText(const v1::CampaignStatus& status, const v1::Remark& remark);

// The --external and --depends with which it began, each with a space in front.
std::string ExternalFlags(const v1::Campaign& campaign);
// The command that makes this campaign again.
std::string RunCommandFor(const v1::Campaign& campaign);

}  // namespace twobody
