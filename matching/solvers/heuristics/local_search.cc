#include "matching/solvers/heuristics/local_search.h"

#include <algorithm>
#include <utility>

#include "matching/solvers/heuristics/tied_pairs.h"
#include "matching/solvers/proposals/deferred_acceptance.h"

namespace twobody {

Outcome LocalSearch::Run(const Question& question, int64_t most_offers) {
  const Instance& instance = question.instance;
  instance_ = &instance;
  deadline_ = &question.deadline;
  seating_.Reset(instance, question.rule);
  if (!seating_.SeatSinglesInRounds(question.deadline)) return Outcome::kTimeout;
  random_ = Random(/*seed=*/0);
  episode_ = most_rests_ = 0;
  offers_left_ = most_offers;
  pending_.assign(instance.num_couples(), 0);
  applicants_.assign(instance.num_couples(), {});
  hospitals_.Reset(instance.num_hospitals());
  joining_.clear();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (instance.is_single(couple)) continue;
    joining_.push_back(couple);
    pending_[couple] = 1;
  }
  for (size_t next = 0; next < joining_.size();) {
    const Outcome outcome = RunEpisode(joining_[next++]);
    if (outcome != Outcome::kStable) return outcome;
  }
  return TieLetsPairBlock(instance, question.rule, matching()) ? Outcome::kGaveUp
                                                               : Outcome::kStable;
}

// Says kStable once only pending couples block.
Outcome LocalSearch::RunEpisode(CoupleId first) {
  // The larger the instance, the more a success saves.
  const int32_t patience = std::min(instance_->num_options() / 64, 100);
  ++episode_;
  bumped_couples_.assign(1, first);
  while (!bumped_couples_.empty() || !hospitals_.empty()) {
    if (bumped_couples_.empty()) {
      Review(hospitals_.Pop());
    } else {
      const CoupleId couple = bumped_couples_.back();
      bumped_couples_.pop_back();
      Propose(couple);
    }
    if (deadline_->Poll()) return Outcome::kTimeout;
    if (most_rests_ > patience || offers_left_ < 0 ||
        seating_.moves() > MoveLimit(*instance_) / 4) {
      return Outcome::kGaveUp;
    }
  }
  return Outcome::kStable;
}

void LocalSearch::Propose(CoupleId couple) {
  constexpr int kCalmTurns = 2;
  Applicant& applicant = applicants_[couple];
  if (std::exchange(applicant.episode, episode_) != episode_) applicant.turns = 0;
  deadline_->Poll(std::ssize(instance_->options(couple)));
  OptionId id = seating_.BestAccepted(couple);
  if (++applicant.turns > kCalmTurns && id != kNoOption && random_.Below(2) == 0) {
    id = PassOver(couple, id);
    joining_.push_back(couple);
    most_rests_ = std::max<int32_t>(most_rests_, ++applicant.rests);
  } else {
    pending_[couple] = 0;
  }
  if (id != kNoOption) Move(couple, id);
}

// The next accepted option that sends a random partner somewhere else; now and then, a later one.
OptionId LocalSearch::PassOver(CoupleId couple, OptionId best) {
  OptionId id = best;
  do {
    const int side = random_.Below(2);
    const HospitalId avoided = instance_->option(id).hospital[side];
    while (id != kNoOption && instance_->option(id).hospital[side] == avoided) {
      id = seating_.BestAccepted(couple, id + 1);
    }
  } while (id != kNoOption && random_.Below(3) == 0);
  return id;
}

void LocalSearch::Review(HospitalId hospital) {
  const auto list = instance_->list(hospital);
  for (int32_t rank = 0; rank < std::ssize(list) && rank <= seating_.bar(hospital); ++rank) {
    if (deadline_->Poll()) return;
    const CoupleId couple = CoupleOf(list[rank]);
    if (pending_[couple] != 0) continue;
    --offers_left_;
    const OptionId id = seating_.BestAcceptedVia(list[rank], hospital);
    if (id != kNoOption) Move(couple, id);
  }
}

// Bumped singles go on down their lists at once. If a better option has opened meanwhile, its
// hospital is due for review.
void LocalSearch::Move(CoupleId couple, OptionId id) {
  bumped_singles_.clear();
  Take(couple, id);
  while (!bumped_singles_.empty() && !deadline_->Poll()) {
    const auto [single, from] = bumped_singles_.back();
    bumped_singles_.pop_back();
    const OptionId next = seating_.BestAccepted(single, from);
    if (next != kNoOption) Take(single, next);
  }
}

void LocalSearch::Take(CoupleId couple, OptionId id) {
  const Upheaval& upheaval = seating_.Take(couple, id);
  for (const auto& vacancy : upheaval.vacated()) {
    if (!vacancy.displaced) hospitals_.Push(vacancy.hospital);
  }
  if (instance_->option(id).together()) hospitals_.Push(instance_->option(id).hospital[0]);
  for (size_t i = 0; i < upheaval.bumped().size(); ++i) {
    const CoupleId bumped = upheaval.bumped()[i];
    if (instance_->is_single(bumped)) {
      bumped_singles_.push_back({bumped, upheaval.lost(i) + 1});
    } else if (std::exchange(pending_[bumped], 1) == 0) {
      bumped_couples_.push_back(bumped);
    }
  }
}

}  // namespace twobody
