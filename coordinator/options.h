#pragma once

#include <absl/functional/function_ref.h>

#include <functional>
#include <string>

#include "proto/service.pb.h"

namespace twobody {

// Runs a shard on the coordinator's own machine, giving up early once `cancelled` says so. Always
// called from the same thread.
using Referee =
    std::function<v1::ShardResult(const v1::Shard&, absl::FunctionRef<bool()> cancelled)>;

struct CoordinatorOptions {
  // Whether it takes up the campaigns that were running when the last such coordinator ended.
  bool long_lived = false;
  double lease_seconds = 60;
  double shard_seconds = 1;
  // How long a campaign that has failed on every worker waits for another before it pauses.
  double stall_seconds = 2;
  // Of shards, to rerun. Each worker's first in a campaign is rerun too.
  double audit_share = 0.02;
  Referee referee;
  // It is called under locks, so it must not block.
  std::function<void(const std::string&)> on_problem;
};

}  // namespace twobody
