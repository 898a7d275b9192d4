// Not a timing, but the search behind docs/findings.md for a tree on which the paper's algorithm
// loops. It anneals the lists of random trees towards runs that repeat themselves.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "matching/base/random.h"
#include "matching/families/loose_lists.h"
#include "matching/formats/format.h"
#include "matching/solvers/paper.h"

namespace twobody {
namespace {

// Any mutation of it is still a forest with quotas of one.
class MutableTree {
 public:
  // Couples with two hospitals join the hospitals up, and the others hang on one each.
  explicit MutableTree(Random& random) : hospitals_(random.Between(2, 6)) {
    for (HospitalId hospital = 1; hospital < hospitals_; ++hospital) {
      couples_.push_back({.hospitals = {random.Below(hospital), hospital}});
    }
    for (int leaves = random.Between(3, 7); leaves > 0; --leaves) {
      couples_.push_back({.hospitals = {random.Below(hospitals_), kNoHospital}});
    }
    for (Couple& couple : couples_) {
      for (int32_t& score : couple.scores) score = random.Below(kScores);
      for (auto& option : couple.options) option = {random.Below(3), random.Below(3)};
    }
  }

  void Mutate(Random& random) {
    Couple& couple = couples_[random.Below(std::ssize(couples_))];
    auto& option = couple.options[random.Below(kOptions)];
    const int kind = random.Below(8);
    if (kind < 3) {
      couple.scores[random.Below(4)] = random.Below(kScores);
    } else if (kind < 5) {
      option = {random.Below(3), random.Below(3)};
    } else if (kind == 5) {
      std::swap(option, couple.options[random.Below(kOptions)]);
    } else if (kind == 6 || couple.hospitals[1] != kNoHospital) {
      std::swap(couple, couples_[random.Below(std::ssize(couples_))]);
    } else {
      couple.hospitals[0] = random.Below(hospitals_);
    }
  }

  void Build(LooseLists& lists, Instance& instance) const {
    lists.Reset(std::ssize(couples_), hospitals_);
    std::vector<std::array<int32_t, 3>> entries;  // Score, hospital and student.
    for (CoupleId number = 0; const Couple& couple : couples_) {
      const std::array at = {couple.hospitals[0], couple.hospitals[1], kNoHospital};
      for (const auto& [first, second] : couple.options) {
        if (at[first] != at[second]) lists.AddOption(number, at[first], at[second]);
      }
      for (int i = 0; i < 4 && at[i / 2] != kNoHospital; ++i) {
        entries.push_back({couple.scores[i], at[i / 2], StudentOf(number, i % 2)});
      }
      ++number;
    }
    std::ranges::sort(entries);
    for (const auto& [score, hospital, student] : entries) lists.AddEntry(hospital, student);
    lists.Build(instance);
  }

 private:
  static constexpr int kOptions = 8;
  static constexpr int kScores = 1000;

  struct Couple {
    std::array<HospitalId, 2> hospitals;
    std::array<int32_t, 4> scores{};                     // Of each partner at each of them.
    std::array<std::array<int, 2>, kOptions> options{};  // Places in `hospitals`, or 2 for none.
  };

  int32_t hospitals_;
  std::vector<Couple> couples_;
};

// Of the iteration that repeats itself most: its repeated moves, and a little for the others.
double RepetitionIn(const PaperTrace& trace, int32_t options) {
  std::vector<int32_t> taken_in(options);  // By option: the last iteration.
  double most = 0;
  double sum = 0;
  int32_t iteration = 0;
  for (const PaperTrace::Row& row : trace.rows) {
    if (std::exchange(iteration, row.iteration) != row.iteration) sum = 0;
    if (row.move.option == kNoOption) continue;
    sum += std::exchange(taken_in[row.move.option], iteration) == iteration ? 1 : 0.15;
    most = std::max(most, sum);
  }
  return most;
}

void MutateTreesTowardsALoop(benchmark::State& state) {
  constexpr int kMutants = 30'000;
  constexpr double kTemperature = 0.25;
  Random random(0);
  LooseLists lists;
  Instance instance;
  PaperTrace trace;
  PaperSolver solver(&trace);
  Deadline never;
  Answer answer;
  int64_t most_steps = 0;
  for ([[maybe_unused]] const auto iteration : state) {
    MutableTree tree(random);
    double repetition = 0;
    for (int turn = 0; turn < kMutants; ++turn) {
      MutableTree mutant = tree;
      for (int changes = random.Between(1, 3); changes > 0; --changes) mutant.Mutate(random);
      mutant.Build(lists, instance);
      solver.Solve({instance, Rule::kMm, never}, answer);
      if (answer.outcome == Outcome::kLooped) {
        state.SkipWithError(("a loop:\n" + InstanceText(instance, DefaultNames(instance))).c_str());
        return;
      }
      most_steps = std::max(most_steps, answer.steps);
      const double its = RepetitionIn(trace, instance.num_options());
      if (random.Unit() >= std::exp((its - repetition) / kTemperature)) continue;
      tree = std::move(mutant);
      repetition = its;
    }
  }
  state.counters["trees"] = static_cast<double>(state.iterations()) * kMutants;
  state.counters["most_steps"] = static_cast<double>(most_steps);
}
BENCHMARK(MutateTreesTowardsALoop)->Iterations(150)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace twobody
