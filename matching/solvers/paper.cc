#include "matching/solvers/paper.h"

#include "matching/solvers/table.h"

namespace twobody {

void PaperSolver::Solve(const Question& question, Answer& answer) {
  instance_ = &question.instance;
  deadline_ = &question.deadline;
  seating_.Reset(*instance_, question.rule);
  hospitals_.Reset(*instance_);
  couples_.clear();
  waiting_.assign(instance_->num_couples(), 1);
  if (trace_ != nullptr) *trace_ = {};

  answer.outcome = Outcome::kStable;
  for (newest_ = 0; newest_ < instance_->num_couples() && answer.outcome == Outcome::kStable;
       ++newest_) {
    answer.outcome = RunIteration();
  }
  answer.matching = seating_.matching();
  answer.steps = seating_.moves();
  if (trace_ == nullptr) return;
  trace_->halted = answer.outcome == Outcome::kStable;
  if (answer.outcome == Outcome::kLooped) EndAtFirstRepeat(loops_.period(), *trace_);
}

// Says kStable if the iteration ends.
Outcome PaperSolver::RunIteration() {
  Wait(newest_);
  loops_.Restart(instance_->num_couples());
  for (int step = 2;; step = couples_.empty() ? 4 : 3) {
    const PaperMove move = step == 4 ? HospitalProposes() : CoupleProposes();
    if (trace_ != nullptr) Record(step, move);
    if (deadline_->Poll()) return Outcome::kTimeout;
    if (couples_.empty() && hospitals_.size() == 0) return Outcome::kStable;
    if (StateCameBack()) return Outcome::kLooped;
  }
}

inline PaperMove PaperSolver::CoupleProposes() {
  const CoupleId couple = couples_.back();
  const OptionId best = seating_.BestAccepted(couple);
  deadline_->Poll(std::ssize(instance_->options(couple)));
  for (int side = 0; side < 2 && best != kNoOption && hospitals_.size() > 0; ++side) {
    const Option& option = instance_->option(best);
    const HospitalId hospital = option.hospital[side];
    if (hospital == kNoHospital || !hospitals_.HasPostLastHeldBy(hospital, couple)) continue;
    const PaperMove move = Offer(hospital, option.rank[side]);
    if (move.option != kNoOption) return move;
  }
  couples_.pop_back();
  waiting_[couple] = 0;
  if (best != kNoOption) Move(couple, best);
  return {.couple = couple, .option = best};
}

inline PaperMove PaperSolver::HospitalProposes() {
  const HospitalId hospital = hospitals_.top();
  const PaperMove move = Offer(hospital, std::ssize(instance_->list(hospital)));
  // Otherwise the move has filled the post.
  if (move.option == kNoOption) hospitals_.Remove(hospital);
  return move;
}

// Goes down the hospital's list, as far as `end_rank`, until a student accepts.
PaperMove PaperSolver::Offer(HospitalId hospital, int32_t end_rank) {
  deadline_->Poll(end_rank);
  for (const StudentId student : instance_->list(hospital).first(end_rank)) {
    const CoupleId couple = CoupleOf(student);
    if (waiting_[couple] != 0) continue;
    const OptionId id = seating_.BestAcceptedVia(student, hospital);
    if (id == kNoOption) continue;
    Move(couple, id);
    return {.couple = couple, .option = id, .proposer = hospital};
  }
  return {.proposer = hospital};
}

inline void PaperSolver::Wait(CoupleId couple) {
  couples_.push_back(couple);
  waiting_[couple] = 1;
}

inline void PaperSolver::Move(CoupleId couple, OptionId id) {
  const Upheaval& upheaval = seating_.Take(couple, id);
  for (const CoupleId bumped : upheaval.bumped()) Wait(bumped);
  for (const auto& vacancy : upheaval.vacated()) hospitals_.Push(vacancy.hospital, vacancy.holder);
  for (const HospitalId hospital : instance_->option(id).hospital) {
    if (hospital != kNoHospital) hospitals_.Remove(hospital);
  }
}

inline bool PaperSolver::StateCameBack() {
  const uint64_t fingerprint =
      seating_.fingerprint() + (couples_.size() << 32) + static_cast<uint64_t>(hospitals_.size());
  return loops_.CameBack(fingerprint, [&](LoopDetector::State& state) {
    state = seating_.matching();
    state.push_back(hospitals_.size());
    state.insert(state.end(), couples_.begin(), couples_.end());
    hospitals_.ForEach([&](HospitalId hospital, CoupleId holder) {
      state.push_back(hospital);
      state.push_back(holder);
    });
  });
}

void PaperSolver::Record(int step, const PaperMove& move) {
  PaperTrace::Row& row =
      trace_->rows.emplace_back(PaperTrace::Row{newest_ + 1, step, move, {.couples = couples_}});
  row.state.matching_fingerprint = seating_.fingerprint();
  hospitals_.ForEach([&](HospitalId hospital, CoupleId holder) {
    row.state.hospitals.push_back(hospital);
    row.state.last_holders.push_back(holder);
  });
  deadline_->Poll(std::ssize(couples_) + hospitals_.size());
}

const SolverInfo kPaperSolver = {.name = "paper",
                                 .summary = "The algorithm of Bianco, Hartke and Larimer",
                                 .version = 1,
                                 .complete = false,
                                 .make = MakeBuiltInSolver<PaperSolver>};

}  // namespace twobody
