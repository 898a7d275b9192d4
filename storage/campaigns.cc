#include "storage/campaigns.h"

#include "matching/formats/reading/decode.h"
#include "proto/tally.h"
#include "proto/terms.h"
#include "storage/keys.h"

namespace twobody {

absl::StatusOr<Campaigns> LoadCampaigns(const View& view) {
  Campaigns campaigns;
  const auto load = [&](std::string_view key, std::string_view value) -> absl::Status {
    const uint32_t number = CampaignInKey(key);
    auto state = std::make_shared<v1::CampaignState>();
    TWOBODY_RETURN_IF_ERROR(view.Parse(value, *state->mutable_campaign()));
    TWOBODY_RETURN_IF_ERROR(
        view.Get(Table::kCampaigns, Key(Row::kCampaignProgress, number), *state->mutable_progress())
            .status());
    for (int family = 0; family < state->campaign().families_size(); ++family) {
      v1::FamilyProgress& progress = *state->add_families();
      TWOBODY_ASSIGN_OR_RETURN(
          const bool started,
          view.Get(Table::kCampaigns, Key(Row::kFamilyProgress, number, family), progress));
      if (!started) *progress.mutable_tally() = EmptyTally(state->campaign());
    }
    campaigns[number] = std::move(state);
    return absl::OkStatus();
  };
  TWOBODY_RETURN_IF_ERROR(view.Scan(Table::kCampaigns, Key(Row::kCampaign), load));
  return campaigns;
}

absl::StatusOr<std::shared_ptr<const v1::CampaignState>> FindCampaign(const Campaigns& campaigns,
                                                                      std::string_view name) {
  NearestName nearest(name);
  const std::string composed = Cleaned(Printable(name));
  std::shared_ptr<const v1::CampaignState> lookalike;
  for (const auto& [number, state] : campaigns) {
    const std::string& known = state->campaign().name();
    if (known == name) return state;
    if (!lookalike && Cleaned(Printable(known)) == composed) lookalike = state;
    nearest.Offer(known);
  }
  if (lookalike) return lookalike;
  return BadInput("there is no campaign '{}' in this store.{} `twobody status` lists them.", name,
                  nearest.Hint());
}

bool IsDone(const v1::CampaignState& state) {
  for (int family = 0; family < state.families_size(); ++family) {
    const auto& done = state.families(family).done();
    const IndexRange whole = WholeRange(state.campaign(), family);
    if (!whole.empty() && (done.size() != 1 || FromWire(done[0]) != whole)) return false;
  }
  return state.progress().audits_pending() == 0;
}

KeptIn::KeptIn(const v1::Record& record) {
  for (const v1::StoredResult& stored : record.results()) {
    families.emplace(stored.campaign(), stored.family());
    campaigns[stored.campaign()] |= IsCounterexample(stored.result());
  }
}

}  // namespace twobody
