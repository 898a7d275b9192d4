// The lists before purging, for those who ask where an option stood as it was written.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "matching/formats/types.h"

namespace twobody {

// Gives the hospital for each ticket (roster.h).
inline std::array<HospitalId, 2> ResolvedOption(std::array<HospitalId, 2> tickets,
                                                std::span<const HospitalId> hospitals) {
  for (HospitalId& ticket : tickets) {
    if (ticket != kNoHospital) ticket = hospitals[ticket];
  }
  return tickets;
}

// Is told what an InstanceBuilder is told, in tickets.
class WrittenLists {
 public:
  void AddHospital() { ++hospitals_; }
  void AddEntry(int32_t ticket) { entries_.push_back({ticket, hospitals_ - 1}); }

  void AddCouple() { begin_.push_back(options_.size()); }
  void AddOption(std::array<HospitalId, 2> tickets) {
    options_.push_back({tickets, options_.size() == begin_.back() ? 1 : options_.back().place + 1});
  }
  void TieLastOption() { --options_.back().place; }

  // Fills `written_places` and `unreturned`. The tables give the number for each ticket.
  void Finish(std::span<const StudentId> students, std::span<const HospitalId> hospitals,
              ParsedInstance& parsed);

 private:
  struct PlacedOption {
    std::array<HospitalId, 2> tickets;
    int32_t place;
  };

  HospitalId hospitals_ = 0;
  std::vector<std::array<int32_t, 2>> entries_;  // A student and a hospital that lists them.
  std::vector<size_t> begin_;
  std::vector<PlacedOption> options_;
};

}  // namespace twobody
