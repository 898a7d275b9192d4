// The one judge of stability. It shares no logic with any solver, and no solver may use it.
// With ties stability is weak: a couple must strictly prefer an option, and a hospital never gives
// up a student for one whom it ranks the same.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/instance.h"
#include "matching/terms.h"

namespace twobody {

struct BlockingOption {
  CoupleId couple;
  OptionId option;
  bool operator==(const BlockingOption&) const = default;
};

struct BrokenQuota {
  HospitalId hospital;
  int32_t held;
};

struct Findings {
  // Couples that were given something that is not on their list. They count as unmatched.
  std::vector<CoupleId> unlisted;
  std::vector<BrokenQuota> broken_quotas;
  std::vector<BlockingOption> blocking;
  int32_t unmatched = 0;  // Students.

  // Whether it is a matching at all.
  bool valid() const { return unlisted.empty() && broken_quotas.empty(); }
  bool stable() const { return valid() && blocking.empty(); }
};

// Stands in a Matching for a pair of hospitals that is not one of the couple's options.
inline constexpr OptionId kUnlistedOption = -2;

// Takes time linear in the instance, and allocates nothing when reused.
class Checker {
 public:
  // `matching` may hold anything. The result is valid until the next call.
  const Findings& Check(const Instance& instance, Rule rule, const Matching& matching);

 private:
  void Seat(const Instance& instance, const Matching& matching);
  void CountAhead(const Instance& instance);
  void CountTied(const Instance& instance);
  bool AcceptsOne(const Instance& instance, const Option& option, int side) const;
  bool AcceptsBoth(const Instance& instance, Rule rule, const Option& option) const;

  Findings findings_;
  std::vector<OptionId> worse_from_;  // By couple: its first option that is no improvement.
  std::vector<uint8_t> held_;         // By entry.
  // By entry: the other held students whom the hospital ranks at least as high.
  std::vector<int32_t> ahead_;
  std::vector<int32_t> higher_;        // By entry, only with ties: those whom it ranks higher.
  std::vector<int32_t> worst_paired_;  // By hospital: the worst rank held beside its partner.
};

}  // namespace twobody
