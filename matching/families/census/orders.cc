#include "matching/families/census/orders.h"

#include <algorithm>

#include "matching/instance_arrays.h"

namespace twobody::census {
namespace {

// Writes the set bits' numbers in the order that has the given place in lexicographic order.
void WriteOrderAt(unsigned items, uint32_t place, uint8_t* order) {
  for (int left = std::popcount(items); left > 0; --left) {
    unsigned rest = items;
    const auto orders_of_rest = static_cast<uint32_t>(kFactorial[left - 1]);
    for (; place >= orders_of_rest; place -= orders_of_rest) rest &= rest - 1;
    *order = std::countr_zero(rest);
    items ^= 1U << *order++;
  }
}

}  // namespace

void Orders::Seek(const Layout& layout, uint64_t offset) {
  layout_ = &layout;
  for (int hospital = 0; hospital < layout.hospitals; ++hospital) {
    const size_t size = size_[hospital] = layout.list_size(hospital);
    WriteOrderAt(layout.listed[hospital], offset % kFactorial[size], list_[hospital].data());
    offset /= kFactorial[size];
    for (size_t rank = 0; rank < size; ++rank) rank_[hospital][list_[hospital][rank]] = rank;
  }
}

void Orders::Next() {
  for (int hospital = 0; hospital < layout_->hospitals; ++hospital) {
    const std::span<uint8_t> list(list_[hospital].data(), size_[hospital]);
    const bool carries = !std::ranges::next_permutation(list).found;
    for (size_t rank = 0; rank < list.size(); ++rank) rank_[hospital][list[rank]] = rank;
    if (!carries) return;
  }
}

bool Orders::IsMember() const {
  for (size_t symmetry = 0; symmetry < layout_->symmetries.size(); ++symmetry) {
    for (const Letter& letter : layout_->comparison(symmetry)) {
      if (Holds(letter.own) == Holds(letter.image)) continue;
      if (Holds(letter.own)) return false;
      break;
    }
  }
  return true;
}

bool Orders::IsFixedBy(size_t symmetry) const {
  return std::ranges::all_of(layout_->comparison(symmetry), [&](const Letter& letter) {
    return Holds(letter.own) == Holds(letter.image);
  });
}

uint64_t Quotas::Choices(const Size& size) {
  uint64_t choices = 1;
  for (int hospital = 0; hospital < size.hospitals; ++hospital) choices *= size.quota;
  return choices;
}

void Quotas::Seek(const Size& size, uint64_t choice) {
  for (int hospital = 0; hospital < size.hospitals; ++hospital, choice /= size.quota) {
    of_[hospital] = 1 + choice % size.quota;
  }
}

bool Quotas::IsMember(const Layout& layout, const Orders& orders) const {
  for (int hospital = 0; hospital < layout.hospitals; ++hospital) {
    if (of(hospital) == 1 && layout.LeastQuota(hospital) > 1) return false;
  }
  for (size_t symmetry = 0; symmetry < layout.symmetries.size(); ++symmetry) {
    std::array<uint8_t, kMostHospitals> image = of_;
    for (int hospital = 0; hospital < layout.hospitals; ++hospital) {
      image[hospital] = of_[layout.symmetries[symmetry].hospital[hospital]];
    }
    if (image < of_ && orders.IsFixedBy(symmetry)) return false;
  }
  return true;
}

const Instance& MemberWriter::Write(const Layout& layout, const Orders& orders, uint64_t writing,
                                    const Quotas& quotas) {
  std::array<uint8_t, kMostCouples> couple_at{};
  WriteOrderAt((1U << layout.couples) - 1, writing >> layout.couples, couple_at.data());
  unsigned placed = 0;
  for (const uint16_t students : layout.listed) placed |= students;

  const InstanceArrays arrays(instance_);
  arrays.single.resize(layout.couples);
  arrays.num_singles = 0;
  arrays.options_begin.resize(layout.couples + 1);
  arrays.options.clear();
  std::array<StudentId, kMostStudents> renamed{};
  for (int place = 0; place < layout.couples; ++place) {
    const CoupleId couple = couple_at[place];
    const bool single = (placed >> StudentOf(couple, 1) & 1) == 0;
    const int first = single ? 0 : static_cast<int>(writing >> place & 1);
    renamed[StudentOf(couple, first)] = StudentOf(place, 0);
    renamed[StudentOf(couple, 1 - first)] = StudentOf(place, 1);
    arrays.single[place] = single ? 1 : 0;
    arrays.num_singles += arrays.single[place];
    for (const Layout::Option& option : layout.list(couple)) {
      Option& written = arrays.options.emplace_back(Option{{kNoHospital, kNoHospital}, {-1, -1}});
      for (const int side : {0, 1}) {
        if (option[side] == kNowhere) continue;
        written.hospital[side ^ first] = option[side];
        written.rank[side ^ first] = orders.rank(option[side], StudentOf(couple, side));
      }
    }
    arrays.options_begin[place + 1] = instance_.num_options();
  }
  arrays.quota.resize(layout.hospitals);
  arrays.entries_begin.resize(layout.hospitals + 1);
  arrays.entries.clear();
  for (int hospital = 0; hospital < layout.hospitals; ++hospital) {
    for (const uint8_t student : orders.list(hospital)) arrays.entries.push_back(renamed[student]);
    arrays.quota[hospital] = quotas.of(hospital);
    arrays.entries_begin[hospital + 1] = instance_.num_entries();
  }
  return instance_;
}

}  // namespace twobody::census
