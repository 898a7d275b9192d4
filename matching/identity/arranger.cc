#include "matching/identity.h"

namespace twobody {

void Invert(const Arrangement& arrangement, Arrangement& inverse) {
  inverse.hospitals.resize(arrangement.hospitals.size());
  for (HospitalId hospital = 0; hospital < std::ssize(arrangement.hospitals); ++hospital) {
    inverse.hospitals[arrangement.hospitals[hospital]] = hospital;
  }
  inverse.couples.resize(arrangement.couples.size());
  for (CoupleId couple = 0; couple < std::ssize(arrangement.couples); ++couple) {
    const Arrangement::Couple& from = arrangement.couples[couple];
    inverse.couples[from.canonical] = {couple, from.swapped, false};
  }
}

void Arranger::Arrange(const Instance& canonical, const Arrangement& arrangement,
                       Instance& result) {
  Invert(arrangement, inverse_);
  builder_.Clear();
  for (const HospitalId hospital : arrangement.hospitals) {
    builder_.AddHospital(canonical.quota(hospital));
    for (int32_t rank = 0; const StudentId student : canonical.list(hospital)) {
      const Arrangement::Couple& to = inverse_.couples[CoupleOf(student)];
      builder_.AddEntry(StudentOf(to.canonical, SideOf(student) ^ (to.swapped ? 1 : 0)));
      if (canonical.rank_tie(hospital, rank).begin < rank) builder_.TieLastEntry();
      ++rank;
    }
  }
  const auto renamed = [&](HospitalId hospital) {
    return hospital == kNoHospital ? kNoHospital : inverse_.hospitals[hospital];
  };
  for (const Arrangement::Couple& couple : arrangement.couples) {
    builder_.AddCouple(couple.single);
    const int first = couple.swapped ? 1 : 0;
    for (OptionId id = canonical.options_begin(couple.canonical);
         id < canonical.options_end(couple.canonical); ++id) {
      const Option& option = canonical.option(id);
      builder_.AddOption(renamed(option.hospital[first]), renamed(option.hospital[1 - first]));
      if (canonical.option_tie(id).begin < id) builder_.TieLastOption();
    }
  }
  builder_.Build(result);
}

Instance Arrange(const Instance& canonical, const Arrangement& arrangement) {
  Instance result;
  Arranger().Arrange(canonical, arrangement, result);
  return result;
}

}  // namespace twobody
