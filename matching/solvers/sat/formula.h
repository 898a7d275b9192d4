// A formula in conjunctive normal form, built from gates. Each gate's output is equivalent to its
// definition, so it may be used either way round. Constants are folded away as they are met.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <vector>

#include "matching/base/deadline.h"

namespace twobody {

// As in DIMACS: a variable from 1, or its negative.
using Literal = int32_t;

// As DIMACS and DRAT write them: a 0 ends its line.
void AppendLiterals(std::span<const Literal> literals, std::string& text);

// A count that is left to the solver, with no clauses for its cells. Element p of `reached` says
// that at least `threshold` of the first p inputs hold, and of `nearly_reached` that at least one
// fewer do. Each is a constant or a variable of its own, and 0 in `nearly_reached` where nobody
// asks.
struct PrefixCount {
  std::vector<Literal> inputs;
  int32_t threshold;
  std::vector<Literal> reached;
  std::vector<Literal> nearly_reached;
};

class Formula {
 public:
  static constexpr Literal kTrue = 1;
  static constexpr Literal kFalse = -1;

  // Once the deadline has passed, the formula is worthless and long loops end early.
  explicit Formula(Deadline& deadline) : deadline_(deadline) {}

  bool abandoned() { return deadline_.Poll(); }
  int32_t num_variables() const { return num_variables_; }
  // The clauses added since the last call, each ended by a 0.
  std::span<const Literal> clauses() const { return clauses_; }
  std::vector<Literal> TakeClauses();

  Literal NewVariable() { return ++num_variables_; }
  // At least one of the literals holds.
  void Require(std::span<const Literal> clause);
  void Require(std::initializer_list<Literal> clause) {
    Require(std::span(clause.begin(), clause.end()));
  }

  Literal Any(std::span<const Literal> inputs);
  Literal Or(Literal a, Literal b) { return Any(std::initializer_list<Literal>{a, b}); }
  Literal And(Literal a, Literal b) { return -Or(-a, -b); }
  // A cell of a unary counter: `reached`, or `nearly` and `input`. `reached` implies `nearly`.
  Literal CountStep(Literal reached, Literal nearly, Literal input);

  // Element j, from 0 to `limit`, says that at least j inputs hold.
  std::vector<Literal> Count(std::span<const Literal> inputs, int32_t limit);

  // `threshold` is above 0, and `nearly_wanted` marks places from 0 to the
  // number of inputs. Only a Learner can solve a formula that has such counts.
  const PrefixCount& CountPrefixes(std::span<const Literal> inputs, int32_t threshold,
                                   std::span<const uint8_t> nearly_wanted);
  std::span<const PrefixCount> prefix_counts() const { return prefix_counts_; }

 private:
  std::vector<Literal> CountByTotalizer(std::span<const Literal> inputs, int32_t limit);
  std::vector<Literal> Sum(std::span<const Literal> a, std::span<const Literal> b, int32_t limit);
  std::vector<Literal> CountBySorting(std::span<const Literal> inputs);

  Deadline& deadline_;
  int32_t num_variables_ = 1;
  std::vector<Literal> clauses_ = {kTrue, 0};
  std::vector<Literal> scratch_;
  std::vector<PrefixCount> prefix_counts_;
  std::vector<bool> counted_;  // By variable: it is an input of one of those.
};

}  // namespace twobody
