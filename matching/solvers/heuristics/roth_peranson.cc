#include "matching/solvers/heuristics/roth_peranson.h"

#include <algorithm>

#include "matching/base/random.h"
#include "matching/solvers/proposals/deferred_acceptance.h"
#include "matching/solvers/table.h"

namespace twobody {

void RothPeransonSolver::Solve(const Question& question, Answer& answer) {
  order_.clear();
  for (CoupleId couple = 0; couple < question.instance.num_couples(); ++couple) {
    if (!question.instance.is_single(couple)) order_.push_back(couple);
  }
  answer.steps = 0;
  const int orders = order_.size() > 1 ? orders_ : 1;
  for (int attempt = 0; attempt < orders; ++attempt) {
    if (attempt > 0) Random(/*seed=*/1999, attempt).Shuffle(order_);
    answer.outcome = TryOrder(question);
    answer.steps += seating_.moves();
    if (answer.outcome == Outcome::kStable || answer.outcome == Outcome::kTimeout) break;
  }
  answer.matching = seating_.matching();
}

Outcome RothPeransonSolver::TryOrder(const Question& question) {
  const Instance& instance = question.instance;
  seating_.Reset(instance, AcceptanceOf(edition_, question.rule));
  if (!MatchSingles(instance, question.deadline, seating_)) return Outcome::kTimeout;
  applicants_.Reset(instance.num_couples());
  hospitals_.Reset(instance.num_hospitals());
  joined_.assign(instance.num_couples(), 1);
  for (const CoupleId couple : order_) joined_[couple] = 0;
  for (const CoupleId couple : order_) {
    joined_[couple] = 1;
    applicants_.Push(couple);
    if (const Outcome outcome = Settle(question); outcome != Outcome::kStable) return outcome;
  }
  return Outcome::kStable;
}

// Empties both stacks, after which nobody who has joined blocks.
Outcome RothPeransonSolver::Settle(const Question& question) {
  const Instance& instance = question.instance;
  loops_.Restart(instance.num_couples());
  while (!applicants_.empty() || !hospitals_.empty()) {
    int64_t work = 1;
    if (applicants_.empty()) {
      const HospitalId hospital = hospitals_.Pop();
      work += std::ssize(instance.list(hospital));
      Recall(instance, hospital);
    } else {
      const CoupleId couple = applicants_.Pop();
      work += std::ssize(instance.options(couple));
      Propose(instance, couple);
    }
    if (question.deadline.Poll(work)) return Outcome::kTimeout;
    if (StateCameBack()) return Outcome::kLooped;
    if (seating_.moves() > MoveLimit(instance)) return Outcome::kGaveUp;
  }
  return Outcome::kStable;
}

void RothPeransonSolver::Propose(const Instance& instance, CoupleId couple) {
  const OptionId id = seating_.BestAccepted(couple);
  if (id == kNoOption) return;
  const Upheaval& upheaval = TakeAs(edition_, seating_, couple, id);
  for (const CoupleId bumped : upheaval.bumped()) applicants_.Push(bumped);
  for (const auto& vacancy : upheaval.vacated()) {
    if (!vacancy.displaced) hospitals_.Push(vacancy.hospital);
  }
  // Under mm, a hospital that takes both partners may have lowered its bar for the worse one.
  if (edition_ == Edition::kVersion1 && instance.option(id).together()) {
    hospitals_.Push(instance.option(id).hospital[0]);
  }
}

// The hospital's favourite ends on top.
void RothPeransonSolver::Recall(const Instance& instance, HospitalId hospital) {
  const auto list = instance.list(hospital);
  for (auto rank = std::min<int64_t>(std::ssize(list) - 1, seating_.bar(hospital)); rank >= 0;
       --rank) {
    const CoupleId couple = CoupleOf(list[rank]);
    if (joined_[couple] != 0 && seating_.BestAcceptedVia(list[rank], hospital) != kNoOption) {
      applicants_.Push(couple);
    }
  }
}

bool RothPeransonSolver::StateCameBack() {
  const auto applicants = applicants_.items();
  const auto hospitals = hospitals_.items();
  const uint64_t fingerprint =
      seating_.fingerprint() + (applicants.size() << 32) + hospitals.size();
  return loops_.CameBack(fingerprint, [&](LoopDetector::State& state) {
    state = seating_.matching();
    state.insert(state.end(), applicants.begin(), applicants.end());
    state.push_back(-1);
    state.insert(state.end(), hospitals.begin(), hospitals.end());
  });
}

constexpr SolverInfo kRothPeransonSolverVersion1 = {
    .name = "roth-peranson",
    .summary =
        "Not as published: hospitals accept a couple by the campaign's rule, so under mm a couple "
        "can bump a student who ranks above its worse partner, and the solver loops more often",
    .version = 1,
    .complete = false,
    .make = MakeBuiltInSolver<RothPeransonSolver, RothPeransonSolver::kOrders, Edition::kVersion1>};

const SolverInfo kRothPeransonSolver = {
    .name = "roth-peranson",
    .summary = "Roth and Peranson's heuristic: couples join one at a time",
    .version = 2,
    .complete = false,
    .make = MakeBuiltInSolver<RothPeransonSolver>,
    .earlier = &kRothPeransonSolverVersion1};

}  // namespace twobody
