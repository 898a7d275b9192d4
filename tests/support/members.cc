#include "tests/support/members.h"

#include "tests/support/oracle.h"

namespace twobody {

std::unique_ptr<Family> FamilyOf(std::string_view text, const InstanceLoader& load) {
  return Must(MakeFamily(Must(ParseFamilySpec(text)), load));
}

IndexRange WholeRangeOf(const Family& family) {
  return {{0, 0}, {family.positions().value_or(UINT64_MAX), 0}};
}

uint64_t ForEachMember(Family& family, uint64_t seed, uint64_t most,
                       const std::function<void(const Member&)>& visit) {
  uint64_t count = 0;
  Must(family.Visit(seed, WholeRangeOf(family), [&](const Member& member) {
    visit(member);
    return ++count < most;
  }));
  return count;
}

std::vector<Instance> FirstMembers(std::string_view family, uint64_t count) {
  std::vector<Instance> members;
  ForEachMember(*FamilyOf(family), 1, count,
                [&](const Member& member) { members.push_back(member.instance); });
  return members;
}

}  // namespace twobody
