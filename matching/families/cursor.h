#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "matching/families/catalog.h"

namespace twobody {

// Goes through a family's members, as `twobody generate` does, as many at a time as is asked.
class FamilyCursor {
 public:
  // `text` is one family, not a sweep. Fails if `first` is given and is not a member.
  static absl::StatusOr<FamilyCursor> Open(std::string_view text, uint64_t seed,
                                           std::optional<Index> first, const InstanceLoader& load);

  Family& family() { return *family_; }
  const FamilySpec& spec() const { return spec_; }

  // Visits the next `most` members, or fewer if the family ends or the visitor says no. Returns how
  // many it visited.
  absl::StatusOr<uint64_t> Take(uint64_t most, MemberVisitor visitor);

 private:
  FamilyCursor() = default;

  IndexRange Rest() const { return {next_, {family_->positions().value_or(UINT64_MAX), 0}}; }
  absl::Status CheckNextIsMember();

  FamilySpec spec_;
  std::unique_ptr<Family> family_;
  uint64_t seed_ = 0;
  Index next_;
  bool needs_next_ = false;  // It was asked for by its index, and has not come yet.
};

}  // namespace twobody
