// The clauses of a search, given and learned. Each is watched at two of its literals, as in Chaff
// (Moskewicz and others, 2001), so that it is looked at only when it may have become a unit.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/solvers/learning/trail.h"

namespace twobody::learning {

class Clauses {
 public:
  explicit Clauses(int32_t variables) : lists_(2 * static_cast<size_t>(variables)) {}

  // Makes room for clauses that take this many `words` with a 0 after each.
  void Reserve(size_t words, size_t clauses) { arena_.reserve(words + (kHeader - 1) * clauses); }
  // Takes effect at the next Tidy.
  void AddGiven(std::span<const Lit> clause) { Store(clause, /*glue=*/0); }
  // Requires two literals or more, of which the first is open and the second was the last to become
  // false. `glue` counts their levels. Returns the cause of the first.
  Cause AddLearned(std::span<const Lit> clause, int32_t glue);

  // At level 0: drops what the trail has settled, assigns the units that this leaves, and watches
  // the rest afresh. False if a clause has become empty.
  bool Tidy(Trail& trail);
  // Marks the less useful half of the learned clauses for the next Tidy to drop.
  void ForgetHalf();

  // Assigns what follows from `lit`, which is true. If a clause fails, copies it and returns false.
  bool Propagate(Lit lit, Trail& trail, std::vector<Lit>& conflict);

  // The clause of a Cause::kClause.
  std::span<const Lit> At(uint32_t place) const {
    return {&arena_[place + kHeader], arena_[place + kSize]};
  }
  void NoteUse(uint32_t place) { arena_[place + kUsed] = 1; }

 private:
  // The words before a clause's literals. A given clause has no glue.
  enum Header : uint32_t { kSize, kGlue, kUsed, kHeader };
  static constexpr uint32_t kForgotten = UINT32_MAX;
  static constexpr uint32_t kBinary = UINT32_MAX;

  struct Watch {
    Lit blocker;     // Another of the clause's literals: while it is true, the clause can wait.
    uint32_t place;  // In `arena_`, or kBinary.
  };
  // A range of `watches_`. One that is full moves to the end.
  struct List {
    uint32_t begin = 0;
    uint32_t size = 0;
    uint32_t room = 0;
  };

  uint32_t Store(std::span<const Lit> clause, int32_t glue);
  uint32_t After(uint32_t place) const { return place + kHeader + arena_[place + kSize]; }
  void WatchAll();
  void WatchClause(uint32_t place);
  void AddWatch(Lit lit, Watch watch);

  std::vector<uint32_t> arena_;
  std::vector<List> lists_;  // By literal: the clauses to visit when it becomes false.
  std::vector<Watch> watches_;
};

}  // namespace twobody::learning
