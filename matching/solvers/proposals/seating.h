// A matching that changes one move at a time, as the proposal algorithms need it. Each hospital
// keeps the worst rank that it would accept, so that most proposals cost one comparison.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

// What a move did to others, in the order in which it happened.
class Upheaval {
 public:
  struct Vacancy {
    HospitalId hospital;
    CoupleId holder;  // Who gave the post up.
    bool displaced;   // The hospital sent the student away; otherwise the student withdrew.
  };

  std::span<const CoupleId> bumped() const { return {bumped_.data(), num_bumped_}; }
  // The option that bumped()[i] had.
  OptionId lost(size_t i) const { return lost_[i]; }
  // Includes the posts that the mover went on to fill.
  std::span<const Vacancy> vacated() const { return {vacated_.data(), num_vacated_}; }

 private:
  friend class Seating;

  std::array<CoupleId, 2> bumped_{};
  std::array<OptionId, 2> lost_{};
  std::array<Vacancy, 6> vacated_{};
  size_t num_bumped_ = 0;
  size_t num_vacated_ = 0;
};

class Seating {
 public:
  // Leaves everyone unmatched. `instance` outlives the use of the seating.
  void Reset(const Instance& instance, Rule rule);

  const Matching& matching() const { return matching_; }
  // Equal for equal matchings, and hardly ever for others.
  uint64_t fingerprint() const { return fingerprint_; }
  // Calls of Take since Reset.
  int64_t moves() const { return moves_; }

  // The hospital accepts the students of this rank and better, and nobody else.
  int32_t bar(HospitalId hospital) const { return ward(hospital).bar; }

  bool Accepts(const Option& option) const {
    return option.rank[0] <= bar(option.hospital[0]) && option.rank[1] <= bar(option.hospital[1]) &&
           (!option.together() || AcceptsBoth(option));
  }

  // The couple's best accepted option, from `first` on, that is better than what it has; or
  // kNoOption.
  OptionId BestAccepted(CoupleId couple, OptionId first) const {
    for (OptionId id = first, end = ImprovementsEnd(couple); id < end; ++id) {
      if (Accepts(instance_->option(id))) return id;
    }
    return kNoOption;
  }
  OptionId BestAccepted(CoupleId couple) const {
    return BestAccepted(couple, instance_->options_begin(couple));
  }
  // The same among the options that send the student to the hospital.
  OptionId BestAcceptedVia(StudentId student, HospitalId hospital) const {
    const CoupleId couple = CoupleOf(student);
    for (OptionId id = instance_->options_begin(couple), end = ImprovementsEnd(couple); id < end;
         ++id) {
      const Option& option = instance_->option(id);
      if (option.hospital[SideOf(student)] == hospital && Accepts(option)) return id;
    }
    return kNoOption;
  }

  // Moves the couple to an accepted option. A hospital that lacks room bumps its worst students,
  // the second partner's hospital first, and a bumped student's partner withdraws. The result is
  // valid until the next call.
  const Upheaval& Take(CoupleId couple, OptionId id);
  // The same in the published heuristics' order, under the rule kpr. The first partner's hospital
  // bumps first, and a hospital that takes both partners rejects all who no longer fit before any
  // of their partners withdraws.
  const Upheaval& TakeAsPublished(CoupleId couple, OptionId id);

  // From an empty seating, gives the singles Gale and Shapley's matching. It goes in rounds, whose
  // proposals do not wait for each other's trips to memory. False if the deadline passed.
  bool SeatSinglesInRounds(Deadline& deadline);

 private:
  struct Ward {
    int32_t bar;
    int32_t room;
    int32_t worst;  // The worst rank held, or -1.
  };
  // A bit for each of 64 entries.
  struct Marks {
    uint64_t held;
    uint64_t paired;  // Held as the worse partner of an option (h, h).
  };

  // The ward before the first stands for kNoHospital, and accepts everyone.
  const Ward& ward(HospitalId hospital) const { return wards_[hospital + 1]; }
  Ward& ward(HospitalId hospital) { return wards_[hospital + 1]; }
  OptionId ImprovementsEnd(CoupleId couple) const {
    return matching_[couple] == kNoOption ? instance_->options_end(couple) : matching_[couple];
  }

  bool AcceptsBoth(const Option& option) const;
  bool HasRoomAboveForBoth(const Option& option) const;
  int32_t WorstPairedBelow(const Option& option) const;
  bool HasFewerAhead(HospitalId hospital, int32_t rank, int32_t spare_posts) const;
  int32_t LastMarked(uint64_t Marks::* kind, HospitalId hospital, int32_t from, int32_t to) const;
  void Flip(uint64_t Marks::* kind, HospitalId hospital, int32_t rank);
  void Seat(CoupleId couple, OptionId id);
  void ProposeOnwards(CoupleId single);
  void Unseat(CoupleId couple);
  void Bump(HospitalId hospital, int32_t rank);
  void NoteVacancies(CoupleId couple, OptionId id, int displaced_side);

  const Instance* instance_ = nullptr;
  Rule rule_ = Rule::kMm;
  Matching matching_;
  std::vector<Ward> wards_;
  std::vector<Marks> marks_;
  Upheaval upheaval_;
  std::vector<CoupleId> round_;
  std::vector<const StudentId*> turned_away_;
  uint64_t fingerprint_ = 0;
  int64_t moves_ = 0;
};

}  // namespace twobody
