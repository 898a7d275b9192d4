#include "matching/explain/placements.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "matching/explain/refusals.h"
#include "matching/holdings.h"

namespace twobody {
namespace {

int32_t WrittenPlace(const ParsedInstance& parsed, CoupleId couple, OptionId id) {
  if (!parsed.written_places.empty()) return parsed.written_places[id];
  int32_t place = 0;
  for (OptionId first = parsed.instance.options_begin(couple); first <= id;
       first = parsed.instance.option_tie(first).end) {
    ++place;
  }
  return place;
}

std::string WhoDoesNotList(const Names& names, const UnreturnedOption& option) {
  std::string reason;
  for (const int side : {0, 1}) {
    if (option.listed[side]) continue;
    reason += fmt::format("{}{} did not rank {}", reason.empty() ? "" : "; and ",
                          names.hospitals[option.hospital[side]],
                          names.students[StudentOf(option.couple, side)]);
  }
  return reason;
}

}  // namespace

Placements PlacementsOf(const ParsedInstance& parsed, const Matching& matching) {
  const Instance& instance = parsed.instance;
  Placements placements;
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const OptionId id = matching[couple];
    placements.choice.push_back(id == kNoOption ? 0 : WrittenPlace(parsed, couple, id));
    for (int side = 0; side < (instance.is_single(couple) ? 1 : 2); ++side) {
      if (HospitalOf(instance, matching, StudentOf(couple, side)) == kNoHospital) {
        placements.unmatched.push_back(StudentOf(couple, side));
      } else {
        ++placements.students_by_choice[placements.choice.back()];
      }
    }
  }
  const Holdings holdings(instance, matching);
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    const std::span<const int32_t> ranks = holdings.ranks(hospital);
    placements.held.push_back(static_cast<int32_t>(ranks.size()));
    placements.free_posts.push_back(std::max(0, instance.quota(hospital) - placements.held.back()));
    placements.depth.push_back(ranks.empty() ? 0 : LevelAt(instance, hospital, ranks.back()) + 1);
  }
  return placements;
}

std::vector<BetterChoice> BetterChoices(const ParsedInstance& parsed, Rule rule,
                                        const Matching& matching, CoupleId couple) {
  const Instance& instance = parsed.instance;
  const Refusals refusals(instance, parsed.names, rule, matching);
  std::vector<BetterChoice> choices;
  for (OptionId id = instance.options_begin(couple), end = PreferredEnd(instance, matching, couple);
       id < end; ++id) {
    const std::string reason = refusals.Reason(id);
    choices.push_back({WrittenPlace(parsed, couple, id), instance.option(id).hospital,
                       reason.empty() ? "it was to be had, so it blocks this matching" : reason,
                       reason.empty()});
  }
  const int32_t own =
      matching[couple] == kNoOption ? INT32_MAX : WrittenPlace(parsed, couple, matching[couple]);
  for (const UnreturnedOption& option : parsed.unreturned) {
    if (option.couple != couple || option.place >= own) continue;
    choices.push_back({option.place, option.hospital, WhoDoesNotList(parsed.names, option), false});
  }
  std::ranges::sort(choices, {},
                    [](const BetterChoice& one) { return std::pair(one.place, one.hospital); });
  return choices;
}

}  // namespace twobody
