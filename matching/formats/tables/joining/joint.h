// The state of joining a market's tables, which the steps of the join share.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "matching/formats/tables/joining/roll.h"

namespace twobody {

struct Joint {
  template <typename... Args>
  void Warn(const Source& where, fmt::format_string<Args...> format, Args&&... args) {
    warnings.push_back(fmt::format("{}: {}", where.Where(where.place(), where.line()),
                                   fmt::format(format, std::forward<Args>(args)...)));
  }

  const Lexicon& words;
  const ReadOptions& options;
  Roll students;
  Roll hospitals;
  std::vector<const TableColumn*> used_columns;
  std::vector<std::string> remarks;  // Sentences for the note of what was read.
  std::vector<std::string> warnings;
};

// An entry of a list, with the other side's members for names.
struct JoinedEntry {
  std::array<int32_t, 2> members = {kNoMember, kNoMember};  // The second is for a partner.
  int32_t place = 0;
  uint32_t line = 0;
};
using JoinedList = std::vector<JoinedEntry>;

// By hospital (quotas.cc).
absl::StatusOr<std::vector<int64_t>> JoinQuotas(Joint& joint);

// By student: the partner, or kNoMember (partners.cc).
absl::StatusOr<std::vector<int32_t>> JoinPartners(Joint& joint);
// The couple's list from the partners' own, in which an entry may be kNoMember for "unmatched"
// (couple_lists.cc).
absl::StatusOr<JoinedList> JoinCouple(Joint& joint, std::array<int32_t, 2> partners,
                                      std::array<JoinedList, 2> lists);

// By student: the place in the one list that all hospitals share (common_list.cc).
absl::StatusOr<std::vector<int32_t>> JoinCommonList(Joint& joint);

// Refuses, warns of or notes every column and title that the other steps did not use (left_out.cc).
absl::Status AccountForTheRest(Joint& joint);

}  // namespace twobody
