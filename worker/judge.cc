#include "worker/judge.h"

#include "proto/terms.h"

namespace twobody {

Judge::Judge(const v1::EngineTask& task, Board& board)
    : task_(task),
      board_(board),
      rule_(FromWire(task.shard().rule())),
      time_limit_(std::chrono::ceil<Deadline::Clock::duration>(
          std::chrono::duration<double>(std::min(task.shard().timeout_seconds(), 1e9)))) {
  deadline_.set_interrupt(&board.stop);
  deadline_.set_pulse(&board.pulse);
  judgement_.attempts.resize(task.shard().solvers_size());
}

absl::StatusOr<Judge> Judge::Make(const v1::EngineTask& task,
                                  std::span<ExternalSolver* const> externals, Board& board) {
  Judge judge(task, board);
  for (int i = 0; i < task.shard().solvers_size(); ++i) {
    const v1::SolverPlan& plan = task.shard().solvers(i);
    if (plan.external()) {
      judge.contestants_.push_back(
          {.solver = externals[i], .stream = dynamic_cast<StreamSolver*>(externals[i])});
    } else {
      TWOBODY_ASSIGN_OR_RETURN(const SolverInfo* info, FindSolver(plan.name(), plan.version()));
      std::unique_ptr<Solver> solver = info->make();
      judge.contestants_.push_back({solver.get(), info->complete, std::move(solver)});
    }
  }
  TWOBODY_ASSIGN_OR_RETURN(const SolverInfo* decider,
                           FindSolver("auto", std::max(task.shard().decider_version(), 1)));
  judge.decider_ = decider->make();
  for (const std::string& name : task.shard().measures()) {
    TWOBODY_ASSIGN_OR_RETURN(const MeasureInfo* info, FindMeasure(name));
    judge.measures_.push_back(info->make());
    judge.judgement_.measures.Add();
  }
  return judge;
}

void Judge::NeverHurry() {
  time_limit_ = {};
  deadline_ = Deadline();
}

const v1::EngineTask::Crash* Judge::CrashAt(Index index, int32_t stage) const {
  for (const v1::EngineTask::Crash& crash : task_.crashes()) {
    if (crash.stage() == stage && FromWire(crash.index()) == index) return &crash;
  }
  return nullptr;
}

void Judge::Attempt(const Member& member, int32_t stage, Solver& solver,
                    Judgement::Attempt& attempt) {
  const auto start = judgement_.finished;
  if (const auto* crash = CrashAt(member.index, stage)) {
    attempt.answer = {.outcome = Outcome::kError, .detail = crash->cause()};
  } else {
    board_.Post(member.index, stage);
    if (time_limit_.count() > 0) deadline_.set_end(start + time_limit_);
    const Question question = {member.instance, rule_, deadline_, member.names};
    if (const Findings* findings = SolveAndCheck(solver, question, checker_, attempt.answer)) {
      attempt.invalid = !findings->valid() && task_.shard().format() >= kFormatCountingInvalid;
      attempt.blocking = findings->blocking.size();
      attempt.unmatched = findings->unmatched;
      // A campaign that began without places would otherwise have them for only a part.
      if (task_.shard().format() >= kFormatWithPlaces) {
        attempt.places = TotalPlaces(member.instance, attempt.answer.matching);
      }
    }
  }
  judgement_.finished = Deadline::Clock::now();
  attempt.nanoseconds = std::chrono::nanoseconds(judgement_.finished - start).count();
}

// Only a checked matching makes it solvable, and only a complete solver makes it unsolvable.
Verdict Judge::Decide(const Member& member) {
  bool tried = false;
  bool refuted = false;
  for (size_t i = 0; i < contestants_.size(); ++i) {
    const Outcome outcome = judgement_.attempts[i].answer.outcome;
    if (outcome == Outcome::kStable) return Verdict::kSolvable;
    tried = tried || contestants_[i].complete;
    refuted = refuted || (contestants_[i].complete && outcome == Outcome::kNone);
  }
  if (!tried) {
    Attempt(member, kDeciding, *decider_, decision_);
    refuted = decision_.answer.outcome == Outcome::kNone;
    if (decision_.answer.outcome == Outcome::kStable) {
      judgement_.witness = &decision_.answer.matching;
      return Verdict::kSolvable;
    }
  }
  return refuted ? Verdict::kUnsolvable : Verdict::kUnknown;
}

void Judge::LeaveMeasuresUndecided() {
  for (v1::Measurement& measurement : judgement_.measures) {
    measurement.clear_value();
    measurement.set_undecided(true);
  }
}

void Judge::TakeMeasures(const Member& member) {
  LeaveMeasuresUndecided();
  if (judgement_.verdict == Verdict::kUnknown || CrashAt(member.index, kMeasuring) != nullptr)
    return;
  board_.Post(member.index, kMeasuring);
  const Matching* stable = judgement_.witness;
  for (const Judgement::Attempt& attempt : judgement_.attempts) {
    if (attempt.answer.outcome == Outcome::kStable) stable = &attempt.answer.matching;
  }
  for (int i = 0; i < judgement_.measures.size(); ++i) {
    if (time_limit_.count() > 0) deadline_.set_end(judgement_.finished + time_limit_);
    const auto measured = measures_[i]->Compute({member.instance, rule_, deadline_, member.names},
                                                {judgement_.verdict, stable});
    judgement_.finished = Deadline::Clock::now();
    judgement_.failure.Update(measured.status());
    if (!measured.ok()) return;
    judgement_.measures[i].set_undecided(measured->state == Measured::State::kUndecided);
    if (measured->state == Measured::State::kValue)
      judgement_.measures[i].set_value(measured->value);
  }
}

const Judgement& Judge::Examine(const Member& member) {
  judgement_.finished = Deadline::Clock::now();
  for (int32_t i = 0; i < std::ssize(contestants_); ++i) {
    Judgement::Attempt& attempt = judgement_.attempts[i];
    Attempt(member, i, *contestants_[i].solver, attempt);
    if (attempt.answer.machine_failed) {
      judgement_.failure = EnvironmentFailure("{}", attempt.answer.detail);
      return judgement_;
    }
    if (const StreamSolver* stream = contestants_[i].stream)
      attempt.nanoseconds = stream->latest_time().count();
  }
  judgement_.witness = nullptr;
  judgement_.verdict = Decide(member);
  judgement_.promise =
      member.promise_rule.value_or(rule_) == rule_ ? member.promise : Promise::kNone;
  judgement_.missed = std::ranges::any_of(judgement_.attempts, [&](const auto& attempt) {
    return IsMiss(judgement_.verdict, attempt.answer.outcome);
  });
  if (!measures_.empty()) TakeMeasures(member);
  return judgement_;
}

const Judgement& Judge::AllErrors() {
  judgement_ = {.attempts = std::vector<Judgement::Attempt>(contestants_.size()),
                .measures = std::move(judgement_.measures)};
  // A user's program never saw the instance. For ours, the error is what has the shard audited.
  for (size_t i = 0; i < contestants_.size(); ++i) {
    if (!contestants_[i].built_in) judgement_.attempts[i].answer.outcome = Outcome::kSkipped;
  }
  LeaveMeasuresUndecided();
  return judgement_;
}

}  // namespace twobody
