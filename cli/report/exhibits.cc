#include "cli/report/exhibits.h"

#include <algorithm>

#include "cli/views/advice.h"
#include "cli/views/entry.h"
#include "cli/views/scores.h"
#include "matching/formats/format.h"
#include "matching/shrink.h"
#include "matching/solvers/optimum.h"
#include "proto/codec.h"
#include "proto/terms.h"

namespace twobody {
namespace {

constexpr std::chrono::seconds kTimeForAnExhibit(3);
// Whoever gives --external has asked for the wait.
constexpr std::chrono::seconds kTimeForAUsersSolver(60);

// A picture has to earn its size: one that could not be made smaller may be larger.
bool IsSmallEnough(const Instance& instance, bool minimal) {
  return instance.num_couples() + instance.num_hospitals() <= (minimal ? 40 : 10);
}

// As the campaign ran it. Null for a user's solver that is not defined here.
absl::StatusOr<std::unique_ptr<Solver>> SolverOfPlan(
    const v1::SolverPlan& plan, std::span<const ExternalDefinition> externals) {
  if (!plan.external()) {
    const auto info = FindSolver(plan.name(), plan.version());
    return info.ok() ? (*info)->make() : nullptr;
  }
  const auto defined = std::ranges::find(externals, plan.name(), &ExternalDefinition::name);
  if (defined == externals.end()) return nullptr;
  if (!FingerprintMatches(plan.fingerprint(), defined->fingerprint)) return nullptr;
  return MakeExternalSolver(*defined);
}

std::optional<Matching> LeastBlockedMatching(const Instance& instance, Rule rule) {
  Deadline deadline;
  deadline.set_end(Deadline::Clock::now() + kTimeForAnExhibit);
  const Optimum optimum =
      FindOptimum({instance, rule, deadline},
                  {.max_blocking = Goal::kNoLimit, .fewest_blocking = true, .largest = true});
  return optimum.outcome == Outcome::kStable ? optimum.matching : std::nullopt;
}

absl::Status DrawExhibit(const StoredEntry& stored, const std::optional<Matching>& returned,
                         bool solvable, Exhibit& exhibit) {
  const Rule rule = FromWire(stored.entry->rule());
  const std::optional<Matching> drawn =
      returned ? returned : LeastBlockedMatching(stored.instance, rule);
  if (drawn) {
    exhibit.caption = returned   ? "The matching that it returned."
                      : solvable ? "A stable matching, which it did not find."
                                 : "A matching with as few blocking options as there can be.";
    exhibit.faults = stored.Faults(*drawn);
  }
  exhibit.lists = InstanceText(stored.instance, stored.names);
  TWOBODY_ASSIGN_OR_RETURN(exhibit.svg,
                           WriteInstance(stored.instance, stored.names, "svg",
                                         {.rule = rule, .matching = drawn ? &*drawn : nullptr}));
  return absl::OkStatus();
}

// `place` is that of the solver that missed it, or -1 for an unsolvable instance. `solver` is that
// solver, if it can be run.
absl::StatusOr<Exhibit> MakeExhibit(const v1::Campaign& campaign, const v1::Entry& entry, int place,
                                    Solver* solver) {
  TWOBODY_ASSIGN_OR_RETURN(StoredEntry stored, StoredEntry::Of(entry));
  Exhibit exhibit = {
      .title = "No stable matching",
      .id = entry.id(),
      .sizes = stored.Sizes(),
      .command = entry.generated() ? stored.GenerateCommand() : "twobody show " + entry.id()};
  std::optional<Matching> returned;
  const bool missed = place >= 0;
  const bool external = missed && campaign.solvers(place).external();
  if (missed) {
    const v1::Attempt& attempt = entry.result().attempts(place);
    exhibit.title = fmt::format("Missed by {}: {}", SolverLabel(campaign.solvers(place)),
                                WordFor(FromWire(attempt.outcome())));
    if (attempt.has_matching()) returned = DecodeMatching(attempt.matching(), stored.instance);
  }
  bool minimal = false;
  if (!missed || solver != nullptr) {
    ShrinkSettings settings = {.rule = FromWire(entry.rule()), .solver = solver};
    if (campaign.timeout_seconds() > 0) settings.seconds = campaign.timeout_seconds();
    settings.end = Deadline::Clock::now() + (external ? kTimeForAUsersSolver : kTimeForAnExhibit);
    auto shrunk = Shrink(stored, settings);
    if (absl::IsUnavailable(shrunk.status())) return shrunk.status();
    // A solver need not fail in the same way twice.
    if (shrunk.ok() &&
        (!missed || shrunk->outcome == FromWire(entry.result().attempts(place).outcome()))) {
      static_cast<NamedInstance&>(stored) = std::move(shrunk->named);
      if (stored.Sizes() != exhibit.sizes)
        exhibit.sizes = stored.Sizes() + ", shrunk from " + exhibit.sizes;
      if (returned) returned = std::move(shrunk->matching);
      minimal = shrunk->minimal;
    }
  }
  if (IsSmallEnough(stored.instance, minimal)) {
    exhibit.sizes += ".";
    TWOBODY_RETURN_IF_ERROR(DrawExhibit(stored, returned, missed, exhibit));
  } else if (external && solver == nullptr) {
    exhibit.sizes += fmt::format(
        ": too large to draw. To shrink and draw it, give `twobody report` the solver:{}",
        ExternalFlags(campaign));
  } else {
    exhibit.sizes +=
        ": too large to draw. `twobody shrink` takes as long as it needs to make it small.";
  }
  return exhibit;
}

}  // namespace

absl::StatusOr<std::vector<Exhibit>> FindExhibits(const Client& client,
                                                  const v1::Campaign& campaign,
                                                  std::span<const ExternalDefinition> externals) {
  std::vector<Exhibit> exhibits;
  for (int solver = -1; solver < campaign.solvers_size(); ++solver) {
    v1::QueryRequest request;
    request.set_limit(campaign.solvers_size() > 2 ? 1 : 2);
    request.mutable_filter()->set_campaign(campaign.name());
    std::unique_ptr<Solver> runnable;
    if (solver < 0) {
      request.mutable_filter()->set_verdict(v1::VERDICT_UNSOLVABLE);
    } else {
      request.mutable_filter()->add_missed_by(campaign.solvers(solver).name());
      TWOBODY_ASSIGN_OR_RETURN(runnable, SolverOfPlan(campaign.solvers(solver), externals));
    }
    std::vector<v1::Entry> entries;
    TWOBODY_RETURN_IF_ERROR(client.Query(request, [&](const v1::Entry& entry) {
      entries.push_back(entry);
      return absl::OkStatus();
    }));
    for (const v1::Entry& entry : entries) {
      TWOBODY_ASSIGN_OR_RETURN(exhibits.emplace_back(),
                               MakeExhibit(campaign, entry, solver, runnable.get()));
    }
  }
  return exhibits;
}

}  // namespace twobody
