#include "matching/solvers/sat/formula.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace twobody {

void AppendLiterals(std::span<const Literal> literals, std::string& text) {
  for (const Literal literal : literals) {
    const fmt::format_int digits(literal);
    text.append(digits.data(), digits.size());
    text += literal == 0 ? '\n' : ' ';
  }
}

std::vector<Literal> Formula::TakeClauses() { return std::exchange(clauses_, {}); }

void Formula::Require(std::span<const Literal> clause) {
  if (std::ranges::find(clause, kTrue) != clause.end()) return;
  const size_t begin = clauses_.size();
  for (const Literal literal : clause) {
    if (literal != kFalse) clauses_.push_back(literal);
  }
  // Not every reader takes an empty clause.
  if (clauses_.size() == begin) clauses_.push_back(kFalse);
  clauses_.push_back(0);
}

Literal Formula::Any(std::span<const Literal> inputs) {
  scratch_.clear();
  for (const Literal input : inputs) {
    if (input == kTrue) return kTrue;
    if (input != kFalse) scratch_.push_back(input);
  }
  if (scratch_.empty()) return kFalse;
  if (scratch_.size() == 1) return scratch_[0];
  const Literal output = NewVariable();
  for (const Literal input : scratch_) Require({-input, output});
  scratch_.push_back(-output);
  Require(scratch_);
  return output;
}

Literal Formula::CountStep(Literal reached, Literal nearly, Literal input) {
  if (reached == kTrue || nearly == kFalse || input == kFalse) return reached;
  if (input == kTrue) return nearly;
  if (reached == kFalse && nearly == kTrue) return input;
  const Literal output = NewVariable();
  Require({-reached, output});
  Require({-nearly, -input, output});
  Require({-output, reached, input});
  Require({-output, nearly});
  return output;
}

std::vector<Literal> Formula::Count(std::span<const Literal> inputs, int32_t limit) {
  // A totalizer has about `limit` clauses for each input, and a sorter log² of their number.
  constexpr int32_t kMostForTotalizer = 128;
  std::vector<Literal> count =
      limit <= kMostForTotalizer ? CountByTotalizer(inputs, limit) : CountBySorting(inputs);
  count.resize(limit + 1, kFalse);
  return count;
}

const PrefixCount& Formula::CountPrefixes(std::span<const Literal> inputs, int32_t threshold,
                                          std::span<const uint8_t> nearly_wanted) {
  PrefixCount& count = prefix_counts_.emplace_back(PrefixCount{.threshold = threshold});
  counted_.resize(num_variables_ + 1);
  for (const Literal input : inputs) {
    // An input is a variable that no other count has, or else a copy is made.
    const Literal own = input > kTrue && !counted_[input] ? input : NewVariable();
    if (own == input) {
      counted_[input] = true;
    } else {
      Require({-input, own});
      Require({input, -own});
    }
    count.inputs.push_back(own);
  }
  const auto next_output = [&](int32_t place, int32_t needed, Literal& last) {
    if (needed == 0 || place < needed) return needed == 0 ? kTrue : kFalse;
    const Literal output = NewVariable();
    Require({-std::exchange(last, output), output});
    return output;
  };
  Literal reached = kFalse;
  Literal nearly = kFalse;
  for (int32_t place = 0; place <= std::ssize(inputs); ++place) {
    count.reached.push_back(next_output(place, threshold, reached));
    count.nearly_reached.push_back(
        nearly_wanted[place] != 0 ? next_output(place, threshold - 1, nearly) : 0);
  }
  // How the two rows bound each other follows from the counts, but only once inputs are known.
  for (size_t place = 0; place < inputs.size(); ++place) {
    if (count.nearly_reached[place] == 0) continue;
    Require({-count.reached[place + 1], count.nearly_reached[place]});
    Require({-count.nearly_reached[place], -count.inputs[place], count.reached[place + 1]});
  }
  return count;
}

// Bailleux and Boufkhad's tree of unary sums.
std::vector<Literal> Formula::CountByTotalizer(std::span<const Literal> inputs, int32_t limit) {
  std::vector<std::vector<Literal>> counts;
  for (const Literal input : inputs) {
    if (input != kFalse) counts.push_back({kTrue, input});
  }
  if (counts.empty()) return {kTrue};
  for (size_t width = 1; width < counts.size(); width *= 2) {
    for (size_t i = 0; i + width < counts.size() && !abandoned(); i += 2 * width) {
      counts[i] = Sum(counts[i], counts[i + width], limit);
    }
  }
  return counts[0];
}

std::vector<Literal> Formula::Sum(std::span<const Literal> a, std::span<const Literal> b,
                                  int32_t limit) {
  std::vector<Literal> sum = {kTrue};
  while (sum.size() < a.size() + b.size() - 1 && std::ssize(sum) <= limit) {
    sum.push_back(NewVariable());
  }
  const auto at = [](std::span<const Literal> count, size_t j) {
    return j < count.size() ? count[j] : kFalse;
  };
  for (size_t i = 0; i < a.size(); ++i) {
    for (size_t j = 0; j < b.size() && i + j < sum.size(); ++j) {
      Require({-a[i], -b[j], sum[i + j]});
      if (i + j + 1 < sum.size()) Require({at(a, i + 1), at(b, j + 1), -sum[i + j + 1]});
    }
  }
  return sum;
}

// Batcher's odd-even merge sort, with the true inputs moving to the front.
std::vector<Literal> Formula::CountBySorting(std::span<const Literal> inputs) {
  std::vector<Literal> wires(inputs.begin(), inputs.end());
  const size_t size = wires.size();
  for (size_t run = 1; run < size; run *= 2) {
    for (size_t gap = run; gap > 0; gap /= 2) {
      for (size_t start = gap % run; start + gap < size; start += 2 * gap) {
        for (size_t i = start; i < start + gap && i + gap < size && !abandoned(); ++i) {
          if (i / (2 * run) != (i + gap) / (2 * run)) continue;
          const Literal either = Or(wires[i], wires[i + gap]);
          wires[i + gap] = And(wires[i], wires[i + gap]);
          wires[i] = either;
        }
      }
    }
  }
  wires.insert(wires.begin(), kTrue);
  return wires;
}

}  // namespace twobody
