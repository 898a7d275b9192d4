#include "proto/shard_family.h"

#include "matching/families/catalog.h"
#include "proto/codec.h"
#include "proto/terms.h"

namespace twobody {
namespace {

class ListedFamily : public Family {
 public:
  explicit ListedFamily(const v1::Shard& shard) : shard_(shard) {}

  absl::Status Visit(uint64_t /*seed*/, IndexRange range, MemberVisitor visitor) override {
    for (Index index = range.begin; index < range.end; ++index.position) {
      const uint64_t place = index.position - shard_.range().begin().position();
      if (std::cmp_greater_equal(place, shard_.members_size())) {
        return InternalError("a shard lacks its member {}.", index.position);
      }
      const v1::Member& sent = shard_.members(static_cast<int>(place));
      TWOBODY_ASSIGN_OR_RETURN(const auto named, DecodeNamed(sent.instance(), sent.names()));
      Member member = {.index = index,
                       .instance = named.instance,
                       .promise = FromWire(sent.promise()),
                       .names = sent.has_names() ? &named.names : nullptr,
                       .source = sent.source()};
      if (sent.has_promise_rule()) member.promise_rule = FromWire(sent.promise_rule());
      if (!visitor(member)) break;
    }
    return absl::OkStatus();
  }

 private:
  const v1::Shard& shard_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Family>> MakePlannedFamily(const v1::FamilyPlan& plan) {
  TWOBODY_ASSIGN_OR_RETURN(const FamilySpec spec, ParseFamilySpec(plan.spec()));
  TWOBODY_ASSIGN_OR_RETURN(const FamilyInfo* info, FindFamily(spec.name));
  if (info->origin != Origin::kGenerated) return BadInput("{} is not generated.", plan.spec());
  return MakeFamily(
      spec,
      [&](std::string_view path) -> absl::StatusOr<NamedInstance> {
        if (!plan.has_like()) return BadInput("the client did not send the instance of {}.", path);
        return DecodeNamed(plan.like().instance(), plan.like().names());
      },
      plan.version());
}

std::unique_ptr<Family> MakeListedFamily(const v1::Shard& shard) {
  return std::make_unique<ListedFamily>(shard);
}

}  // namespace twobody
