#include "matching/solvers/heuristics/kpr.h"

#include "matching/solvers/proposals/deferred_acceptance.h"
#include "matching/solvers/table.h"

namespace twobody {

void KprSolver::Solve(const Question& question, Answer& answer) {
  answer.outcome = Run(question);
  answer.matching = seating_.matching();
  answer.steps = seating_.moves();
}

Outcome KprSolver::Run(const Question& question) {
  const Instance& instance = question.instance;
  seating_.Reset(instance, AcceptanceOf(edition_, question.rule));
  if (!MatchSingles(instance, question.deadline, seating_)) return Outcome::kTimeout;
  for (Queue& queue : queues_) {
    queue.items.clear();
    queue.next = 0;
  }
  queued_.assign(instance.num_couples(), 0);
  resume_.resize(instance.num_couples());
  loops_.Restart(instance.num_couples());
  for (first_round_ = true;; first_round_ = false) {
    for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
      resume_[couple] = instance.options_begin(couple);
      if (!first_round_ || !instance.is_single(couple)) Enqueue(instance, couple);
    }
    const int64_t moves_before = seating_.moves();
    if (const Outcome outcome = EmptyQueues(question); outcome != Outcome::kStable) return outcome;
    if (seating_.moves() == moves_before) return Outcome::kStable;
  }
}

// Empties the couples' queue, then the singles', and so on until both are empty.
Outcome KprSolver::EmptyQueues(const Question& question) {
  const Instance& instance = question.instance;
  for (int turn = 0; !queues_[0].empty() || !queues_[1].empty(); turn ^= 1) {
    Queue& queue = queues_[turn];
    while (!queue.empty()) {
      const CoupleId couple = queue.items[queue.next++];
      const int64_t moves_before = seating_.moves();
      Apply(instance, couple);
      if (question.deadline.Poll(1 + std::ssize(instance.options(couple)))) {
        return Outcome::kTimeout;
      }
      // The first round only goes down the lists, and every loop has a move in it.
      if (first_round_ || seating_.moves() == moves_before) continue;
      if (StateCameBack(turn)) return Outcome::kLooped;
      if (seating_.moves() > MoveLimit(instance)) return Outcome::kGaveUp;
    }
    queue.items.clear();
    queue.next = 0;
  }
  return Outcome::kStable;
}

inline void KprSolver::Enqueue(const Instance& instance, CoupleId couple) {
  if (queued_[couple] != 0) return;
  queued_[couple] = 1;
  queues_[instance.is_single(couple) ? 1 : 0].items.push_back(couple);
}

inline void KprSolver::Apply(const Instance& instance, CoupleId couple) {
  queued_[couple] = 0;
  const OptionId id = seating_.BestAccepted(couple, resume_[couple]);
  if (id == kNoOption) return;
  if (first_round_) resume_[couple] = id + 1;
  const Upheaval& upheaval = TakeAs(edition_, seating_, couple, id);
  for (size_t i = 0; i < upheaval.bumped().size(); ++i) {
    const CoupleId bumped = upheaval.bumped()[i];
    if (first_round_ && edition_ == Edition::kVersion1) resume_[bumped] = upheaval.lost(i) + 1;
    Enqueue(instance, bumped);
  }
}

bool KprSolver::StateCameBack(int turn) {
  return loops_.CameBack(seating_.fingerprint(), [&](LoopDetector::State& state) {
    state = seating_.matching();
    for (const Queue& queue : queues_) {
      state.insert(state.end(), queue.items.begin() + queue.next, queue.items.end());
      state.push_back(-1 - turn);
    }
  });
}

constexpr SolverInfo kKprSolverVersion1 = {
    .name = "kpr",
    .summary =
        "Not as published: hospitals accept a couple by the campaign's rule, and a single who is "
        "first bumped by a couple goes on from the option lost, not from the top of the list",
    .version = 1,
    .complete = false,
    .make = MakeBuiltInSolver<KprSolver, Edition::kVersion1>};

const SolverInfo kKprSolver = {
    .name = "kpr",
    .summary = "Kojima, Pathak and Roth's sequential deferred acceptance",
    .version = 2,
    .complete = false,
    .make = MakeBuiltInSolver<KprSolver>,
    .earlier = &kKprSolverVersion1};

}  // namespace twobody
