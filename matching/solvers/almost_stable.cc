#include "matching/solvers/almost_stable.h"

#include <algorithm>
#include <numeric>

#include "matching/instance_builder.h"
#include "matching/solvers/components.h"
#include "matching/solvers/exact.h"
#include "matching/solvers/reductions.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

// `kept` is sorted. Couples and hospitals keep their numbers.
Instance WithOnlyOptions(const Instance& instance, const std::vector<OptionId>& kept) {
  InstanceBuilder builder;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    builder.AddHospital(instance.quota(hospital));
    for (const StudentId student : instance.list(hospital)) builder.AddEntry(student);
  }
  auto next = kept.begin();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    builder.AddCouple(instance.is_single(couple));
    for (; next != kept.end() && *next < instance.options_end(couple); ++next) {
      builder.AddOption(instance.option(*next).hospital[0], instance.option(*next).hospital[1]);
    }
  }
  return builder.Build();
}

// Solves each component that the reductions leave. Where one has no stable matching, adds to
// `excused` the options that block a matching with few, and then says kNone.
Outcome SolveOrExcuse(const Question& question, Matching& matching,
                      std::vector<OptionId>& excused) {
  Reductions reductions;
  if (!reductions.Run(question.instance, question.deadline)) return Outcome::kTimeout;
  Components components;
  components.Split(question.instance, reductions);
  components.MatchDecided(matching);
  ExactSolver exact;
  for (int32_t index = 0; index < components.size(); ++index) {
    const Component& part = components.Extract(index);
    const Question about_part = {part.instance, question.rule, question.deadline};
    Matching found;
    std::vector<OptionId> blocking;
    Outcome outcome = exact.SolveComponent(about_part, found);
    // A proof that the bound is the least would be wasted here.
    for (int32_t bound = 1; outcome == Outcome::kNone; bound += (bound + 1) / 2) {
      outcome = FindAlmostStable(about_part, bound, found, &blocking);
    }
    if (outcome == Outcome::kTimeout) return outcome;
    part.Lift(found, matching);
    for (const OptionId id : blocking) excused.push_back(part.options[id]);
  }
  return excused.empty() ? Outcome::kStable : Outcome::kNone;
}

}  // namespace

Outcome FindAlmostStable(const Question& question, int32_t max_blocking, Matching& matching,
                         std::vector<OptionId>* excused) {
  Reductions reductions;
  if (!reductions.Run(question.instance, question.deadline, max_blocking)) return Outcome::kTimeout;
  Components components;
  components.Split(question.instance, reductions, /*as_one=*/true);
  components.MatchDecided(matching);
  if (excused != nullptr) excused->clear();
  if (components.size() == 0) return Outcome::kStable;
  const Component& part = components.Extract(0);
  SatSearch search({part.instance, question.rule, question.deadline}, max_blocking);
  Matching found;
  if (const Outcome outcome = search.Find(found); outcome != Outcome::kStable) return outcome;
  part.Lift(found, matching);
  if (excused != nullptr) {
    for (const OptionId id : search.Excused()) excused->push_back(part.options[id]);
  }
  return Outcome::kStable;
}

Optimum ExcuseObstructions(const Question& question) {
  std::vector<OptionId> kept(question.instance.num_options());
  std::iota(kept.begin(), kept.end(), 0);
  Matching matching;
  while (true) {
    const Instance rest = WithOnlyOptions(question.instance, kept);
    std::vector<OptionId> excused;
    const Outcome outcome =
        SolveOrExcuse({rest, question.rule, question.deadline}, matching, excused);
    if (outcome == Outcome::kTimeout) return {};
    if (outcome == Outcome::kStable) break;
    for (const OptionId id : excused) kept[id] = kNoOption;
    std::erase(kept, kNoOption);
  }
  for (OptionId& id : matching) {
    if (id != kNoOption) id = kept[id];
  }
  const auto deleted = static_cast<int32_t>(question.instance.num_options() - std::ssize(kept));
  return {Outcome::kStable, std::move(matching), deleted};
}

}  // namespace twobody
