// The couples' lists before purging, for those who ask where an option stood as it was written.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/instance.h"

namespace twobody {

class WrittenLists {
 public:
  void AddCouple() { begin_.push_back(options_.size()); }
  void AddOption(std::array<HospitalId, 2> tickets) {
    options_.push_back({tickets, options_.size() == begin_.back() ? 1 : options_.back().place + 1});
  }
  void TieLastOption() { --options_.back().place; }

  // By OptionId of the purged instance. `hospitals` gives the hospital for each ticket.
  std::vector<int32_t> Places(const Instance& instance,
                              std::span<const HospitalId> hospitals) const {
    std::vector<int32_t> places;
    places.reserve(instance.num_options());
    for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
      size_t at = begin_[couple];
      for (const Option& option : instance.options(couple)) {
        while (Resolved(options_[at].tickets, hospitals) != option.hospital) ++at;
        places.push_back(options_[at].place);
      }
    }
    return places;
  }

  static std::array<HospitalId, 2> Resolved(std::array<HospitalId, 2> tickets,
                                            std::span<const HospitalId> hospitals) {
    for (HospitalId& ticket : tickets) {
      if (ticket != kNoHospital) ticket = hospitals[ticket];
    }
    return tickets;
  }

 private:
  struct WrittenOption {
    std::array<HospitalId, 2> tickets;
    int32_t place;
  };

  std::vector<size_t> begin_;
  std::vector<WrittenOption> options_;
};

}  // namespace twobody
