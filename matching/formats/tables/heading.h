// What the title of a column, a sheet or a file says, in people's words.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "matching/formats/types.h"

namespace twobody {

enum class ColumnRole : uint8_t {
  kUnknown,
  kWho,  // Only a side, as "Resident".
  kName,
  kId,
  kEmail,
  kFirstName,
  kLastName,
  kChoice,
  kRank,   // Lower is better.
  kScore,  // Higher is better.
  kQuota,
  kPartner,
  // Parts of other kinds of market.
  kPartnerChoice,
  kLowerQuota,
  kSupervisor,
  kSupervisorQuota,
  kStatus,  // Who takes part, as "Withdrawn".
  // No part of any.
  kAside,
  kIgnored,
};

constexpr bool IsPartOfMarket(ColumnRole role) {
  return role >= ColumnRole::kChoice && role < ColumnRole::kAside;
}

struct Heading {
  ColumnRole role = ColumnRole::kUnknown;
  std::optional<MarketSide> side;  // If it has words for just one.
  std::optional<int32_t> number;   // As in "2nd choice", "Second choice" or "pref_2".
  std::string stem;                // Its words without that number.
  int32_t words = 0;
  bool speaks_of_choice = false;  // Whatever role its other words give it.

  bool is(ColumnRole other) const { return role == other; }
  bool names_people() const { return role >= ColumnRole::kWho && role <= ColumnRole::kEmail; }
  bool is_rank_or_score() const { return is(ColumnRole::kRank) || is(ColumnRole::kScore); }
  // The best priority may be the first, or the highest.
  bool is_priority() const {
    return is(ColumnRole::kRank) && stem.find("priori") != stem.npos &&
           stem.find("rank") == stem.npos;
  }
};

Heading ReadHeading(std::string_view title);

// Whether a cell among names reads like "Group A", "Late forms:" or a sentence.
bool LooksLikeSubheading(std::string_view cell);

// "North" of "Rank the hospitals [North]", as forms title their grids; otherwise the whole title.
std::string_view SubjectOfTitle(std::string_view title);

constexpr MarketSide OtherSide(MarketSide side) {
  return side == MarketSide::kStudents ? MarketSide::kHospitals : MarketSide::kStudents;
}
constexpr std::string_view NounFor(MarketSide side) {
  return side == MarketSide::kStudents ? "student" : "hospital";
}

}  // namespace twobody
