#include "storage/filter.h"

#include "matching/solvers/solver.h"
#include "proto/terms.h"

namespace twobody {
namespace {

absl::Status CheckSolverIsKnown(const std::string& name, const Campaigns& campaigns) {
  std::set<std::string_view> known;
  for (const SolverInfo& solver : Solvers()) known.insert(solver.name);
  for (const auto& [number, state] : campaigns) {
    for (const v1::SolverPlan& solver : state->campaign().solvers()) known.insert(solver.name());
  }
  return Choose("solver", name, std::vector(known.begin(), known.end())).status();
}

}  // namespace

absl::StatusOr<EntryFilter> EntryFilter::Make(const v1::Filter& filter,
                                              const Campaigns& campaigns) {
  std::shared_ptr<const v1::CampaignState> only;
  if (filter.has_campaign()) {
    TWOBODY_ASSIGN_OR_RETURN(only, FindCampaign(campaigns, filter.campaign()));
  }
  for (const std::string& name : filter.missed_by()) {
    TWOBODY_RETURN_IF_ERROR(CheckSolverIsKnown(name, campaigns));
  }
  EntryFilter made;
  made.filter_ = filter;
  for (const auto& [number, state] : campaigns) {
    const v1::Campaign& campaign = state->campaign();
    if (only != nullptr && only != state) continue;
    if (filter.has_rule() && filter.rule() != campaign.rule()) continue;
    std::vector<size_t> places;
    for (const std::string& name : filter.missed_by()) {
      const auto solver = std::ranges::find(campaign.solvers(), name, &v1::SolverPlan::name);
      if (solver != campaign.solvers().end()) places.push_back(solver - campaign.solvers().begin());
    }
    if (std::ssize(places) == filter.missed_by_size()) made.missed_by_[number] = std::move(places);
  }
  return made;
}

std::vector<uint32_t> EntryFilter::campaigns() const {
  std::vector<uint32_t> numbers;
  numbers.reserve(missed_by_.size());
  for (const auto& [number, places] : missed_by_) numbers.push_back(number);
  return numbers;
}

bool EntryFilter::Passes(const IndexEntry& entry) const {
  const auto solvers = missed_by_.find(entry.campaign);
  if (solvers == missed_by_.end() ||
      (filter_.has_verdict() && filter_.verdict() != entry.verdict) ||
      (filter_.has_shape() && filter_.shape() != entry.shape) ||
      (filter_.has_max_couples() && filter_.max_couples() < entry.couples) ||
      (filter_.has_max_hospitals() && filter_.max_hospitals() < entry.hospitals)) {
    return false;
  }
  std::string outcomes = solvers->second.empty() ? entry.outcomes : "";
  for (const size_t place : solvers->second) {
    if (place >= entry.outcomes.size() ||
        !IsMiss(FromWire(entry.verdict), static_cast<Outcome>(entry.outcomes[place]))) {
      return false;
    }
    outcomes += entry.outcomes[place];
  }
  return !filter_.has_outcome() ||
         outcomes.find(static_cast<char>(filter_.outcome())) != std::string::npos;
}

bool EntryFilter::ClassMayPass(IndexEntry entry) const {
  entry.couples = std::min(entry.couples, IndexEntry::kLargeCount);
  entry.hospitals = std::min(entry.hospitals, IndexEntry::kLargeCount);
  return Passes(entry);
}

}  // namespace twobody
