#include "matching/solvers/sat/sat_search.h"

#include <cadical.hpp>
#include <cstdlib>
#include <mutex>

namespace twobody {

int32_t CountUnmatched(const Instance& instance, const Matching& matching) {
  int32_t unmatched = instance.num_students();
  for (StudentId student = 0; student < 2 * instance.num_couples(); ++student) {
    if (HospitalOf(instance, matching, student) != kNoHospital) --unmatched;
  }
  return unmatched;
}

class SatSearch::Engine final : CaDiCaL::Terminator {
 public:
  explicit Engine(Deadline& deadline) : deadline_(deadline) {
    // Undoes what CADICAL_* variables have set, which would change the matching found.
    solver_.configure("default");
    solver_.set("quiet", 1);
    // Nearly every option is not held.
    solver_.set("phase", 0);
    solver_.set("lucky", 0);
    solver_.connect_terminator(this);
  }

  // With this one set, CaDiCaL writes a file and aborts at its second solver, and no option says
  // otherwise.
  static void ForgetTraceVariable() {
    static std::once_flag once;
    std::call_once(once, [] {
      for (const char* name : {"CADICAL_API_TRACE", "CADICALAPITRACE"}) unsetenv(name);
    });
  }

  Outcome Solve(Formula& formula, Literal assumption) {
    if (deadline_.Passed()) return Outcome::kTimeout;
    solver_.reserve(formula.num_variables());
    for (const Literal literal : formula.TakeClauses()) {
      solver_.add(literal);
      if (literal == 0 && deadline_.Poll()) return Outcome::kTimeout;
    }
    if (assumption != Formula::kTrue) solver_.assume(assumption);
    constexpr int kSatisfiable = 10;
    constexpr int kUnsatisfiable = 20;
    const int result = solver_.solve();
    if (result == kSatisfiable) return Outcome::kStable;
    return result == kUnsatisfiable ? Outcome::kNone : Outcome::kTimeout;
  }

  bool Holds(Literal variable) { return solver_.val(variable) > 0; }

 private:
  bool terminate() override { return deadline_.Passed(); }

  Deadline& deadline_;
  CaDiCaL::Solver solver_;
};

SatSearch::SatSearch(const Question& question, int32_t max_blocking, EncodingSettings settings)
    : question_(question), formula_(question.deadline) {
  settings.allow_blocking = max_blocking > 0;
  encoding_ = Encode(question.instance, question.rule, settings, formula_);
  if (max_blocking > 0 && max_blocking < question.instance.num_options()) {
    formula_.Require({-formula_.Count(encoding_.blocks, max_blocking + 1).back()});
  }
  Engine::ForgetTraceVariable();
  engine_ = std::make_unique<Engine>(question.deadline);
}

SatSearch::~SatSearch() = default;

Outcome SatSearch::Find(Matching& matching, int32_t max_unmatched) {
  const Outcome outcome = engine_->Solve(formula_, AtMostUnmatched(max_unmatched));
  if (outcome != Outcome::kStable) return outcome;
  const Instance& instance = question_.instance;
  matching.assign(instance.num_couples(), kNoOption);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      if (engine_->Holds(encoding_.holds[id])) matching[couple] = id;
    }
  }
  return outcome;
}

std::vector<OptionId> SatSearch::Excused() {
  std::vector<OptionId> excused;
  for (OptionId id = 0; id < std::ssize(encoding_.blocks); ++id) {
    if (engine_->Holds(encoding_.blocks[id])) excused.push_back(id);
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
