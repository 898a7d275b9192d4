#pragma once

#include <memory>
#include <string>

#include "proto/service.pb.h"
#include "worker/board.h"
#include "worker/externals.h"

namespace twobody {

// Shard in, result out: generate, solve, check, tally.
class ShardRunner {
 public:
  ShardRunner(Externals externals, Board& board)
      : externals_(std::move(externals)), board_(board) {}

  v1::ShardResult Run(const v1::EngineTask& task);

 private:
  absl::Status Fill(const v1::EngineTask& task, v1::ShardResult& result);

  ExternalPool externals_;
  Board& board_;
  // The latest family, whose tables the next shard is likely to need.
  std::unique_ptr<Family> family_;
  std::string family_key_;
};

// A result for none of the shard's range.
v1::ShardResult EmptyResult(const v1::Shard& shard);

}  // namespace twobody
