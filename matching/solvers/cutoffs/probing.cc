#include "matching/solvers/cutoffs/probing.h"

#include <algorithm>

#include "matching/solvers/cutoffs/shortcuts.h"

namespace twobody {
namespace {

Encoding EncodeForProbing(const Question& question, std::span<const HospitalId> to_fill,
                          std::span<const CoupleId> to_place, Formula& formula) {
  const Instance& instance = question.instance;
  Encoding encoding = Encode(instance, question.rule, {.prefix_counts = true}, formula);
  if (formula.abandoned()) return encoding;
  AddShortcuts(instance, encoding, formula);
  for (const HospitalId hospital : to_fill) formula.Require({encoding.filled[hospital]});
  for (const CoupleId couple : to_place) {
    formula.Require({encoding.satisfied[instance.options_end(couple) - 1]});
  }
  return encoding;
}

Encoding EncodeForProof(const Question& question, const learning::LemmaVisitor& visit_lemma,
                        Formula& formula) {
  Encoding encoding = Encode(question.instance, question.rule, {}, formula);
  if (formula.abandoned()) return encoding;
  const size_t given = formula.clauses().size();
  AddShortcuts(question.instance, encoding, formula);
  for (auto rest = formula.clauses().subspan(given); !rest.empty();) {
    const size_t size = std::ranges::find(rest, 0) - rest.begin();
    visit_lemma(rest.first(size));
    rest = rest.subspan(size + 1);
  }
  return encoding;
}

}  // namespace

ProbingSearch::ProbingSearch(const Question& question, std::span<const HospitalId> to_fill,
                             std::span<const CoupleId> to_place)
    : instance_(question.instance),
      deadline_(question.deadline),
      formula_(question.deadline),
      encoding_(EncodeForProbing(question, to_fill, to_place, formula_)),
      learner_(formula_, question.deadline),
      likely_cutoffs_(instance_.num_hospitals()),
      open_before_round_(learner_.num_open()) {}

ProbingSearch::ProbingSearch(const Question& question, const learning::LemmaVisitor& visit_lemma)
    : instance_(question.instance),
      deadline_(question.deadline),
      formula_(question.deadline),
      encoding_(EncodeForProof(question, visit_lemma, formula_)),
      learner_(formula_, question.deadline, visit_lemma),
      most_rungs_(1),
      likely_cutoffs_(instance_.num_hospitals()),
      open_before_round_(learner_.num_open()) {}

void ProbingSearch::Guide(const Matching& demand) {
  if (deadline_.Poll()) return;
  const auto prefer = [&](Literal literal, bool holds) {
    learner_.Prefer(holds ? literal : -literal);
  };
  for (CoupleId couple = 0; couple < instance_.num_couples(); ++couple) {
    for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple); ++id) {
      prefer(encoding_.satisfied[id], demand[couple] != kNoOption && demand[couple] <= id);
      prefer(encoding_.holds[id], demand[couple] == id);
    }
  }
  for (HospitalId hospital = 0; hospital < instance_.num_hospitals(); ++hospital) {
    int32_t rank = 0;
    int32_t held = 0;
    likely_cutoffs_[hospital] = 0;
    for (const StudentId student : instance_.list(hospital)) {
      const bool holds = HospitalOf(instance_, demand, student) == hospital;
      const bool filled = held >= instance_.quota(hospital);
      prefer(FilledBefore(hospital, rank), filled);
      prefer(encoding_.held[instance_.entry(hospital, rank++)], holds);
      if (!filled) likely_cutoffs_[hospital] = rank;
      if (holds) ++held;
    }
  }
}

Outcome ProbingSearch::Run(int64_t work_limit, Matching& matching) {
  if (deadline_.Passed()) return Outcome::kTimeout;
  Outcome outcome = Outcome::kGaveUp;
  while (outcome == Outcome::kGaveUp && work() < work_limit) outcome = Step();
  if (outcome != Outcome::kStable) return outcome;
  matching.assign(instance_.num_couples(), kNoOption);
  for (CoupleId couple = 0; couple < instance_.num_couples(); ++couple) {
    for (OptionId id = instance_.options_begin(couple); id < instance_.options_end(couple); ++id) {
      if (learner_.Holds(encoding_.holds[id])) matching[couple] = id;
    }
  }
  return outcome;
}

Literal ProbingSearch::FilledBefore(HospitalId hospital, int32_t rank) const {
  return rank < std::ssize(instance_.list(hospital))
             ? encoding_.filled_before[instance_.entry(hospital, rank)]
             : encoding_.filled[hospital];
}

// The rungs put the cutoff ever nearer to one end of its range, so that one propagation serves
// several probes. There are none if that end is too likely to be right.
void ProbingSearch::BuildLadder(HospitalId hospital, bool loose) {
  ladder_.clear();
  int32_t least = 0;
  auto most = static_cast<int32_t>(instance_.list(hospital).size());
  while (least <= most && !learner_.IsOpen(FilledBefore(hospital, least))) ++least;
  if (least > most) return;
  while (!learner_.IsOpen(FilledBefore(hospital, most))) --most;
  const int32_t likely = std::clamp(likely_cutoffs_[hospital], least, most);
  const int32_t distance = loose ? most - likely : likely - least;
  constexpr double kLeastShareOfRange = 0.4;
  if (distance < kLeastShareOfRange * (most - least)) return;
  for (int32_t back = std::min(most_rungs_ - 1, distance / 2); back >= 0; --back) {
    ladder_.push_back(loose ? -FilledBefore(hospital, most - back)
                            : FilledBefore(hospital, least + back));
  }
}

// Stays with one end of a range for as long as whole ladders are refuted.
Outcome ProbingSearch::Step() {
  if (next_ == 2 * instance_.num_hospitals()) return EndRound();
  BuildLadder(next_ / 2, /*loose=*/next_ % 2 != 0);
  const Outcome outcome =
      ladder_.empty() ? Outcome::kGaveUp : learner_.Solve(conflicts_per_probe_, ladder_);
  if (ladder_.empty() || learner_.IsOpen(ladder_[0])) ++next_;
  return outcome;
}

// A search with no supposition is what finds a matching, and what ends a refutation.
Outcome ProbingSearch::EndRound() {
  constexpr double kShareLeftByPoorRound = 0.98;
  constexpr int32_t kHospitalsForOneMoreShare = 5;
  next_ = 0;
  if (learner_.num_open() >= kShareLeftByPoorRound * open_before_round_) {
    conflicts_per_probe_ = std::clamp<int64_t>(2 * conflicts_per_probe_, 1, INT32_MAX);
  }
  open_before_round_ = learner_.num_open();
  return learner_.Solve(1 + conflicts_per_probe_ *
                                (1 + instance_.num_hospitals() / kHospitalsForOneMoreShare));
}

}  // namespace twobody
