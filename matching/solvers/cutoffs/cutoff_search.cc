#include "matching/solvers/cutoffs/cutoff_search.h"

#include <array>
#include <utility>
#include <vector>

#include "matching/solvers/cutoffs/probing.h"
#include "matching/solvers/heuristics/tied_pairs.h"

namespace twobody {
namespace {

// After the widest band has been refuted, the walk starts afresh.
constexpr std::array kBandMargins = {1, 2, 3, 5, 8};
constexpr int64_t kFirstWorkForBandOption = 1000;
constexpr int64_t kWorkOfTurnForOption = 60;
constexpr int64_t kWanderingStepsForHospital = 50;
constexpr double kWanderingNoise = 0.01;

}  // namespace

CutoffSearch::CutoffSearch(const Question& question, uint64_t seed)
    : question_(question), seed_(seed), work_for_band_(kFirstWorkForBandOption) {}

Outcome CutoffSearch::Decide(Matching& matching) {
  const int64_t turn = 1000 + kWorkOfTurnForOption * int64_t{question_.instance.num_options()};
  Outcome outcome = Find(turn, matching);
  if (outcome != Outcome::kGaveUp) return outcome;
  ProbingSearch complete(question_);
  complete.Guide(walk_.Demand());
  // What the bands may have used so far. Their share is small while the complete search gains
  // ground.
  int64_t allowance = turn;
  while (outcome == Outcome::kGaveUp) {
    outcome = complete.Run(complete.work() + turn, matching);
    allowance += complete.stalled() ? 3 * turn : turn / 8;
    if (outcome == Outcome::kGaveUp) outcome = Find(allowance - work_, matching);
  }
  return outcome;
}

Outcome CutoffSearch::Find(int64_t work, Matching& matching) {
  Outcome outcome = Outcome::kGaveUp;
  for (const int64_t limit = work_ + work; outcome == Outcome::kGaveUp && work_ < limit;) {
    outcome = TryNextBand(matching);
  }
  return outcome;
}

Band CutoffSearch::BandAround(int32_t margin) const {
  std::vector<CutoffRange> ranges(question_.instance.num_hospitals());
  for (HospitalId hospital = 0; hospital < std::ssize(ranges); ++hospital) {
    ranges[hospital] = {walk_.range(hospital).least - margin, walk_.range(hospital).most + margin};
  }
  return CutBand(question_.instance, question_.rule, std::move(ranges));
}

Outcome CutoffSearch::TryNextBand(Matching& matching) {
  const Instance& instance = question_.instance;
  if (std::exchange(walks_afresh_, false)) {
    walk_.Start(instance, question_.rule, Random::Mix(seed_) + refuted_bands_);
    const Outcome outcome = Walk(CutoffWalk::StepsToArrive(instance), /*noise=*/0, matching);
    if (outcome != Outcome::kGaveUp) return outcome;
  }
  walk_.ForgetRanges();
  Outcome outcome = Walk(kWanderingStepsForHospital * int64_t{instance.num_hospitals()},
                         kWanderingNoise, matching);
  if (outcome != Outcome::kGaveUp) return outcome;

  const Band band = BandAround(kBandMargins[refuted_bands_ % kBandMargins.size()]);
  const Instance& part = band.part.instance;
  ProbingSearch search({part, question_.rule, question_.deadline}, band.to_fill, band.to_place);
  search.Guide(band.part.Restrict(walk_.Demand()));
  Matching found;
  outcome = search.Run(work_for_band_ * (1 + part.num_options()), found);
  // Cutting the band out takes a pass over the market.
  work_ += 1 + instance.num_options() + search.work();
  if (outcome == Outcome::kStable) {
    matching.resize(instance.num_couples());
    band.part.Lift(found, matching);
  } else if (outcome == Outcome::kNone) {
    walks_afresh_ = ++refuted_bands_ % kBandMargins.size() == 0;
    return Outcome::kGaveUp;
  } else {
    work_for_band_ *= 2;
  }
  return outcome;
}

Outcome CutoffSearch::Walk(int64_t steps, double noise, Matching& matching) {
  work_ += steps;
  const Outcome outcome = walk_.Run(steps, noise, question_.deadline);
  if (outcome != Outcome::kStable) return outcome;
  Matching demand = walk_.Demand();
  if (TieLetsPairBlock(question_.instance, question_.rule, demand)) return Outcome::kGaveUp;
  matching = std::move(demand);
  return outcome;
}

}  // namespace twobody
