// Why the hospitals refuse an option, in words.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "matching/holdings.h"
#include "matching/instance.h"
#include "matching/names.h"
#include "matching/terms.h"

namespace twobody {

// Each call is about an option that its couple prefers to what it holds.
class Refusals {
 public:
  // `matching` has only listed options. The arguments outlive the refusals.
  Refusals(const Instance& instance, const Names& names, Rule rule, const Matching& matching)
      : instance_(instance), names_(names), rule_(rule), holdings_(instance, matching) {}

  // "h1 gave its one post to s1, whom it ranks above s2". Empty if the option blocks.
  std::string Reason(OptionId id) const;
  // Whether it is refused, and would block if each tie went the couple's way.
  bool OnlyByTie(OptionId id) const;

 private:
  // Who wins a tie between a student who is held and one who applies.
  enum class Ties : uint8_t { kHolderWins, kApplicantWins };

  int32_t RivalsEnd(HospitalId hospital, int32_t rank, Ties ties) const;
  bool RefusesOne(const Option& option, int side, Ties ties) const;
  std::optional<int> RefusedOfBoth(const Option& option, Ties ties) const;
  bool Refuses(const Option& option, Ties ties) const;
  std::string ReasonForOne(const Option& option, int side) const;
  std::string ReasonForBoth(const Option& option) const;
  std::string TieClause(const Option& option, int side) const;
  std::string_view Student(HospitalId hospital, int32_t rank) const;

  const Instance& instance_;
  const Names& names_;
  Rule rule_;
  Holdings holdings_;
};

}  // namespace twobody
