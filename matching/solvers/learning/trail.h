// The partial assignment of a clause-learning search, with the order and the cause of each step.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/solvers/sat/formula.h"

namespace twobody::learning {

// A literal as an index: twice its variable, and one more if it is negated.
using Lit = uint32_t;
using Variable = uint32_t;

inline constexpr Lit kNoLit = 0;

constexpr Lit LitOf(Literal literal) { return literal > 0 ? 2 * literal : 1 - 2 * literal; }
constexpr Lit Positive(Variable variable) { return 2 * variable; }
constexpr Lit Not(Lit lit) { return lit ^ 1; }
constexpr Variable VariableOf(Lit lit) { return lit >> 1; }
constexpr bool IsNegated(Lit lit) { return (lit & 1) != 0; }
constexpr Literal LiteralOf(Lit lit) {
  const auto variable = static_cast<Literal>(VariableOf(lit));
  return IsNegated(lit) ? -variable : variable;
}

struct Cause {
  enum Kind : uint32_t { kGuess, kBinary, kClause, kCounter };

  Kind kind = kGuess;
  // The other literal of a binary clause, the place of a longer one, or a counter's own note.
  uint32_t detail = 0;
};

class Trail {
 public:
  struct Step {
    int32_t level;
    int32_t time;
    Cause cause;
  };

  explicit Trail(int32_t variables)
      : values_(2 * static_cast<size_t>(variables)), steps_(variables), lits_(variables) {}

  bool IsTrue(Lit lit) const { return values_[lit] > 0; }
  bool IsFalse(Lit lit) const { return values_[lit] < 0; }
  bool IsOpen(Lit lit) const { return values_[lit] == 0; }
  // Of an assigned literal, or of its negation.
  const Step& step(Lit lit) const { return steps_[VariableOf(lit)]; }

  int32_t size() const { return size_; }
  Lit operator[](int32_t time) const { return lits_[time]; }
  // The number of guesses.
  int32_t level() const { return static_cast<int32_t>(guesses_.size()); }
  // How many literals were assigned before the guess that followed this level.
  int32_t SizeAt(int32_t level) const { return level < this->level() ? guesses_[level] : size_; }

  void Assign(Lit lit, Cause cause) {
    values_[lit] = 1;
    values_[Not(lit)] = -1;
    steps_[VariableOf(lit)] = {level(), size_, cause};
    lits_[size_++] = lit;
  }
  void Guess(Lit lit) {
    guesses_.push_back(size_);
    Assign(lit, {});
  }
  // Takes back all that is above `level`, and shows each literal to `undone`.
  template <typename Undone>
  void Backtrack(int32_t level, const Undone& undone) {
    const int32_t kept = SizeAt(level);
    for (int32_t time = size_ - 1; time >= kept; --time) {
      const Lit lit = lits_[time];
      values_[lit] = values_[Not(lit)] = 0;
      undone(lit);
    }
    size_ = kept;
    guesses_.resize(level);
  }

 private:
  std::vector<int16_t> values_;  // By literal. Not bytes, since a store to one may alias anything.
  std::vector<Step> steps_;      // By variable.
  std::vector<Lit> lits_;
  int32_t size_ = 0;
  std::vector<int32_t> guesses_;
};

}  // namespace twobody::learning
