#pragma once

#include <map>
#include <vector>

#include "proto/campaign.pb.h"
#include "proto/condition.h"
#include "storage/campaigns.h"
#include "storage/index.h"

namespace twobody {

// A filter with its names looked up.
class EntryFilter {
 public:
  // Fails on a campaign or solver that the store does not know, which is likely a typing error.
  static absl::StatusOr<EntryFilter> Make(const v1::Filter& filter, const Campaigns& campaigns);

  std::vector<uint32_t> campaigns() const;
  bool Passes(const IndexEntry& entry) const;
  // Whether any entry in this one's class might.
  bool ClassMayPass(IndexEntry entry) const;

  // The index does not hold measures, so conditions on them need the record.
  bool needs_records() const { return !conditions_.empty(); }
  // Requires that the result's entry passes.
  bool MeasuresPass(const v1::StoredResult& stored) const;

 private:
  v1::Filter filter_;
  std::vector<Condition> conditions_;
  // Where a campaign has the `missed_by` solvers, and the conditions' measures.
  struct Places {
    std::vector<size_t> solvers;
    std::vector<int> measures;
  };
  std::map<uint32_t, Places> places_;  // For each campaign that may pass.
};

}  // namespace twobody
