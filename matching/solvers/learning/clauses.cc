#include "matching/solvers/learning/clauses.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace twobody::learning {

uint32_t Clauses::Store(std::span<const Lit> clause, int32_t glue) {
  const auto place = static_cast<uint32_t>(arena_.size());
  arena_.push_back(static_cast<uint32_t>(clause.size()));
  arena_.push_back(glue);
  arena_.push_back(1);
  for (const Lit lit : clause) arena_.push_back(lit);
  return place;
}

Cause Clauses::AddLearned(std::span<const Lit> clause, int32_t glue) {
  const uint32_t place = Store(clause, glue);
  WatchClause(place);
  return clause.size() == 2 ? Cause{Cause::kBinary, clause[1]} : Cause{Cause::kClause, place};
}

inline void Clauses::AddWatch(Lit lit, Watch watch) {
  List& list = lists_[lit];
  if (list.size == list.room) {
    const auto begin = static_cast<uint32_t>(watches_.size());
    list.room = 2 * list.room + 2;
    watches_.resize(begin + list.room);
    std::copy_n(watches_.begin() + list.begin, list.size, watches_.begin() + begin);
    list.begin = begin;
  }
  watches_[list.begin + list.size++] = watch;
}

void Clauses::WatchClause(uint32_t place) {
  const std::span<const Lit> clause = At(place);
  if (clause.size() == 2) place = kBinary;
  AddWatch(clause[0], {clause[1], place});
  AddWatch(clause[1], {clause[0], place});
}

bool Clauses::Tidy(Trail& trail) {
  uint32_t kept = 0;
  for (uint32_t place = 0, next = 0; place < arena_.size(); place = next) {
    next = After(place);
    const std::span<const Lit> clause = At(place);
    const uint32_t glue = arena_[place + kGlue];
    const uint32_t used = arena_[place + kUsed];
    if (glue == kForgotten) continue;
    if (std::ranges::any_of(clause, [&](Lit lit) { return trail.IsTrue(lit); })) continue;
    uint32_t size = 0;
    for (const Lit lit : clause) {
      if (trail.IsOpen(lit)) arena_[kept + kHeader + size++] = lit;
    }
    if (size == 0) return false;
    if (size == 1) {
      trail.Assign(arena_[kept + kHeader], {});
      continue;
    }
    arena_[kept + kSize] = size;
    arena_[kept + kGlue] = glue;
    arena_[kept + kUsed] = used;
    kept = After(kept);
  }
  arena_.resize(kept);
  WatchAll();
  return true;
}

// Binary clauses come first in each list, since they are the cheapest and give the best causes.
void Clauses::WatchAll() {
  std::ranges::fill(lists_, List{});
  for (uint32_t place = 0; place < arena_.size(); place = After(place)) {
    for (const Lit lit : At(place).first(2)) ++lists_[lit].room;
  }
  uint32_t total = 0;
  for (List& list : lists_) list.begin = std::exchange(total, total + list.room);
  watches_.resize(total);
  for (const bool binary : {true, false}) {
    for (uint32_t place = 0; place < arena_.size(); place = After(place)) {
      if ((arena_[place + kSize] == 2) == binary) WatchClause(place);
    }
  }
}

// Clauses over few levels are the ones that help again (Audemard and Simon, 2009).
void Clauses::ForgetHalf() {
  constexpr uint32_t kGlueToKeep = 2;
  std::vector<std::tuple<uint32_t, uint32_t, uint32_t, uint32_t>> by_worth;
  for (uint32_t place = 0; place < arena_.size(); place = After(place)) {
    const uint32_t unused = 1 - std::exchange(arena_[place + kUsed], 0);
    if (arena_[place + kGlue] <= kGlueToKeep) continue;
    by_worth.emplace_back(unused, arena_[place + kGlue], arena_[place + kSize], place);
  }
  std::ranges::sort(by_worth);
  for (size_t i = by_worth.size() / 2; i < by_worth.size(); ++i) {
    arena_[std::get<3>(by_worth[i]) + kGlue] = kForgotten;
  }
}

bool Clauses::Propagate(Lit lit, Trail& trail, std::vector<Lit>& conflict) {
  const Lit failed = Not(lit);
  List& list = lists_[failed];
  uint32_t end = list.begin + list.size;
  for (uint32_t at = list.begin; at < end; ++at) {
    const Watch watch = watches_[at];
    if (trail.IsTrue(watch.blocker)) continue;
    if (watch.place == kBinary) {
      if (trail.IsFalse(watch.blocker)) {
        conflict = {failed, watch.blocker};
        return false;
      }
      trail.Assign(watch.blocker, {Cause::kBinary, failed});
      continue;
    }
    const std::span clause(&arena_[watch.place + kHeader], arena_[watch.place + kSize]);
    const Lit other = clause[0] ^ clause[1] ^ failed;
    if (trail.IsTrue(other)) {
      watches_[at].blocker = other;
      continue;
    }
    size_t spare = 2;
    while (spare < clause.size() && trail.IsFalse(clause[spare])) ++spare;
    if (spare == clause.size()) {
      if (trail.IsFalse(other)) {
        conflict.assign(clause.begin(), clause.end());
        return false;
      }
      trail.Assign(other, {Cause::kClause, watch.place});
    } else if (trail.IsTrue(clause[spare])) {
      watches_[at].blocker = clause[spare];
    } else {
      clause[0] = other;
      clause[1] = std::exchange(clause[spare], failed);
      watches_[at--] = watches_[--end];
      --list.size;
      AddWatch(clause[1], {other, watch.place});
    }
  }
  return true;
}

}  // namespace twobody::learning
