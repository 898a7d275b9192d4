// Enforces a formula's PrefixCounts on sets of bits, where clauses would need a variable for each
// cell of a unary counter. The clause behind a step is made only when a conflict asks for it, as in
// lazy clause generation (Ohrimenko, Stuckey and Codish, 2009).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "matching/solvers/learning/trail.h"
#include "matching/solvers/sat/formula.h"

namespace twobody::learning {

class Counters {
 public:
  Counters(std::span<const PrefixCount> counts, int32_t variables);

  // Each assigned literal is noted before the next Propagate, and forgotten when it is taken back.
  void Note(Lit lit) {
    const int32_t slot = slots_[VariableOf(lit)];
    if (slot < 0) return;
    Word& word = words_[slot >> 6];
    word.bits[lit & 1] |= uint64_t{1} << (slot & 63);
    Wake(word.counter);
  }
  void Forget(Lit lit) {
    const int32_t slot = slots_[VariableOf(lit)];
    if (slot >= 0) words_[slot >> 6].bits[lit & 1] &= ~(uint64_t{1} << (slot & 63));
  }

  bool waiting() const { return next_waiting_ < waiting_.size(); }
  void StopWaiting() {
    while (waiting()) NextWaiting();
  }
  // Assigns what follows from one waiting counter. If it fails, writes a clause that the trail
  // makes false and returns false.
  bool Propagate(Trail& trail, std::vector<Lit>& conflict);
  // Appends the false literals that left no choice but `lit`, to which Propagate gave this
  // `detail`.
  void Explain(Lit lit, uint32_t detail, const Trail& trail, std::vector<Lit>& clause) const;

 private:
  enum Sign : int { kHolds, kFails };

  // Of 64 slots: the ones whose literal holds, and the ones whose literal fails.
  struct Word {
    std::array<uint64_t, 2> bits;
    int32_t counter;
  };
  // A counter has three rows of slots, each of which starts a word: its inputs, and then two rows
  // of outputs. The output at place p of a row says that enough of the first p inputs hold.
  struct Counter {
    int32_t begin;
    int32_t row_size;
    int32_t inputs;
    int32_t threshold;  // Of the first row of outputs. That of the second is one less.
    bool waits = false;
  };
  struct Row {
    int32_t inputs_begin;
    int32_t inputs;
    int32_t begin;
    int32_t threshold;
  };

  // First come, first served: that finds the nearest conflict, which teaches the most.
  void Wake(int32_t index) {
    if (!std::exchange(counters_[index].waits, true)) waiting_.push_back(index);
  }
  const Counter& NextWaiting() {
    Counter& counter = counters_[waiting_[next_waiting_++]];
    counter.waits = false;
    if (!waiting()) {
      waiting_.clear();
      next_waiting_ = 0;
    }
    return counter;
  }
  void AddRow(std::span<const Literal> literals, int32_t row_size);
  static Row RowOf(const Counter& counter, int index);
  int32_t FindNth(int32_t begin, int32_t size, Sign sign, bool absent, int32_t n) const;
  int32_t FindLast(int32_t begin, int32_t size, Sign sign) const;
  bool PropagateRow(const Row& row, Trail& trail, std::vector<Lit>& conflict) const;
  void AssignOpenInputs(const Row& row, int32_t output, Sign sign, Trail& trail) const;
  void AppendInputs(const Row& row, int32_t end, Sign sign, int32_t count, int32_t before,
                    const Trail& trail, std::vector<Lit>& clause) const;

  std::vector<Counter> counters_;
  std::vector<int32_t> slots_;  // By variable, or -1.
  std::vector<Lit> lits_;       // By slot, or kNoLit.
  std::vector<Word> words_;
  std::vector<int32_t> waiting_;
  size_t next_waiting_ = 0;
};

}  // namespace twobody::learning
