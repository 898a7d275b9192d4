#pragma once

#include <span>

#include "proto/service.pb.h"
#include "worker/judge.h"

namespace twobody {

// Adds to the shard's result what the authors of its external solvers should hear about this
// instance, unless the result has a remark of that kind already.
void AddRemarks(const v1::Shard& shard, const Member& member, const Judgement& judgement,
                std::span<ExternalSolver* const> externals, v1::ShardResult& result);

}  // namespace twobody
