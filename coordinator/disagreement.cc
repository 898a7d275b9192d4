#include "coordinator/disagreement.h"

#include <algorithm>
#include <array>
#include <map>

#include "matching/solvers/solver.h"
#include "proto/tally.h"
#include "storage/keys.h"

namespace twobody {
namespace {

uint64_t Unsettled(const v1::SolverTally& tally) {
  return CountOf(tally, Outcome::kTimeout) + CountOf(tally, Outcome::kError);
}

// An unknown verdict leaves each measure undecided too, and counts once.
uint64_t UndecidedIn(const v1::Tally& tally) {
  uint64_t count = tally.unknown();
  for (const v1::MeasureTally& measure : tally.measures()) {
    count += measure.undecided() - std::min(measure.undecided(), tally.unknown());
  }
  return count;
}

// How many values one histogram has that the other lacks, whichever has more such.
uint64_t HistogramDistance(const v1::Histogram& a, const v1::Histogram& b) {
  std::map<uint32_t, std::array<uint64_t, 2>> counts;
  for (int i = 0; i < a.buckets_size(); ++i) counts[a.buckets(i)][0] = a.counts(i);
  for (int i = 0; i < b.buckets_size(); ++i) counts[b.buckets(i)][1] = b.counts(i);
  uint64_t only_a = 0;
  uint64_t only_b = 0;
  for (const auto& [bucket, both] : counts) {
    const uint64_t common = std::min(both[0], both[1]);
    only_a += both[0] - common;
    only_b += both[1] - common;
  }
  return std::max(only_a, only_b);
}

bool HasAllIds(std::string_view ids, std::string_view wanted) {
  std::vector<InstanceId> held = IdsFromBytes(ids);
  std::ranges::sort(held);
  return std::ranges::all_of(IdsFromBytes(wanted), [&](const InstanceId& id) {
    return std::ranges::binary_search(held, id);
  });
}

}  // namespace

uint64_t UnsettledIn(const v1::ShardResult& rerun) {
  uint64_t count = UndecidedIn(rerun.tally());
  for (const v1::SolverTally& solver : rerun.tally().solvers()) count += Unsettled(solver);
  return count;
}

int64_t ExtraCrashes(const v1::Campaign& campaign, const v1::ShardRecord& original,
                     const v1::ShardResult& rerun) {
  // Without a time limit, only a crash leaves a verdict or a measure undecided.
  uint64_t extra = campaign.timeout_seconds() > 0
                       ? 0
                       : UndecidedIn(original.tally()) - UndecidedIn(rerun.tally());
  for (int i = 0; i < campaign.solvers_size(); ++i) {
    if (!campaign.solvers(i).external()) {
      extra += CountOf(original.tally().solvers(i), Outcome::kError);
    }
  }
  for (const v1::SolverTally& solver : rerun.tally().solvers()) {
    extra -= CountOf(solver, Outcome::kError);
  }
  return static_cast<int64_t>(extra);
}

std::string Disagreement(const v1::Campaign& campaign, const v1::ShardRecord& original,
                         const v1::ShardResult& rerun) {
  std::vector<int> built_in;
  for (int i = 0; i < campaign.solvers_size(); ++i) {
    if (!campaign.solvers(i).external()) built_in.push_back(i);
  }
  const v1::Tally& first = original.tally();
  const v1::Tally& second = rerun.tally();
  if (!IsWellFormed(second, static_cast<int>(built_in.size()), campaign.measures_size()) ||
      first.instances() != second.instances()) {
    return "the number of instances";
  }
  uint64_t slack = UndecidedIn(first) + UnsettledIn(rerun);
  for (const int solver : built_in) slack += Unsettled(first.solvers(solver));
  const auto differ = [&](uint64_t a, uint64_t b) {
    return std::max(a, b) - std::min(a, b) > slack;
  };
  if (differ(first.solvable(), second.solvable()) ||
      differ(first.unsolvable(), second.unsolvable()) ||
      differ(first.broken_promises(), second.broken_promises())) {
    return "the verdicts";
  }
  for (int i = 0; i < second.solvers_size(); ++i) {
    const v1::SolverTally& a = first.solvers(built_in[i]);
    const v1::SolverTally& b = second.solvers(i);
    const std::string& name = campaign.solvers(built_in[i]).name();
    if (differ(a.missed(), b.missed()) ||
        !std::ranges::equal(a.outcomes(), b.outcomes(), std::not_fn(differ))) {
      return "the outcomes of " + name;
    }
    // Which stable matching a SAT solver finds may vary with its version.
    const auto info = FindSolver(name);
    if (slack == 0 && info.ok() && !(*info)->complete &&
        (a.steps().sum() != b.steps().sum() || a.unmatched().sum() != b.unmatched().sum() ||
         a.blocking().sum() != b.blocking().sum() || a.place_sum() != b.place_sum())) {
      return "the matchings of " + name;
    }
  }
  for (int i = 0; i < second.measures_size(); ++i) {
    const v1::Histogram& a = first.measures(i).values();
    const v1::Histogram& b = second.measures(i).values();
    if (HistogramDistance(a, b) > slack || (slack == 0 && a.sum() != b.sum())) {
      return "the measure " + campaign.measures(i);
    }
  }
  // What only an external solver missed is kept in the original alone.
  const bool same_ids = std::ssize(built_in) == campaign.solvers_size()
                            ? original.kept_ids() == rerun.kept_ids()
                            : HasAllIds(original.kept_ids(), rerun.kept_ids());
  return slack > 0 || same_ids ? "" : "the instances to keep";
}

}  // namespace twobody
