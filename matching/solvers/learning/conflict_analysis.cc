#include "matching/solvers/learning/conflict_analysis.h"

#include <algorithm>

namespace twobody::learning {

std::span<const Lit> ConflictAnalysis::Run(std::span<const Lit> conflict) {
  causes_.assign(conflict.begin(), conflict.end());
  ResolveLastLevel();
  DropImplied();
  for (const Variable variable : marked_) marks_[variable] = kUnseen;
  marked_.clear();
  std::ranges::sort(learned_, std::greater(), [&](Lit lit) { return trail_.step(lit).time; });
  glue_ = 1;
  for (size_t i = 1; i < learned_.size(); ++i) {
    if (trail_.step(learned_[i]).level != trail_.step(learned_[i - 1]).level) ++glue_;
  }
  return learned_;
}

// `lit` is true.
inline void ConflictAnalysis::AppendCause(Lit lit) {
  const Cause cause = trail_.step(lit).cause;
  if (cause.kind == Cause::kBinary) {
    causes_.push_back(cause.detail);
  } else if (cause.kind == Cause::kCounter) {
    counters_.Explain(lit, cause.detail, trail_, causes_);
  } else {
    for (const Lit other : clauses_.At(cause.detail)) {
      if (other != lit) causes_.push_back(other);
    }
  }
}

inline void ConflictAnalysis::SetMark(Lit lit, Mark mark) {
  marks_[VariableOf(lit)] = mark;
  marked_.push_back(VariableOf(lit));
}

void ConflictAnalysis::ResolveLastLevel() {
  learned_.assign(1, kNoLit);
  int32_t unresolved = 0;
  for (int32_t time = trail_.size();;) {
    for (const Lit lit : causes_) {
      const int32_t level = trail_.step(lit).level;
      if (level == 0 || marks_[VariableOf(lit)] != kUnseen) continue;
      SetMark(lit, kSeen);
      activity_.Bump(VariableOf(lit));
      if (level == trail_.level()) {
        ++unresolved;
      } else {
        learned_.push_back(lit);
      }
    }
    causes_.clear();
    while (marks_[VariableOf(trail_[--time])] == kUnseen) continue;
    const Lit latest = trail_[time];
    if (--unresolved == 0) {
      learned_[0] = Not(latest);
      return;
    }
    const Cause cause = trail_.step(latest).cause;
    if (cause.kind == Cause::kClause) clauses_.NoteUse(cause.detail);
    AppendCause(latest);
  }
}

void ConflictAnalysis::DropImplied() {
  earliest_.assign(trail_.level() + 1, INT32_MAX);
  for (const Lit lit : learned_) {
    const Trail::Step& step = trail_.step(lit);
    earliest_[step.level] = std::min(earliest_[step.level], step.time);
  }
  std::erase_if(learned_, [&](Lit lit) { return CauseIsImplied(lit, 0); });
}

// Whether the clause's other literals, being false, make this one false.
bool ConflictAnalysis::CauseIsImplied(Lit lit, int32_t depth) {  // NOLINT(misc-no-recursion)
  constexpr int32_t kDeepest = 200;
  const Trail::Step& step = trail_.step(lit);
  if (step.time <= earliest_[step.level] || depth > kDeepest) return false;
  const size_t begin = causes_.size();
  AppendCause(Not(lit));
  bool implied = true;
  for (size_t i = begin, end = causes_.size(); i < end && implied; ++i) {
    const Lit cause = causes_[i];
    if (trail_.step(cause).level == 0) continue;
    if (marks_[VariableOf(cause)] == kUnseen) {
      SetMark(cause, CauseIsImplied(cause, depth + 1) ? kImplied : kNotImplied);
    }
    implied = marks_[VariableOf(cause)] != kNotImplied;
  }
  causes_.resize(begin);
  return implied;
}

}  // namespace twobody::learning
