// Drops options that no stable matching uses, without making any other matching stable. Two rules
// are applied until neither does, each list being read as it then stands:
//
// - An option is safe when each of its students is among the first q of the hospital. Hospitals
//   always accept it, so the couple's worse options go.
// - A student is sure for a hospital when the couple's best option sends the student there, and the
//   partner nowhere or to another hospital that has the partner among its first q. A sure student
//   is held or blocks, unless q better ones are held, so everyone below q sure students goes.
//
// With K blocking options allowed, the same holds of K+1 safe options and q+K sure students: the
// matchings with at most K blocking options, and those options, stay as they were. Every pointer
// below moves one way only, so the time is linear.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/base/deadline.h"
#include "matching/instance.h"
#include "matching/solvers/proposals/work_list.h"

namespace twobody {

// Serves all three rules. Allocates nothing when reused.
class Reductions {
 public:
  // False if the deadline passed. `instance` outlives the use of the results.
  bool Run(const Instance& instance, Deadline& deadline, int32_t max_blocking = 0);

  bool keeps_option(OptionId id) const { return options_[id] != kDropped; }
  bool keeps_entry(int32_t entry) const { return entries_[entry].options > 0; }
  // The couple's best remaining option, or kNoOption.
  OptionId best(CoupleId couple) const {
    return couples_[couple].begin < couples_[couple].end ? couples_[couple].begin : kNoOption;
  }
  // Whether the couple has `best` in every matching that is kept.
  bool decided(CoupleId couple) const {
    return best(couple) == kNoOption || (max_blocking_ == 0 && options_[best(couple)] == kSafe);
  }
  int32_t CountUndecided() const;

 private:
  enum OptionState : uint8_t { kOpen, kSafe, kDropped };

  struct EntryState {
    int32_t first_use = -1;  // Twice an option that uses it, plus the side.
    uint32_t options : 31 = 0;
    uint32_t sure : 1 = 0;
  };
  struct CoupleState {
    OptionId begin;
    OptionId end;
    int32_t safe;
  };
  struct HospitalState {
    int32_t top_end;  // The remaining students of lower rank are among the first q.
    int32_t top;      // How many they are.
    int32_t end;
    int32_t sure;
  };

  void Index();
  bool InTop(const Option& option, int side) const;
  void ReviseCouple(CoupleId couple);
  void MarkSure(HospitalId hospital, int32_t rank);
  void DropBelowSure(HospitalId hospital);
  void ExtendTop(HospitalId hospital);
  void Drop(CoupleId couple, OptionId id);

  const Instance* instance_ = nullptr;
  int32_t max_blocking_ = 0;
  int64_t work_ = 0;  // Since the deadline was polled.
  std::vector<OptionState> options_;
  std::vector<int32_t> next_use_;
  std::vector<EntryState> entries_;
  std::vector<CoupleState> couples_;
  std::vector<HospitalState> hospitals_;
  WorkList changed_couples_;
  WorkList changed_hospitals_;
};

}  // namespace twobody
