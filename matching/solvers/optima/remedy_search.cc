#include "matching/solvers/optima/remedy_search.h"

#include <algorithm>

#include "matching/solvers/auto.h"
#include "matching/solvers/optima/restless_walk.h"
#include "matching/solvers/optima/variation.h"

namespace twobody {

Outcome RemedySearch::Run(int32_t enough, int32_t most) {
  if (SolveParts() == Outcome::kTimeout) return Outcome::kTimeout;
  Report();
  for (Part& part : parts_) {
    if (bound() > most) return Outcome::kNone;
    if (!part.best && TryHeuristics(part) == Outcome::kTimeout) return Outcome::kTimeout;
  }
  for (Part& part : parts_) {
    while (!part.best || part.bound < part.best->cost) {
      if (bound() > most) return Outcome::kNone;
      if (Cost().value_or(INT32_MAX) <= std::min(enough, INT32_MAX - 1)) return Outcome::kStable;
      if (TryBound(part) == Outcome::kTimeout) return Outcome::kTimeout;
    }
  }
  return bound() > most ? Outcome::kNone : Outcome::kStable;
}

Remedy RemedySearch::Best() {
  if (parts_.empty()) return AnyRemedy(question_, kind_);
  Remedy whole = {Matching(question_.instance.num_couples(), kNoOption), 0};
  std::vector<Component> rest;
  for (const Part& part : parts_) {
    if (!part.best) {
      rest.push_back(part.component);
      continue;
    }
    part.component.Lift(part.best->matching, whole.matching);
    whole.cost += part.best->cost;
  }
  if (rest.empty()) return whole;
  const Component joined = Joined(std::move(rest));
  const Remedy some = AnyRemedy({joined.instance, question_.rule, question_.deadline}, kind_);
  joined.Lift(some.matching, whole.matching);
  whole.cost += some.cost;
  return whole;
}

int32_t RemedySearch::bound() const {
  int32_t sum = 0;
  for (const Part& part : parts_) sum += part.bound;
  return std::max(sum, 1);
}

Outcome RemedySearch::SolveParts() {
  const Instance& instance = question_.instance;
  if (DirectSearch::Fits(instance)) {
    parts_.push_back({Whole(instance), std::nullopt, 1});
    return Outcome::kStable;
  }
  for (Component& part : ConnectedParts(instance, question_.deadline)) {
    parts_.push_back({std::move(part)});
  }
  AutoSolver solver;
  bool culprit_found = false;
  for (Part& part : parts_) {
    Answer answer = {Outcome::kNone};
    if (culprit_found || &part != &parts_.back()) solver.Solve(About(part), answer);
    if (answer.outcome == Outcome::kTimeout) return Outcome::kTimeout;
    if (answer.outcome == Outcome::kStable) {
      part.best = {std::move(answer.matching), 0};
    } else {
      part.bound = 1;
      culprit_found = true;
    }
  }
  return parts_.empty() ? Outcome::kTimeout : Outcome::kStable;
}

// Mending is quickest where the reductions leave little, and the walk where they stall.
Outcome RemedySearch::TryHeuristics(Part& part) {
  constexpr int32_t kEasyComponent = 100;
  constexpr int32_t kFairComponent = 1000;
  const Instance& instance = part.component.instance;
  if (DirectSearch::Fits(instance)) return Outcome::kGaveUp;
  const auto mend = [&](int32_t most_options) {
    Matching mended;
    const Outcome outcome = MendObstructions(About(part), kind_, most_options, mended);
    if (outcome == Outcome::kStable) Offer(part, mended);
    return outcome;
  };
  const Outcome outcome = mend(kEasyComponent);
  if (outcome != Outcome::kGaveUp) return outcome;
  const int64_t options = instance.num_options();
  RestlessWalk walk(instance, kind_);
  walk.Run(std::min(200 * options, 500'000 + options), part.bound, question_.deadline);
  Offer(part, walk.best());
  return part.best && part.best->cost == part.bound ? Outcome::kStable : mend(kFairComponent);
}

// Finds a remedy that costs the part's bound, or raises the bound.
Outcome RemedySearch::TryBound(Part& part) {
  constexpr int64_t kStepsPerConflict = 500;
  std::optional<RestlessWalk> walk;
  Matching found;
  const Outcome outcome = FindRemedy(About(part), kind_, part.bound, found, [&](int64_t conflicts) {
    if (!walk) walk.emplace(part.component.instance, kind_);
    walk->Run(kStepsPerConflict * conflicts, part.bound, question_.deadline);
    Offer(part, walk->best());
    return part.best && part.best->cost == part.bound;
  });
  if (outcome == Outcome::kStable) part.best = {std::move(found), part.bound};
  if (outcome == Outcome::kNone) ++part.bound;
  Report();
  return outcome;
}

void RemedySearch::Offer(Part& part, const Matching& matching) {
  if (OfferRemedy(About(part), kind_, matching, part.best)) Report();
}

std::optional<int32_t> RemedySearch::Cost() const {
  int32_t sum = 0;
  for (const Part& part : parts_) {
    if (!part.best) return std::nullopt;
    sum += part.best->cost;
  }
  return sum;
}

void RemedySearch::Report() const {
  if (listener_) listener_({kind_, Cost(), bound()});
}

}  // namespace twobody
