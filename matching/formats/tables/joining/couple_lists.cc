// How the lists of two partners make the couple's.
#include <algorithm>
#include <map>
#include <tuple>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/joining/joint.h"

namespace twobody {
namespace {

// The pairs grow with the square of the input.
constexpr size_t kMostPairsOfCouple = 100'000;

absl::StatusOr<JoinedList> PairedList(Joint& joint, std::array<int32_t, 2> partners,
                                      const std::array<JoinedList, 2>& lists) {
  std::map<int32_t, JoinedEntry> by_place;
  for (const int side : {0, 1}) {
    const auto tie = std::ranges::adjacent_find(lists[side], {}, &JoinedEntry::place);
    if (tie != lists[side].end()) {
      return joint.students[partners[side]].home.source().Error(
          "the list of {} has a tie, so it cannot be read side by side with the partner's. Give "
          "each choice its own place, or use --couples combined.",
          Cited(joint.students.name(partners[side])));
    }
    for (const JoinedEntry& entry : lists[side]) {
      JoinedEntry& pair = by_place[entry.place];
      pair.members[side] = entry.members[0];
      pair.place = entry.place;
      pair.line = entry.line;
    }
  }
  if (by_place.size() > std::min(lists[0].size(), lists[1].size())) {
    joint.Warn(joint.students[partners[0]].home.source(),
               "side by side, the lists of {} and {} have gaps. Where one of them has no choice, "
               "that partner is unmatched. Write Unmatched there to confirm it.",
               Cited(joint.students.name(partners[0])), Cited(joint.students.name(partners[1])));
  }
  JoinedList list;
  for (const auto& [place, pair] : by_place) list.push_back(pair);
  return list;
}

// As the market model orders them: by the sum of the two places, then the more even pair, then the
// first partner's favourite. Each choice alone follows.
JoinedList CombinedList(std::array<JoinedList, 2> lists) {
  for (JoinedList& list : lists) {
    int32_t place = -1;
    std::optional<int32_t> last;
    for (JoinedEntry& entry : list) {
      if (std::exchange(last, entry.place) != entry.place) ++place;
      entry.place = place;
    }
  }
  using Order = std::tuple<bool, int32_t, int32_t, int32_t>;
  std::multimap<Order, std::array<int32_t, 2>> options;
  for (const JoinedEntry& first : lists[0]) {
    for (const JoinedEntry& second : lists[1]) {
      const Order order = {false, first.place + second.place, std::max(first.place, second.place),
                           first.place};
      options.insert({order, {first.members[0], second.members[0]}});
    }
    options.insert({{true, first.place, 0, 0}, {first.members[0], kNoMember}});
  }
  for (const JoinedEntry& second : lists[1]) {
    options.insert({{true, second.place, 1, 0}, {kNoMember, second.members[0]}});
  }
  JoinedList list;
  std::optional<Order> last;
  int32_t place = 0;
  for (const auto& [order, hospitals] : options) {
    if (std::exchange(last, order) != order) ++place;
    list.push_back({hospitals, place});
  }
  return list;
}

}  // namespace

absl::StatusOr<JoinedList> JoinCouple(Joint& joint, std::array<int32_t, 2> partners,
                                      std::array<JoinedList, 2> lists) {
  const Source where = joint.students[partners[0]].home.source();
  const std::string names = fmt::format("{} and {}", Cited(joint.students.name(partners[0])),
                                        Cited(joint.students.name(partners[1])));
  if (!joint.options.couples) {
    return where.Error(
        "{} are partners with a list each. Say how the two make the couple's list:\n"
        "  --couples paired    The lists are read side by side, as the US and Canadian matches "
        "collect them: the two first choices are the couple's first option, and so on.\n"
        "  --couples combined  The lists are the partners' own wishes. The couple lists every pair "
        "of them, best first, and then each choice alone.",
        names);
  }
  if (joint.options.couples == CoupleLists::kPaired) return PairedList(joint, partners, lists);
  if (lists[0].size() * lists[1].size() > kMostPairsOfCouple) {
    return where.Error("the lists of {} make more pairs than the limit of {}. Shorten them.", names,
                       Grouped(kMostPairsOfCouple));
  }
  return CombinedList(std::move(lists));
}

}  // namespace twobody
