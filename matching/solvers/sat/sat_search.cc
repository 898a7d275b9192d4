#include "matching/solvers/sat/sat_search.h"

#include <array>
#include <span>

namespace twobody {

int32_t CountUnmatched(const Instance& instance, const Matching& matching) {
  int32_t unmatched = instance.num_students();
  for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
    if (HospitalOf(instance, matching, student) != kNoHospital) --unmatched;
  }
  return unmatched;
}

SatSearch::SatSearch(const Question& question, int32_t max_blocking, EncodingSettings settings)
    : question_(question), formula_(question.deadline), engine_(question.deadline) {
  settings.allow_blocking = max_blocking > 0;
  encoding_ = Encode(question.instance, question.rule, settings, formula_);
  if (max_blocking > 0 && max_blocking < question.instance.num_options()) {
    formula_.Require({-formula_.Count(encoding_.blocks, max_blocking + 1).back()});
  }
}

Outcome SatSearch::Find(Matching& matching, int32_t max_unmatched) {
  return FindAssuming(matching, std::array{AtMostUnmatched(max_unmatched)});
}

Outcome SatSearch::FindAssuming(Matching& matching, std::span<const Literal> assumptions,
                                int64_t most_conflicts) {
  const Outcome outcome = engine_.Solve(formula_, assumptions, most_conflicts);
  if (outcome != Outcome::kStable) return outcome;
  const Instance& instance = question_.instance;
  matching.assign(instance.num_couples(), kNoOption);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      if (engine_.Holds(encoding_.holds[id])) matching[couple] = id;
    }
  }
  return outcome;
}

std::vector<OptionId> SatSearch::Excused() {
  std::vector<OptionId> excused;
  for (OptionId id = 0; id < std::ssize(encoding_.blocks); ++id) {
    if (engine_.Holds(encoding_.blocks[id])) excused.push_back(id);
  }
  return excused;
}

void SatSearch::Exclude(const Matching& matching) {
  const Instance& instance = question_.instance;
  std::vector<Literal> differs;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (matching[couple] != kNoOption) {
      differs.push_back(-encoding_.holds[matching[couple]]);
    } else {
      differs.insert(differs.end(), encoding_.holds.begin() + instance.options_begin(couple),
                     encoding_.holds.begin() + instance.options_end(couple));
    }
  }
  formula_.Require(differs);
}

// Bounds the empty posts too, where they are counted and few. That follows from the bound on
// students, but only by a pigeonhole argument, at which a SAT solver is poor.
Literal SatSearch::AtMostUnmatched(int32_t count) {
  if (count == kAnyNumber) return Formula::kTrue;
  // Callers ask for ever fewer, so each counter is built once.
  const auto at_most = [&](std::span<const Literal> inputs, int32_t most,
                           std::vector<Literal>& counter) {
    if (most < 0) return Formula::kFalse;
    if (most + 1 >= std::ssize(counter)) counter = formula_.Count(inputs, most + 1);
    return -counter[most + 1];
  };
  const Literal few_unmatched = at_most(encoding_.unmatched, count, unmatched_count_);
  constexpr int32_t kMostVacanciesToCount = 64;
  const auto vacancies =
      static_cast<int32_t>(std::ssize(encoding_.vacant) - std::ssize(encoding_.unmatched) + count);
  if (encoding_.vacant.empty() || vacancies > kMostVacanciesToCount) return few_unmatched;
  return formula_.And(few_unmatched, at_most(encoding_.vacant, vacancies, vacant_count_));
}

}  // namespace twobody
