// Numbers names in the order they are met. Looking up names is most of the work of reading an
// instance, so this is a hash table made for it: a name of up to eight bytes is its own key, and is
// found by touching one slot, with no string to compare.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string_view>
#include <vector>

#include "matching/names.h"

namespace twobody {

// Names hold no zero byte.
class NameIndex {
 public:
  static constexpr int32_t kAbsent = -1;

  int32_t Find(std::string_view name) const {
    const uint64_t key = KeyOf(name);
    for (size_t at = HomeOf(key);; at = (at + 1) & mask_) {
      const Slot& slot = slots_[at];
      if (slot.key == key && (IsShort(name) || names_[slot.number] == name)) return slot.number;
      if (slot.number == kAbsent) return kAbsent;
    }
  }
  // Starts to fetch the name's slot, for a Find that will soon follow.
  void Prefetch(std::string_view name) const {
    if (IsShort(name)) __builtin_prefetch(&slots_[HomeOf(KeyOf(name))]);
  }
  // Requires that the name is absent.
  int32_t Add(std::string_view name);

  const NameList& names() const { return names_; }

 private:
  // Packed, so that more of the table fits in the cache.
  struct [[gnu::packed, gnu::aligned(4)]] Slot {
    uint64_t key = 0;
    int32_t number = kAbsent;
  };

  static bool IsShort(std::string_view name) { return !name.empty() && name.size() <= 8; }
  static uint32_t FourBytes(std::string_view name, size_t at) {
    uint32_t bytes = 0;
    std::memcpy(&bytes, &name[at], sizeof bytes);
    return std::endian::native == std::endian::little ? bytes : __builtin_bswap32(bytes);
  }
  // Never 0. The lowest byte is 0 exactly for names that are not short.
  static uint64_t KeyOf(std::string_view name) {
    if (!IsShort(name)) return std::hash<std::string_view>()(name) << 9 | 0x100;
    const size_t size = name.size();
    if (size >= 4) {
      return FourBytes(name, 0) | uint64_t{FourBytes(name, size - 4)} << 8 * (size - 4);
    }
    const auto byte = [name](size_t i) { return uint64_t{static_cast<uint8_t>(name[i])} << 8 * i; };
    return byte(0) | byte(size / 2) | byte(size - 1);
  }
  size_t HomeOf(uint64_t key) const {
    constexpr uint64_t kOdd = 0x9e3779b97f4a7c15;
    key *= kOdd;
    return (key ^ key >> 32) * kOdd >> shift_;
  }
  void Place(Slot slot);

  NameList names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);
  size_t mask_ = 15;
  int shift_ = 60;
};

}  // namespace twobody
