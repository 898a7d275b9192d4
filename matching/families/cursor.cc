#include "matching/families/cursor.h"

#include <utility>

namespace twobody {

absl::StatusOr<FamilyCursor> FamilyCursor::Open(std::string_view text, uint64_t seed,
                                                std::optional<Index> first,
                                                const InstanceLoader& load) {
  FamilyCursor cursor;
  TWOBODY_ASSIGN_OR_RETURN(cursor.spec_, ParseFamilySpec(text));
  TWOBODY_ASSIGN_OR_RETURN(cursor.family_, MakeFamily(cursor.spec_, load));
  cursor.seed_ = seed;
  if (first.has_value()) {
    cursor.next_ = *first;
    cursor.needs_next_ = true;
    TWOBODY_RETURN_IF_ERROR(At(text, cursor.CheckNextIsMember()));
  }
  return cursor;
}

absl::StatusOr<uint64_t> FamilyCursor::Take(uint64_t most, MemberVisitor visitor) {
  uint64_t taken = 0;
  if (most == 0) return taken;
  TWOBODY_RETURN_IF_ERROR(family_->Visit(seed_, Rest(), [&](const Member& member) {
    next_ = After(member.index, family_->has_offsets());
    ++taken;
    return visitor(member) && taken < most;
  }));
  // The length of a stream shows only when it is read.
  if (std::exchange(needs_next_, false) && taken == 0) {
    return BadInput("{}: index {} lies past the last instance. Give a lower one.", spec_.ToString(),
                    next_.position);
  }
  return taken;
}

absl::Status FamilyCursor::CheckNextIsMember() {
  const std::string written = FormatIndex(next_, family_->has_offsets());
  const IndexRange rest = Rest();
  if (!family_->has_offsets()) {
    if (next_.offset != 0) return BadInput("only a census has indexes P.O. Give a whole number.");
    if (!rest.empty()) return absl::OkStatus();
    return BadInput("there is no index {}. The last is {}.", written, rest.end.position - 1);
  }
  std::optional<Index> member_index;
  TWOBODY_RETURN_IF_ERROR(family_->Visit(seed_, rest, [&](const Member& member) {
    member_index = member.index;
    return false;
  }));
  if (member_index == next_) return absl::OkStatus();
  if (!member_index.has_value()) {
    return BadInput("index {} lies past the last member. Give a lower one.", written);
  }
  return BadInput("index {} lies in a gap of the census. The next member is {}.", written,
                  FormatIndex(*member_index, true));
}

}  // namespace twobody
