#include "storage/transaction.h"

#include "proto/tally.h"
#include "storage/index.h"
#include "storage/keys.h"

namespace twobody {

Transaction::Transaction(Database& database, Campaigns campaigns)
    : view_(database), batch_(database), campaigns_(std::move(campaigns)) {}

v1::CampaignState& Transaction::Changed(uint32_t campaign) {
  auto& state = changed_[campaign];
  if (state == nullptr) {
    auto& shared = campaigns_[campaign];
    state = shared == nullptr ? std::make_shared<v1::CampaignState>()
                              : std::make_shared<v1::CampaignState>(*shared);
    shared = state;
  }
  return *state;
}

v1::CampaignProgress& Transaction::Progress(uint32_t campaign) {
  return *Changed(campaign).mutable_progress();
}

v1::FamilyProgress& Transaction::Progress(uint32_t campaign, uint32_t family) {
  changed_families_.insert({campaign, family});
  return *Changed(campaign).mutable_families(static_cast<int>(family));
}

void Transaction::PutCampaign(const v1::Campaign& campaign) {
  v1::CampaignState& state = Changed(campaign.number());
  *state.mutable_campaign() = campaign;
  while (state.families_size() < campaign.families_size()) {
    *state.add_families()->mutable_tally() = EmptyTally(campaign);
  }
  batch_.Put(Table::kCampaigns, Key(Row::kCampaign, campaign.number()), campaign);
}

void Transaction::ForgetCampaign(uint32_t campaign) {
  campaigns_.erase(campaign);
  batch_.Delete(Table::kCampaigns, Key(Row::kCampaign, campaign));
}

void Transaction::CountInCampaign(uint32_t campaign, bool counterexample, int64_t change) {
  if (!campaigns_.contains(campaign)) return;
  v1::CampaignProgress& progress = Progress(campaign);
  progress.set_kept(progress.kept() + change);
  if (counterexample) progress.set_counterexamples(progress.counterexamples() + change);
}

void Transaction::CountInFamily(uint32_t campaign, uint32_t family, int64_t change) {
  if (!campaigns_.contains(campaign)) return;
  v1::FamilyProgress& progress = Progress(campaign, family);
  progress.set_kept(progress.kept() + change);
}

void Transaction::Count(const KeptIn& kept, int64_t change) {
  for (const auto& [campaign, counterexample] : kept.campaigns)
    CountInCampaign(campaign, counterexample, change);
  for (const auto& [campaign, family] : kept.families) CountInFamily(campaign, family, change);
}

absl::Status Transaction::EditRecord(const InstanceId& id,
                                     absl::FunctionRef<void(v1::Record&)> edit) {
  before_.clear();
  TWOBODY_RETURN_IF_ERROR(view_.Get(Table::kInstances, BytesOf(id), before_).status());
  return EditLoaded(id, edit);
}

absl::Status Transaction::AddResults(std::span<NewRecord* const> added) {
  NewRecord& first = *added[0];
  before_.clear();
  TWOBODY_ASSIGN_OR_RETURN(const bool known,
                           view_.Get(Table::kInstances, BytesOf(first.id), before_));
  if (known || added.size() > 1) {
    return EditLoaded(first.id, [&](v1::Record& record) {
      for (const NewRecord* next : added) {
        v1::Record one;
        one.ParseFromString(next->bytes);
        if (record.results().empty()) {
          record = std::move(one);
        } else {
          AddResult(std::move(*one.mutable_results(0)), record);
        }
      }
    });
  }
  batch_.Put(Table::kInstances, BytesOf(first.id), first.bytes);
  index_rows_.push_back(std::move(first.index_row));
  CountInCampaign(first.campaign, first.counterexample, 1);
  CountInFamily(first.campaign, first.family, 1);
  return absl::OkStatus();
}

absl::Status Transaction::EditLoaded(const InstanceId& id,
                                     absl::FunctionRef<void(v1::Record&)> edit) {
  TWOBODY_RETURN_IF_ERROR(view_.Parse(before_, record_));
  auto old_rows = IndexRowsOf(id, record_);
  const KeptIn old_kept(record_);

  edit(record_);
  DropResults(record_, [&](uint32_t campaign) { return !campaigns_.contains(campaign); });
  record_.SerializeToString(&after_);
  if (after_ == before_) return absl::OkStatus();

  Count(old_kept, -1);
  Count(KeptIn(record_), 1);
  for (auto& [key, value] : IndexRowsOf(id, record_)) {
    const auto old = old_rows.extract(key);
    if (old.empty() || old.mapped() != value) index_rows_.emplace_back(key, std::move(value));
  }
  for (const auto& [key, value] : old_rows) batch_.Delete(Table::kIndex, key);
  if (record_.results().empty()) {
    batch_.Delete(Table::kInstances, BytesOf(id));
  } else {
    batch_.Put(Table::kInstances, BytesOf(id), after_);
  }
  return absl::OkStatus();
}

absl::Status Transaction::Commit() {
  std::ranges::sort(index_rows_);
  for (const auto& [key, value] : index_rows_) batch_.Put(Table::kIndex, key, value);
  for (const auto& [campaign, state] : changed_) {
    batch_.Put(Table::kCampaigns, Key(Row::kCampaignProgress, campaign), state->progress());
  }
  for (const auto& [campaign, family] : changed_families_) {
    batch_.Put(Table::kCampaigns, Key(Row::kFamilyProgress, campaign, family),
               changed_[campaign]->families(static_cast<int>(family)));
  }
  return batch_.Commit();
}

}  // namespace twobody
