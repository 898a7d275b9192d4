#include "tests/stress/wrong_worker.h"

#include "proto/tally.h"
#include "tests/pipeline_support/puppet.h"

namespace twobody {
namespace {

// Returns whether this result allows such a lie.
bool Falsify(v1::ShardResult& result, int kind) {
  if (kind % 2 == 0 && !result.kept().empty()) {
    result.mutable_kept()->RemoveLast();
    return true;
  }
  // Totals that add up, and are wrong.
  v1::SolverTally& solver = *result.mutable_tally()->mutable_solvers(0);
  if (CountOf(solver, Outcome::kStable) == 0) return false;
  solver.set_outcomes(v1::OUTCOME_STABLE, CountOf(solver, Outcome::kStable) - 1);
  solver.set_outcomes(v1::OUTCOME_LOOPED, CountOf(solver, Outcome::kLooped) + 1);
  solver.set_missed(solver.missed() + 1);
  return true;
}

}  // namespace

bool RunWrongWorker(const Client& client, int honest_shards, int kind_of_lie,
                    const std::function<void()>& joined) {
  Puppet puppet(client);
  const absl::Status greeted = puppet.Greet();
  // The program is of another build than this tool.
  if (absl::IsFailedPrecondition(greeted)) Must(greeted);
  if (!greeted.ok()) return false;
  std::jthread caller(joined);
  for (int waits = 0; waits < 2;) {
    const auto order = puppet.Ask();
    if (!order.ok()) return false;
    if (!order->has_shard()) {
      ++waits;
      continue;
    }
    v1::ShardResult result = RunHonestly(order->shard());
    const bool lies = honest_shards-- <= 0;
    // Only a first shard is certain to be rerun, so after a true one it must not go on to lie.
    const bool lied = lies && Falsify(result, kind_of_lie);
    puppet.HandIn(result).IgnoreError();
    if (lies) return lied;
  }
  return false;
}

}  // namespace twobody
