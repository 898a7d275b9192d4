// Drops options that no stable matching uses, without making any other matching stable. Two rules
// are applied until neither does, each list being read as it then stands:
//
// - An option is safe when each of its students is among the first q of the hospital. Hospitals
//   always accept it, so the couple's worse options go.
// - A student is sure for a hospital when the couple's best option sends the student there, and the
//   partner nowhere or to another hospital that has the partner among its first q. A sure student
//   is held or blocks, unless q better ones are held, so everyone below q sure students goes.
//
// With ties, "among the first q" must hold however the ties are broken, "worse" and "below" are
// strict, and only a best option that is tied with no other makes a student sure.
//
// With K blocking options allowed, the same holds of K+1 safe options and q+K sure students: the
// matchings with at most K blocking options, and those options, stay as they were. Options that
// may not block, called firm here, count as they do with K = 0. Every pointer below moves one way
// only, so the time is linear.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/instance.h"
#include "matching/solvers/proposals/work_list.h"

namespace twobody {

// Serves every rule. Allocates nothing when reused.
class Reductions {
 public:
  struct Step {
    enum Kind : uint8_t { kTopEntry, kSafeOption, kDroppedEntry };
    Kind kind;
    int32_t index;  // Of the entry or the option.
  };

  // Has later runs append their steps, in order, from which a proof can be made.
  void LogTo(std::vector<Step>* log) { log_ = log; }
  // False if the deadline passed. `excusable` marks the options that may block, and is empty if all
  // may. It and `instance` outlive the use of the results.
  bool Run(const Instance& instance, Deadline& deadline, int32_t max_blocking = 0,
           std::span<const uint8_t> excusable = {});

  bool keeps_option(OptionId id) const { return options_[id] != kDropped; }
  bool keeps_entry(int32_t entry) const { return entries_[entry].options > 0; }
  // The couple's best remaining option, or kNoOption.
  OptionId best(CoupleId couple) const {
    return couples_[couple].begin < couples_[couple].end ? couples_[couple].begin : kNoOption;
  }
  // Whether the couple has `best` in every matching that is kept.
  bool decided(CoupleId couple) const {
    return best(couple) == kNoOption ||
           (IsFirm(best(couple)) && options_[best(couple)] == kSafe && BestIsUntied(couple));
  }
  int32_t CountUndecided() const;

 private:
  enum OptionState : uint8_t { kOpen, kSafe, kDropped };

  // Of safe options or sure students: how many there are, and how many of them are firm.
  struct Tally {
    int32_t all = 0;
    int32_t firm = 0;

    void Add(int32_t count, bool is_firm) {
      all += count;
      if (is_firm) firm += count;
    }
  };
  struct EntryState {
    int32_t first_use = -1;  // Twice an option that uses it, plus the side.
    uint32_t options : 30 = 0;
    uint32_t sure : 1 = 0;
    uint32_t firm : 1 = 0;
  };
  struct CoupleState {
    OptionId begin;
    OptionId end;
    Tally safe;
  };
  struct HospitalState {
    int32_t top_end;  // The remaining students of lower rank are among the first q.
    int32_t top;      // How many they are.
    int32_t end;
    Tally sure;
  };

  // Counts within one tie, kept at its first place, and only for a side that has ties.
  struct TieState {
    int32_t remaining;
    Tally tally;
  };

  void Index();
  void IndexTies();
  void Log(Step::Kind kind, int32_t index) {
    if (log_ != nullptr) log_->push_back({kind, index});
  }
  TieState& TieOf(OptionId id) { return option_ties_[instance_->option_tie(id).begin]; }
  TieState& TieOf(HospitalId hospital, int32_t rank) {
    return entry_ties_[instance_->entry(hospital, instance_->rank_tie(hospital, rank).begin)];
  }
  bool BestIsUntied(CoupleId couple) const {
    return option_ties_.empty() ||
           option_ties_[instance_->option_tie(couples_[couple].begin).begin].remaining == 1;
  }
  bool IsFirm(OptionId id) const {
    return max_blocking_ == 0 || (!excusable_.empty() && excusable_[id] == 0);
  }
  bool Suffices(Tally whole, Tally last_tie, int32_t needed) const;
  void CountSafe(CoupleId couple, OptionId id, int32_t change);
  void CountSure(HospitalId hospital, int32_t rank, int32_t change, bool firm);
  bool InTop(const Option& option, int side) const;
  void ReviseCouple(CoupleId couple);
  void MarkSure(HospitalId hospital, int32_t rank, bool firm);
  void DropBelowSure(HospitalId hospital);
  void ExtendTop(HospitalId hospital);
  void AddToTop(HospitalId hospital, int32_t rank);
  void Drop(CoupleId couple, OptionId id);

  const Instance* instance_ = nullptr;
  std::vector<Step>* log_ = nullptr;
  int32_t max_blocking_ = 0;
  std::span<const uint8_t> excusable_;
  int64_t work_ = 0;  // Since the deadline was polled.
  std::vector<OptionState> options_;
  std::vector<int32_t> next_use_;
  std::vector<EntryState> entries_;
  std::vector<CoupleState> couples_;
  std::vector<HospitalState> hospitals_;
  std::vector<TieState> option_ties_;
  std::vector<TieState> entry_ties_;
  WorkList changed_couples_;
  WorkList changed_hospitals_;
};

}  // namespace twobody
