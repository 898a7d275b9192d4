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

// A condition that no campaign can pass would give an empty answer that looks like a finding.
absl::Status CheckMeasureIsTaken(const std::string& name, const v1::Filter& filter,
                                 const Campaigns& campaigns) {
  const auto takes_it = [&](const v1::CampaignState& state) {
    return std::ranges::count(state.campaign().measures(), name) > 0;
  };
  if (filter.has_campaign()) {
    TWOBODY_ASSIGN_OR_RETURN(const auto only, FindCampaign(campaigns, filter.campaign()));
    if (takes_it(*only)) return absl::OkStatus();
    return BadInput("the campaign '{}' was not run with --measure {}.", filter.campaign(), name);
  }
  for (const auto& [number, state] : campaigns) {
    if (takes_it(*state)) return absl::OkStatus();
  }
  return BadInput("no campaign in this store was run with --measure {}.", name);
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
  for (const std::string& text : filter.where()) {
    TWOBODY_ASSIGN_OR_RETURN(made.conditions_.emplace_back(), Condition::Parse(text));
    TWOBODY_RETURN_IF_ERROR(
        CheckMeasureIsTaken(made.conditions_.back().measure(), filter, campaigns));
  }
  for (const auto& [number, state] : campaigns) {
    const v1::Campaign& campaign = state->campaign();
    if (only != nullptr && only != state) continue;
    if (filter.has_rule() && filter.rule() != campaign.rule()) continue;
    Places places;
    for (const std::string& name : filter.missed_by()) {
      const auto solver = std::ranges::find(campaign.solvers(), name, &v1::SolverPlan::name);
      if (solver == campaign.solvers().end()) continue;
      places.solvers.push_back(solver - campaign.solvers().begin());
    }
    for (const Condition& condition : made.conditions_) {
      const auto measure = std::ranges::find(campaign.measures(), condition.measure());
      if (measure == campaign.measures().end()) continue;
      places.measures.push_back(measure - campaign.measures().begin());
    }
    if (std::ssize(places.solvers) == filter.missed_by_size() &&
        places.measures.size() == made.conditions_.size()) {
      made.places_[number] = std::move(places);
    }
  }
  return made;
}

std::vector<uint32_t> EntryFilter::campaigns() const {
  std::vector<uint32_t> numbers;
  numbers.reserve(places_.size());
  for (const auto& [number, places] : places_) numbers.push_back(number);
  return numbers;
}

bool EntryFilter::Passes(const IndexEntry& entry) const {
  const auto places = places_.find(entry.campaign);
  if (places == places_.end() || (filter_.has_verdict() && filter_.verdict() != entry.verdict) ||
      (filter_.has_shape() && filter_.shape() != entry.shape) ||
      (filter_.has_max_couples() && filter_.max_couples() < entry.couples) ||
      (filter_.has_max_hospitals() && filter_.max_hospitals() < entry.hospitals)) {
    return false;
  }
  std::string outcomes = places->second.solvers.empty() ? entry.outcomes : "";
  for (const size_t place : places->second.solvers) {
    if (place >= entry.outcomes.size() ||
        !IsMiss(FromWire(entry.verdict), static_cast<Outcome>(entry.outcomes[place]))) {
      return false;
    }
    outcomes += entry.outcomes[place];
  }
  return !filter_.has_outcome() ||
         outcomes.find(static_cast<char>(filter_.outcome())) != std::string::npos;
}

bool EntryFilter::MeasuresPass(const v1::StoredResult& stored) const {
  const std::vector<int>& places = places_.at(stored.campaign()).measures;
  for (size_t i = 0; i < places.size(); ++i) {
    if (places[i] >= stored.result().measures_size() ||
        !conditions_[i].Passes(stored.result().measures(places[i]))) {
      return false;
    }
  }
  return true;
}

bool EntryFilter::ClassMayPass(IndexEntry entry) const {
  entry.couples = std::min(entry.couples, IndexEntry::kLargeCount);
  entry.hospitals = std::min(entry.hospitals, IndexEntry::kLargeCount);
  return Passes(entry);
}

}  // namespace twobody
