// Writes a list with its ties, for every format that puts marks round a tie.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "matching/instance.h"

namespace twobody {

struct ListMarks {
  std::string_view before_first;
  std::string_view between;
  std::string_view open_tie;
  std::string_view close_tie;
};

// ` a (b c) d`
inline constexpr ListMarks kRoundBrackets = {" ", " ", "(", ")"};

template <typename TieAt, typename Append>
void AppendTiedList(std::string& text, int32_t begin, int32_t end, const ListMarks& marks,
                    TieAt tie_at, Append append) {
  for (int32_t at = begin; at < end; ++at) {
    const Tie tie = tie_at(at);
    text += at == begin ? marks.before_first : marks.between;
    if (tie.size() > 1 && at == tie.begin) text += marks.open_tie;
    append(at);
    if (tie.size() > 1 && at + 1 == tie.end) text += marks.close_tie;
  }
}

// `append` writes one StudentId.
template <typename Append>
void AppendListOfHospital(std::string& text, const Instance& instance, HospitalId hospital,
                          const ListMarks& marks, Append append) {
  const std::span<const StudentId> list = instance.list(hospital);
  AppendTiedList(
      text, 0, static_cast<int32_t>(list.size()), marks,
      [&](int32_t rank) { return instance.rank_tie(hospital, rank); },
      [&](int32_t rank) { append(list[rank]); });
}

// `append` writes one Option.
template <typename Append>
void AppendListOfCouple(std::string& text, const Instance& instance, CoupleId couple,
                        const ListMarks& marks, Append append) {
  AppendTiedList(
      text, instance.options_begin(couple), instance.options_end(couple), marks,
      [&](OptionId id) { return instance.option_tie(id); },
      [&](OptionId id) { append(instance.option(id)); });
}

}  // namespace twobody
