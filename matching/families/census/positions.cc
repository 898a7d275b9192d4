// A position has members if no symmetry of its skeleton maps its lists to an earlier position's.
// When one does, that was decided by the first few couples, and so every position that starts with
// the same lists is passed over at once.
#include "matching/families/census/positions.h"

#include <algorithm>
#include <span>
#include <utility>

namespace twobody::census {
namespace {

constexpr int kNoCoupleToAdvance = -1;

}  // namespace

PositionWalk::PositionWalk(const Plan& plan) : plan_(plan), num_couples_(plan.size().couples) {
  layout_.couples = num_couples_;
  layout_.hospitals = plan.size().hospitals;
}

void PositionWalk::Start(IndexRange range) {
  range_ = range;
  end_ = std::min(range.end.position, plan_.positions());
  if (range.end.offset > 0 && end_ < plan_.positions()) ++end_;
  started_ = false;
  Seek(range.begin.position);
}

bool PositionWalk::Next() {
  if (std::exchange(started_, true) && position_ < end_) Advance(num_couples_ - 1);
  while (position_ < end_) {
    if (plan_.size().limits_options() && SkipIfTooManyOptions()) continue;
    const int couple = FindCoupleToAdvance();
    if (couple == kNoCoupleToAdvance) {
      FillLayout();
      return true;
    }
    Advance(couple);
  }
  return false;
}

void PositionWalk::Enter(const Plan::Stretch& stretch) {
  stretch_ = &stretch;
  moves_.clear();
  for (const SkeletonSymmetry& symmetry : SymmetriesOf(stretch.skeleton, plan_.size())) {
    moves_.push_back({.symmetry = symmetry});
  }
  // The identity can only matter to a couple whose shared hospitals do not tell its partners apart.
  if (num_couples_ > 1 && !plan_.size().together) moves_.erase(moves_.begin());

  uint64_t stride = 1;
  for (int number = num_couples_ - 1; number >= 0; --number) {
    Couple& couple = couples_[number];
    couple.neighbours = NeighboursOf(stretch.skeleton, number, plan_.size());
    couple.lists = &stretch.tables[number]->lists;
    couple.stride = std::exchange(stride, stride * couple.lists->size());
  }
  images_.clear();
  for (int number = 0; number < num_couples_; ++number) {
    Couple& couple = couples_[number];
    couple.images_begin = images_.size();
    couple.renumberings.clear();
    for (Move& move : moves_) {
      const Renumbering renumbering = RenumberingOf(move.symmetry, number);
      const size_t place =
          std::ranges::find(couple.renumberings, renumbering) - couple.renumberings.begin();
      if (place == couple.renumberings.size()) couple.renumberings.push_back(renumbering);
      move.from[move.symmetry.couple[number]] = number;
      move.image[move.symmetry.couple[number]] = couple.images_begin + place;
    }
    images_.resize(images_.size() + couple.renumberings.size());
  }
}

Renumbering PositionWalk::RenumberingOf(const SkeletonSymmetry& symmetry, int couple) const {
  const Neighbours& from = couples_[couple].neighbours;
  const Neighbours& to = couples_[symmetry.couple[couple]].neighbours;
  Renumbering renumbering(from.shared);
  for (int i = plan_.size().first_number(); i < from.shared; ++i) {
    renumbering.number[i] =
        static_cast<uint8_t>(std::find(to.hospital.begin() + plan_.size().first_number(),
                                       to.hospital.end(), symmetry.hospital[from.hospital[i]]) -
                             to.hospital.begin());
  }
  return renumbering;
}

void PositionWalk::Seek(uint64_t position) {
  // Entering a stretch takes long if its graph has many symmetries.
  while (plan_.size().limits_options() && position < end_ &&
         plan_.StretchOf(position).least_options > plan_.size().options) {
    position = plan_.StretchOf(position).end;
  }
  position_ = position;
  if (position >= end_) return;
  if (const Plan::Stretch& stretch = plan_.StretchOf(position); &stretch != stretch_) {
    Enter(stretch);
  }
  for (Couple& couple : std::span(couples_).first(num_couples_)) {
    SetDigit(couple, (position - stretch_->begin) / couple.stride % couple.lists->size());
  }
}

void PositionWalk::SetDigit(Couple& couple, size_t digit) {
  couple.digit = digit;
  couple.list = (*couple.lists)[digit];
  ListCode* image = images_.data() + couple.images_begin;
  for (const Renumbering& renumbering : couple.renumberings) {
    *image++ = NormalList(couple.list, renumbering);
  }
}

// To the first position at which this couple, or one before it, has another list.
void PositionWalk::Advance(int couple) {
  Couple& moving = couples_[couple];
  if (couple == num_couples_ - 1 && moving.digit + 1 < moving.lists->size()) {
    ++position_;
    SetDigit(moving, moving.digit + 1);
  } else {
    Seek(position_ + moving.stride - (position_ - stretch_->begin) % moving.stride);
  }
}

// A table's lists only get longer. So once a couple's list takes the position past the limit, the
// couple before it must move on.
bool PositionWalk::SkipIfTooManyOptions() {
  for (int number = 0, least = num_couples_; number < num_couples_; ++number) {
    least += LengthOf(couples_[number].list) - 1;
    if (least <= plan_.size().options) continue;
    if (number == 0) {
      Seek(stretch_->end);
    } else {
      Advance(number - 1);
    }
    return true;
  }
  return false;
}

// If the position is not the earliest with its lists: the last couple whose list that rests on.
int PositionWalk::FindCoupleToAdvance() {
  fixing_.clear();
  for (const Move& move : moves_) {
    int to = 0;
    while (to < num_couples_ && images_[move.image[to]] == couples_[to].list) ++to;
    if (to == num_couples_) {
      fixing_.push_back(&move);
    } else if (images_[move.image[to]] < couples_[to].list) {
      return *std::max_element(move.from.begin(), move.from.begin() + to + 1);
    }
  }
  return kNoCoupleToAdvance;
}

void PositionWalk::FillLayout() {
  for (int number = 0; number < num_couples_; ++number) {
    const Couple& couple = couples_[number];
    const int length = layout_.length[number] = LengthOf(couple.list);
    for (int option = 0; option < length; ++option) {
      for (const int side : {0, 1}) {
        const int own = HospitalIn(couple.list, length - 1 - option, side);
        layout_.options[number][option][side] =
            own == kNowhere ? kNowhere : couple.neighbours.hospital[own];
      }
    }
  }
  layout_.symmetries.clear();
  for (const Move* move : fixing_) AddSymmetries(*move, 0, {}, true);
  layout_.Complete();
}

// Works out what the move does to the partners and leaves of the couples from `number` on. A list
// that reads the same with its partners swapped gives two ways.
void PositionWalk::AddSymmetries(const Move& move, int number, Symmetry symmetry, bool identity) {
  if (number == num_couples_) {
    if (!identity) layout_.symmetries.push_back(symmetry);
    return;
  }
  const int target = move.symmetry.couple[number];
  const Couple& from = couples_[number];
  const Couple& to = couples_[target];
  const Renumbering of_shared = RenumberingOf(move.symmetry, number);
  for (const int swapped : {0, 1}) {
    Renumbering renumbering = of_shared;
    if (renumbering.Apply(swapped == 1 ? WithPartnersSwapped(from.list) : from.list) != to.list)
      continue;
    bool stays = target == number && swapped == 0;
    for (int i = plan_.size().first_number(); i < from.neighbours.shared + from.neighbours.leaves;
         ++i) {
      const uint8_t hospital = from.neighbours.hospital[i];
      symmetry.hospital[hospital] = to.neighbours.hospital[renumbering.number[i]];
      stays = stays && symmetry.hospital[hospital] == hospital;
    }
    symmetry.student[StudentOf(number, 0)] = StudentOf(target, swapped);
    symmetry.student[StudentOf(number, 1)] = StudentOf(target, 1 - swapped);
    AddSymmetries(move, number + 1, symmetry, identity && stays);
  }
}

}  // namespace twobody::census
