#include "matching/solvers/learning/counters.h"

#include <algorithm>
#include <bit>

namespace twobody::learning {

Counters::Counters(std::span<const PrefixCount> counts, int32_t variables) : slots_(variables, -1) {
  for (const PrefixCount& count : counts) {
    const auto inputs = static_cast<int32_t>(count.inputs.size());
    const int32_t row_size = (inputs / 64 + 1) * 64;
    const auto index = static_cast<int32_t>(counters_.size());
    counters_.push_back({static_cast<int32_t>(lits_.size()), row_size, inputs, count.threshold});
    AddRow(count.inputs, row_size);
    AddRow(count.reached, row_size);
    AddRow(count.nearly_reached, row_size);
    words_.resize(lits_.size() / 64, {.counter = index});
    Wake(index);
  }
}

void Counters::AddRow(std::span<const Literal> literals, int32_t row_size) {
  auto slot = static_cast<int32_t>(lits_.size());
  lits_.resize(slot + row_size, kNoLit);
  for (const Literal literal : literals) {
    if (literal > Formula::kTrue) {
      lits_[slot] = LitOf(literal);
      slots_[literal] = slot;
    }
    ++slot;
  }
}

inline Counters::Row Counters::RowOf(const Counter& counter, int index) {
  return {counter.begin, counter.inputs, counter.begin + (index + 1) * counter.row_size,
          counter.threshold - index};
}

// The place of the n-th of `size` slots that has the sign, or lacks it; or `size`. n is from 1.
inline int32_t Counters::FindNth(int32_t begin, int32_t size, Sign sign, bool absent,
                                 int32_t n) const {
  for (int32_t place = 0; place < size; place += 64) {
    uint64_t bits = words_[(begin + place) >> 6].bits[sign];
    for (bits = absent ? ~bits : bits; bits != 0; bits &= bits - 1) {
      if (--n == 0) return std::min(size, place + std::countr_zero(bits));
    }
  }
  return size;
}

// Or -1.
inline int32_t Counters::FindLast(int32_t begin, int32_t size, Sign sign) const {
  for (int32_t place = (size - 1) & ~63; place >= 0; place -= 64) {
    const uint64_t bits = words_[(begin + place) >> 6].bits[sign];
    if (bits != 0) return place + 63 - std::countl_zero(bits);
  }
  return -1;
}

bool Counters::Propagate(Trail& trail, std::vector<Lit>& conflict) {
  const Counter& counter = NextWaiting();
  const int32_t assigned = trail.size();
  if (!PropagateRow(RowOf(counter, 0), trail, conflict)) return false;
  // If the first row has assigned anything, the counter will be waiting again.
  return trail.size() > assigned || counter.threshold == 1 ||
         PropagateRow(RowOf(counter, 1), trail, conflict);
}

// Clauses keep a row's outputs in order, so those that fail come first and those that hold last.
inline bool Counters::PropagateRow(const Row& row, Trail& trail, std::vector<Lit>& conflict) const {
  const int32_t outputs = row.inputs + 1;
  const int32_t last_failing = FindLast(row.begin, outputs, kFails);
  const int32_t first_holding = FindNth(row.begin, outputs, kHolds, false, 1);
  // The outputs after `certain` must hold, and those up to `possible` must fail.
  const int32_t certain = FindNth(row.inputs_begin, row.inputs, kHolds, false, row.threshold);
  const int32_t possible = FindNth(row.inputs_begin, row.inputs, kFails, true, row.threshold);
  const auto force = [&](int32_t place, Sign sign) {
    const Lit lit = lits_[row.begin + place] ^ sign;
    if (trail.IsOpen(lit)) {
      trail.Assign(lit, {Cause::kCounter, kNoLit});
      return true;
    }
    conflict.assign(1, lit);
    Explain(lit, kNoLit, trail, conflict);
    return false;
  };
  for (int32_t place = certain + 1; place < first_holding; ++place) {
    if (lits_[row.begin + place] != kNoLit) return force(place, kHolds);
  }
  for (int32_t place = possible; place > last_failing; --place) {
    if (lits_[row.begin + place] != kNoLit) return force(place, kFails);
  }
  if (first_holding < outputs && certain >= first_holding &&
      FindNth(row.inputs_begin, row.inputs, kFails, true, row.threshold + 1) >= first_holding) {
    AssignOpenInputs(row, first_holding, kHolds, trail);
  } else if (possible < last_failing &&
             (row.threshold == 1 || FindNth(row.inputs_begin, row.inputs, kHolds, false,
                                            row.threshold - 1) < last_failing)) {
    AssignOpenInputs(row, last_failing, kFails, trail);
  }
  return true;
}

// The output has this sign, and keeps it only if each open input before it has the sign too.
void Counters::AssignOpenInputs(const Row& row, int32_t output, Sign sign, Trail& trail) const {
  const Cause cause = {Cause::kCounter, lits_[row.begin + output] ^ sign};
  for (int32_t base = 0; base < output; base += 64) {
    const Word& word = words_[(row.inputs_begin + base) >> 6];
    for (uint64_t open = ~(word.bits[kHolds] | word.bits[kFails]); open != 0; open &= open - 1) {
      const int32_t place = base + std::countr_zero(open);
      if (place >= output) return;
      trail.Assign(lits_[row.inputs_begin + place] ^ sign, cause);
    }
  }
}

// `detail` is the output that forced an input, or kNoLit where the inputs forced an output.
void Counters::Explain(Lit lit, uint32_t detail, const Trail& trail,
                       std::vector<Lit>& clause) const {
  const Lit output = detail == kNoLit ? lit : detail;
  const int32_t slot = slots_[VariableOf(output)];
  const Counter& counter = counters_[words_[slot >> 6].counter];
  const Row row = RowOf(counter, slot < counter.begin + 2 * counter.row_size ? 0 : 1);
  const int32_t end = slot - row.begin;
  const int32_t before = trail.IsTrue(lit) ? trail.step(lit).time : trail.size();
  const bool by_holding = IsNegated(lit) == (detail != kNoLit);
  int32_t count = by_holding ? row.threshold : end - row.threshold + 1;
  if (detail != kNoLit) {
    clause.push_back(Not(output));
    --count;
  }
  AppendInputs(row, end, by_holding ? kHolds : kFails, count, before, trail, clause);
}

// Appends the negations of `count` of the first `end` inputs, which had the sign `before` a time.
void Counters::AppendInputs(const Row& row, int32_t end, Sign sign, int32_t count, int32_t before,
                            const Trail& trail, std::vector<Lit>& clause) const {
  for (int32_t base = 0; base < end; base += 64) {
    for (uint64_t bits = words_[(row.inputs_begin + base) >> 6].bits[sign]; bits != 0;
         bits &= bits - 1) {
      if (count == 0) return;
      const Lit input = lits_[row.inputs_begin + base + std::countr_zero(bits)] ^ sign;
      const Trail::Step& step = trail.step(input);
      if (step.time >= before) continue;
      --count;
      if (step.level > 0) clause.push_back(Not(input));
    }
  }
}

}  // namespace twobody::learning
