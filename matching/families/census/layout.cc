#include "matching/families/census/layout.h"

#include "matching/instance.h"

namespace twobody::census {
namespace {

void SpellComparison(const Layout& layout, const Symmetry& symmetry, std::vector<Letter>& letters) {
  const auto hospitals = static_cast<uint8_t>(layout.hospitals);
  for (uint8_t hospital = 0; hospital < hospitals; ++hospital) {
    for (unsigned rest = layout.listed[hospital]; rest != 0; rest &= rest - 1) {
      const auto earlier = static_cast<uint8_t>(std::countr_zero(rest));
      for (unsigned others = rest & (rest - 1); others != 0; others &= others - 1) {
        const auto later = static_cast<uint8_t>(std::countr_zero(others));
        const Letter letter = {.own = {hospital, later, earlier},
                               .image = {symmetry.hospital[hospital], symmetry.student[later],
                                         symmetry.student[earlier]}};
        if (letter.own != letter.image) letters.push_back(letter);
      }
    }
  }
}

uint64_t QuotaChoices(const Layout& layout, int hospital, int most_quota) {
  return most_quota == 1 ? 1 : most_quota + 1 - layout.LeastQuota(hospital);
}

// One hospital's order and quota decide those of the others in its cycle, and the order must come
// back as it was.
uint64_t CountOffsetsFixedBy(const Layout& layout, const Symmetry& symmetry, int most_quota) {
  uint64_t fixed = 1;
  for (int first = 0; first < layout.hospitals; ++first) {
    int turns = 1;
    int hospital = symmetry.hospital[first];
    for (; hospital > first; hospital = symmetry.hospital[hospital]) ++turns;
    if (hospital < first) continue;
    for (unsigned rest = layout.listed[first]; rest != 0; rest &= rest - 1) {
      int student = std::countr_zero(rest);
      for (int turn = 0; turn < turns; ++turn) student = symmetry.student[student];
      if (student != std::countr_zero(rest)) return 0;
    }
    fixed *= kFactorial[layout.list_size(first)] * QuotaChoices(layout, first, most_quota);
  }
  return fixed;
}

}  // namespace

void Layout::Complete() {
  listed = {};
  for (int couple = 0; couple < couples; ++couple) {
    for (const Option& option : list(couple)) {
      for (const int side : {0, 1}) {
        if (option[side] != kNowhere) listed[option[side]] |= 1 << StudentOf(couple, side);
      }
    }
  }
  offsets = 1;
  for (int hospital = 0; hospital < hospitals; ++hospital) {
    offsets *= kFactorial[list_size(hospital)];
  }
  letters.clear();
  letters_begin.assign(1, 0);
  for (const Symmetry& symmetry : symmetries) {
    SpellComparison(*this, symmetry, letters);
    letters_begin.push_back(letters.size());
  }
}

int Layout::LeastQuota(int hospital) const {
  for (int couple = 0; couple < couples; ++couple) {
    for (const Option& option : list(couple)) {
      if (option[0] == hospital && option[1] == hospital) return 2;
    }
  }
  return 1;
}

// By Burnside's lemma.
uint64_t Layout::CountMembers(int most_quota) const {
  uint64_t fixed = offsets;
  for (int hospital = 0; hospital < hospitals; ++hospital)
    fixed *= QuotaChoices(*this, hospital, most_quota);
  for (const Symmetry& symmetry : symmetries)
    fixed += CountOffsetsFixedBy(*this, symmetry, most_quota);
  return fixed / (symmetries.size() + 1);
}

}  // namespace twobody::census
