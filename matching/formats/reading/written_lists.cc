#include "matching/formats/reading/written_lists.h"

#include <algorithm>

namespace twobody {

void WrittenLists::Finish(std::span<const StudentId> students,
                          std::span<const HospitalId> hospitals, ParsedInstance& parsed) {
  const bool any_unreturned = parsed.purged.unreturned_options.count > 0;
  if (any_unreturned) {
    for (auto& [student, hospital] : entries_) student = students[student];
    std::ranges::sort(entries_);
  }
  const auto lists = [this](HospitalId hospital, StudentId student) {
    return hospital == kNoHospital ||
           std::ranges::binary_search(entries_, std::array{student, hospital});
  };
  begin_.push_back(options_.size());
  for (CoupleId couple = 0; couple < parsed.instance.num_couples(); ++couple) {
    std::span<const Option> kept = parsed.instance.options(couple);
    for (size_t at = begin_[couple]; at < begin_[couple + 1]; ++at) {
      const auto option = ResolvedOption(options_[at].tickets, hospitals);
      if (option == std::array{kNoHospital, kNoHospital}) break;
      if (!kept.empty() && kept.front().hospital == option) {
        parsed.written_places.push_back(options_[at].place);
        kept = kept.subspan(1);
      } else if (any_unreturned) {
        const std::array listed = {lists(option[0], StudentOf(couple, 0)),
                                   lists(option[1], StudentOf(couple, 1))};
        if (listed[0] && listed[1]) continue;  // A repeat.
        parsed.unreturned.push_back({couple, option, options_[at].place, listed});
      }
    }
  }
}

}  // namespace twobody
