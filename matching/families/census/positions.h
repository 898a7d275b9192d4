#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "matching/families/census/layout.h"
#include "matching/families/census/lists.h"
#include "matching/families/census/plan.h"
#include "matching/families/family.h"

namespace twobody::census {

// Goes through the positions that have members, within a range.
class PositionWalk {
 public:
  // `plan` outlives the walk.
  explicit PositionWalk(const Plan& plan);

  // Takes about as long wherever the range begins.
  void Start(IndexRange range);
  // Moves to the next such position, if there is one.
  bool Next();

  uint64_t position() const { return position_; }
  const Layout& layout() const { return layout_; }
  // The part of the range in this position, if it has `offsets` offsets. May be empty.
  uint64_t begin_offset() const {
    return position_ == range_.begin.position ? range_.begin.offset : 0;
  }
  uint64_t end_offset(uint64_t offsets) const {
    return position_ == range_.end.position ? std::min(range_.end.offset, offsets) : offsets;
  }

 private:
  struct Couple {
    Neighbours neighbours;
    const std::vector<ListCode>* lists;
    uint64_t stride;  // The positions between one of its lists and the next.
    size_t digit;
    ListCode list;
    // The distinct ways in which the skeleton's symmetries renumber its hospitals, and what each
    // makes of `list`.
    std::vector<Renumbering> renumberings;
    size_t images_begin;
  };
  // A symmetry of the skeleton, seen from the couple that each list arrives at.
  struct Move {
    SkeletonSymmetry symmetry;
    std::array<uint8_t, kMostCouples> from;
    std::array<uint32_t, kMostCouples> image;  // In images_.
  };

  void Enter(const Plan::Stretch& stretch);
  Renumbering RenumberingOf(const SkeletonSymmetry& symmetry, int couple) const;
  void Seek(uint64_t position);
  void SetDigit(Couple& couple, size_t digit);
  void Advance(int couple);
  bool SkipIfTooManyOptions();
  int FindCoupleToAdvance();
  void FillLayout();
  void AddSymmetries(const Move& move, int number, Symmetry symmetry, bool identity);

  const Plan& plan_;
  const int num_couples_;
  IndexRange range_;
  uint64_t end_ = 0;
  uint64_t position_ = 0;
  bool started_ = false;

  const Plan::Stretch* stretch_ = nullptr;
  std::array<Couple, kMostCouples> couples_{};
  std::vector<ListCode> images_;
  std::vector<Move> moves_;
  std::vector<const Move*> fixing_;  // Those that leave the lists as they are.
  Layout layout_;
};

}  // namespace twobody::census
