// Keeps the solvers that stay running busy. They are asked about a batch of instances in another
// thread, while this one scores the batch before and makes the batch after.
#pragma once

#include <future>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "external/stream_solver.h"
#include "matching/families/family.h"
#include "worker/board.h"

namespace twobody {

class ReadAhead {
 public:
  // Serves those of `externals` that stay running. They and the board outlive it. `seconds` is the
  // limit for one instance.
  ReadAhead(std::span<ExternalSolver* const> externals, Rule rule, double seconds, Board& board);

  // As Family::Visit. The visitor must call each solver's Solve once for each member. Slow
  // instances go one at a time, so that our own work does not eat into their time limit.
  absl::Status Visit(Family& family, uint64_t seed, IndexRange range, MemberVisitor visitor);

 private:
  struct HeldMember {
    Index index;
    NamedInstance named;
    bool has_own_names;
    Promise promise;
    std::string source;
    std::optional<Rule> promise_rule;
  };
  struct Batch {
    std::vector<HeldMember> members;  // Those beyond `size` are spare buffers.
    size_t size = 0;
    std::string questions;
    std::vector<std::vector<StreamLine>> answers;  // By solver. Empty where it must be asked again.
  };

  bool Take(const Member& member, MemberVisitor visitor);
  void Hold(const Member& member);
  void Ask(Batch& batch) const;
  bool Turn(MemberVisitor visitor);
  bool Drain(MemberVisitor visitor);
  void Pace(size_t finished);

  std::vector<StreamSolver*> solvers_;
  Rule rule_;
  double seconds_;
  Board& board_;

  size_t batch_size_ = 1;
  Deadline::Clock::time_point last_paced_ = Deadline::Clock::now();
  Batch filling_;
  Batch asked_;
  Batch answered_;
  std::future<void> asking_;  // Last, so that it ends before its batch goes.
};

}  // namespace twobody
