#include "matching/formats/reading/name_index.h"

#include <utility>

namespace twobody {

int32_t NameIndex::Add(std::string_view name) {
  const int32_t number = names_.size();
  // Sparse while that is cheap, because each collision is a mispredicted branch.
  const size_t slots_per_name = slots_.size() < (1 << 17) ? 4 : 2;
  if (slots_per_name * number >= slots_.size()) {
    const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
    mask_ = slots_.size() - 1;
    --shift_;
    for (const Slot& slot : old) {
      if (slot.number != kAbsent) Place(slot);
    }
  }
  names_.Add(name);
  Place({KeyOf(name), number});
  return number;
}

void NameIndex::Place(Slot slot) {
  size_t at = HomeOf(slot.key);
  while (slots_[at].number != kAbsent) at = (at + 1) & mask_;
  slots_[at] = slot;
}

}  // namespace twobody
