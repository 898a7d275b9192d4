// One couple's list, apart from any graph. Its hospitals are numbered as in Neighbours.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <vector>

#include "matching/families/census/size.h"

namespace twobody::census {

// A byte for each option, the best in the highest byte that is used. The first partner's hospital
// is in its high half. No byte is 0: see Size::first_number.
using ListCode = uint64_t;

inline int LengthOf(ListCode list) { return (static_cast<int>(std::bit_width(list)) + 7) / 8; }
inline int HospitalIn(ListCode list, int from_last, int side) {
  return static_cast<int>(list >> (8 * from_last + 4 * (1 - side)) & 15);
}

inline ListCode WithPartnersSwapped(ListCode list) {
  constexpr ListCode kSecondPartner = 0x0f0f0f0f0f0f0f0f;
  return (list & kSecondPartner) << 4 | (list >> 4 & kSecondPartner);
}

// New numbers for a couple's hospitals.
struct Renumbering {
  static constexpr uint8_t kAsMet = 255;

  // Keeps the shared hospitals' numbers, and numbers the leaves in the order they are met.
  explicit Renumbering(int shared) : next_leaf(static_cast<uint8_t>(shared)) {
    for (uint8_t hospital = 0; hospital < kNowhere; ++hospital) {
      number[hospital] = hospital < shared ? hospital : kAsMet;
    }
    number[kNowhere] = kNowhere;
  }

  // Fills in the leaves' numbers on the way.
  ListCode Apply(ListCode list) {
    ListCode result = 0;
    for (int shift = 8 * LengthOf(list) - 4; shift >= 0; shift -= 4) {
      uint8_t& renumbered = number[list >> shift & 15];
      if (renumbered == kAsMet) renumbered = next_leaf++;
      result = result << 4 | static_cast<ListCode>(renumbered);
    }
    return result;
  }

  bool operator==(const Renumbering&) const = default;

  std::array<uint8_t, kNowhere + 1> number{};
  uint8_t next_leaf;
};

// The least code over both orders of the partners and all numberings of the leaves. Where one
// partner is never placed, that is the second.
inline ListCode NormalList(ListCode list, const Renumbering& renumbering) {
  return std::min(Renumbering(renumbering).Apply(list),
                  Renumbering(renumbering).Apply(WithPartnersSwapped(list)));
}

// The normal lists that name exactly a couple's hospitals.
struct ListTable {
  std::vector<ListCode> lists;  // Ascending.
  // By the set of shared hospitals that list both partners: how many lists have that set, each
  // counted once for every order of its leaves' lists.
  std::vector<double> weight;
};

// Nothing if there are too many to list in a moment.
std::optional<ListTable> MakeListTable(int shared, int leaves, const Size& size);

}  // namespace twobody::census
