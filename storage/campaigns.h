// Reading campaigns out of the store.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string_view>

#include "matching/base/status.h"
#include "proto/store.pb.h"
#include "storage/view.h"

namespace twobody {

// By number. A state is never changed once shared.
using Campaigns = std::map<uint32_t, std::shared_ptr<const v1::CampaignState>>;

absl::StatusOr<Campaigns> LoadCampaigns(const View& view);

// Accents may be composed or not. The error suggests the nearest name.
absl::StatusOr<std::shared_ptr<const v1::CampaignState>> FindCampaign(const Campaigns& campaigns,
                                                                      std::string_view name);

bool IsDone(const v1::CampaignState& state);

// What one record adds to the counts of distinct ids.
struct KeptIn {
  KeptIn() = default;
  explicit KeptIn(const v1::Record& record);

  std::set<std::pair<uint32_t, uint32_t>> families;  // Campaign and family.
  std::map<uint32_t, bool> campaigns;                // Whether as a counterexample.
};

}  // namespace twobody
