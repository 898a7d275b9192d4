#pragma once

#include <absl/functional/function_ref.h>

#include <map>
#include <set>
#include <span>

#include "storage/batch.h"
#include "storage/campaigns.h"
#include "storage/database.h"
#include "storage/record.h"

namespace twobody {

// One batch of changes, which keeps the records, the index and the counts of kept ids in step.
// Only one may be open on a database at a time.
class Transaction {
 public:
  Transaction(Database& database, Campaigns campaigns);

  // As it was before the transaction.
  const View& view() const { return view_; }
  Batch& batch() { return batch_; }
  // With the changes so far.
  const Campaigns& campaigns() const { return campaigns_; }

  // These require that the campaign exists. What they return is written at Commit.
  v1::CampaignProgress& Progress(uint32_t campaign);
  v1::FamilyProgress& Progress(uint32_t campaign, uint32_t family);

  // Adds the campaign, or changes its settings.
  void PutCampaign(const v1::Campaign& campaign);
  void ForgetCampaign(uint32_t campaign);

  // Call it once for each id. The record is empty if the id is new, and is deleted if `edit` leaves
  // it without results.
  absl::Status EditRecord(const InstanceId& id, absl::FunctionRef<void(v1::Record&)> edit);

  // Instead of EditRecord, for records of one id. Takes their content.
  absl::Status AddResults(std::span<NewRecord* const> added);

  absl::Status Commit();

 private:
  v1::CampaignState& Changed(uint32_t campaign);
  absl::Status EditLoaded(const InstanceId& id, absl::FunctionRef<void(v1::Record&)> edit);
  void CountInCampaign(uint32_t campaign, bool counterexample, int64_t change);
  void CountInFamily(uint32_t campaign, uint32_t family, int64_t change);
  void Count(const KeptIn& kept, int64_t change);

  View view_;
  Batch batch_;
  Campaigns campaigns_;
  std::map<uint32_t, std::shared_ptr<v1::CampaignState>> changed_;
  std::set<std::pair<uint32_t, uint32_t>> changed_families_;
  // Written in key order, which RocksDB takes several times faster.
  std::vector<std::pair<std::string, std::string>> index_rows_;
  v1::Record record_;
  std::string before_;
  std::string after_;
};

}  // namespace twobody
