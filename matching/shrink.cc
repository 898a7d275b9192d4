#include "matching/shrink.h"

#include <algorithm>
#include <utility>

#include "matching/checker.h"
#include "matching/shrink/cuts.h"
#include "matching/solvers/auto.h"
#include "matching/solvers/exact.h"

namespace twobody {
namespace {

class Shrinker {
 public:
  Shrinker(NamedInstance named, const ShrinkSettings& settings)
      : settings_(settings), result_{std::move(named), Outcome::kNone, true, 0} {
    deadline_.set_interrupt(settings.interrupt);
  }

  absl::StatusOr<Shrunk> Run() && {
    TWOBODY_RETURN_IF_ERROR(Begin());
    for (int64_t before = -1; before != removals_ && !Stopped();) {
      before = removals_;
      result_.minimal = true;
      for (const CutKind kind :
           {CutKind::kCouples, CutKind::kHospitals, CutKind::kOptions, CutKind::kEntries}) {
        RemoveRuns(kind);
      }
      RemovePosts();
    }
    TWOBODY_RETURN_IF_ERROR(machine_);
    if (Stopped()) result_.minimal = false;
    return std::move(result_);
  }

 private:
  const Instance& instance() const { return result_.named.instance; }
  bool Stopped() const {
    return deadline_.interrupted() || !machine_.ok() || Deadline::Clock::now() >= settings_.end;
  }

  Question Ask(const NamedInstance& named) {
    deadline_.set_seconds(settings_.seconds);
    deadline_.set_end(std::min(deadline_.end(), settings_.end));
    return {named.instance, settings_.rule, deadline_, &named.names};
  }

  Outcome OutcomeOf(Solver& solver, const NamedInstance& named) {
    SolveAndCheck(solver, Ask(named), checker_, answer_);
    if (answer_.machine_failed) machine_ = EnvironmentFailure("{}", answer_.detail);
    return answer_.outcome;
  }

  void NoteAnswer() {
    result_.detail = answer_.detail;
    result_.matching = answer_.matching;
  }

  absl::Status Begin() {
    const Outcome verdict = OutcomeOf(decider_, result_.named);
    if (verdict != Outcome::kStable && verdict != Outcome::kNone) {
      return absl::DeadlineExceededError("the exact solver did not settle the instance in time.");
    }
    if (settings_.solver == nullptr) {
      if (verdict == Outcome::kStable) {
        return BadInput(
            "it has a stable matching under {}, so there is nothing to keep. To keep a solver's "
            "failure on it, name the solver with --solver.",
            WordFor(settings_.rule));
      }
      Keep(NamedInstance(result_.named));
      return absl::OkStatus();
    }
    if (verdict == Outcome::kNone) {
      return BadInput(
          "it has no stable matching under {}, so no solver can miss one. Leave out --solver to "
          "keep it unsolvable.",
          WordFor(settings_.rule));
    }
    result_.outcome = OutcomeOf(*settings_.solver, result_.named);
    TWOBODY_RETURN_IF_ERROR(machine_);
    if (result_.outcome == Outcome::kTimeout && Stopped()) {
      return absl::DeadlineExceededError("the solver was stopped before it had answered.");
    }
    NoteAnswer();
    if (IsMiss(Verdict::kSolvable, result_.outcome)) return absl::OkStatus();
    return BadInput(
        "the solver's outcome is {}, so there is no miss to keep. Give an instance that it misses, "
        "in the order and under the rule in which it does.",
        WordFor(result_.outcome));
  }

  // An unsolvable instance is at once cut down to the component that makes it so.
  void Keep(NamedInstance&& named) {
    result_.named = std::move(named);
    ++removals_;
    if (settings_.solver == nullptr &&
        exact_.SolveByComponents(Ask(result_.named), answer_.matching) == Outcome::kNone) {
      NamedInstance component = WithOnlyComponent(result_.named, exact_.Obstruction());
      // With ties, the component may differ from these lists by more than removals.
      if (!instance().has_ties() || OutcomeOf(decider_, component) == Outcome::kNone) {
        result_.named = std::move(component);
      }
    }
    if (settings_.on_progress) settings_.on_progress(instance());
  }

  bool Try(NamedInstance candidate) {
    ++result_.trials;
    const Outcome verdict = OutcomeOf(decider_, candidate);
    if (verdict == Outcome::kTimeout) result_.minimal = false;
    const bool holds = settings_.solver == nullptr
                           ? verdict == Outcome::kNone
                           : verdict == Outcome::kStable &&
                                 OutcomeOf(*settings_.solver, candidate) == result_.outcome;
    // An interrupted solver looks like one that ran out of time.
    if (!holds || Stopped()) return false;
    if (settings_.solver != nullptr) NoteAnswer();
    Keep(std::move(candidate));
    return true;
  }

  void RemoveRuns(CutKind kind) {
    for (int32_t length = CountOfKind(instance(), kind); length > 0;) {
      length = (std::min(length, CountOfKind(instance(), kind)) + 1) / 2;
      for (int32_t begin = 0; begin < CountOfKind(instance(), kind);) {
        if (Stopped()) return;
        const int32_t end = std::min(begin + length, CountOfKind(instance(), kind));
        if (!Try(WithoutRange(result_.named, kind, begin, end))) begin = end;
      }
      if (length == 1) return;
    }
  }

  void RemovePosts() {
    for (HospitalId hospital = 0; hospital < instance().num_hospitals(); ++hospital) {
      for (int32_t posts = instance().quota(hospital); posts > 0 && !Stopped();) {
        const bool removed =
            Try(WithQuota(result_.named, hospital, instance().quota(hospital) - posts));
        if (hospital >= instance().num_hospitals()) return;
        posts = std::min(removed ? posts : posts / 2, instance().quota(hospital));
      }
    }
  }

  const ShrinkSettings& settings_;
  Shrunk result_;
  int64_t removals_ = 0;
  Deadline deadline_;
  AutoSolver decider_;
  ExactSolver exact_;
  Checker checker_;
  Answer answer_;
  absl::Status machine_;
};

}  // namespace

absl::StatusOr<Shrunk> Shrink(NamedInstance named, const ShrinkSettings& settings) {
  return Shrinker(std::move(named), settings).Run();
}

}  // namespace twobody
