#include "storage/record.h"

#include <algorithm>
#include <tuple>

#include "proto/codec.h"
#include "proto/terms.h"
#include "storage/index.h"

namespace twobody {
namespace {

auto PlaceOfResult(const v1::StoredResult& stored) {
  return std::tuple(stored.campaign(), stored.family(), FromWire(stored.result().index()));
}

bool IsSameMeasurement(const v1::Measurement& a, const v1::Measurement& b) {
  return a.has_value() == b.has_value() && a.value() == b.value() && a.undecided() == b.undecided();
}

bool SayTheSame(const v1::StoredResult& a, const v1::StoredResult& b) {
  return a.campaign() == b.campaign() && a.family() == b.family() && SinglesIn(a) == SinglesIn(b) &&
         a.result().verdict() == b.result().verdict() &&
         a.result().promise() == b.result().promise() &&
         std::ranges::equal(a.result().attempts(), b.result().attempts(), {}, &v1::Attempt::outcome,
                            &v1::Attempt::outcome) &&
         std::ranges::equal(a.result().measures(), b.result().measures(), IsSameMeasurement);
}

// Whether the numbers, divided by `scale`, are 0 to size-1 in some order.
bool IsPermutation(const google::protobuf::RepeatedField<uint32_t>& numbers, uint32_t scale,
                   int32_t size) {
  std::vector<bool> seen(size);
  for (const uint32_t number : numbers) {
    if (number / scale >= seen.size() || seen[number / scale]) return false;
    seen[number / scale] = true;
  }
  return numbers.size() == size;
}

}  // namespace

uint32_t SinglesIn(const v1::StoredResult& stored) {
  return std::ranges::count_if(stored.couples(), [](uint32_t couple) { return couple % 2 == 1; });
}

const v1::Record& RecordMaker::Draft(const Instance& instance) {
  const Identity& identity = identifier_.Identify(instance);
  id_ = identity.id;
  EncodeInstance(identity.canonical, *record_.mutable_canonical());
  record_.set_shape(ToWire(shape_finder_.Find(instance)));
  record_.set_options(instance.num_options());
  v1::StoredResult& stored =
      record_.results().empty() ? *record_.add_results() : *record_.mutable_results(0);
  const Arrangement& arrangement = identity.arrangement;
  stored.mutable_hospitals()->Assign(arrangement.hospitals.begin(), arrangement.hospitals.end());
  stored.clear_couples();
  for (const Arrangement::Couple& couple : arrangement.couples) {
    stored.add_couples(4 * couple.canonical + (couple.swapped ? 2 : 0) + (couple.single ? 1 : 0));
  }
  stored.clear_written();
  if (instance.has_ties()) EncodeInstance(instance, *stored.mutable_written());
  return record_;
}

NewRecord RecordMaker::Make(uint32_t campaign, uint32_t family, const Instance& instance,
                            v1::Result& result) {
  Draft(instance);
  v1::StoredResult& stored = *record_.mutable_results(0);
  stored.set_campaign(campaign);
  stored.set_family(family);
  stored.mutable_result()->Swap(&result);
  const IndexEntry entry = IndexEntry::Of(id_, record_, stored);
  NewRecord made = {id_,
                    campaign,
                    family,
                    IsCounterexample(stored.result()),
                    record_.SerializeAsString(),
                    {entry.Key(), entry.Value()}};
  stored.mutable_result()->Swap(&result);
  return made;
}

absl::StatusOr<Instance> InstanceOf(const v1::Record& record, const v1::StoredResult& stored) {
  if (stored.has_written()) return DecodeInstance(stored.written());
  TWOBODY_ASSIGN_OR_RETURN(const Instance canonical, DecodeInstance(record.canonical()));
  if (!IsPermutation(stored.hospitals(), 1, canonical.num_hospitals()) ||
      !IsPermutation(stored.couples(), 4, canonical.num_couples())) {
    return BadInput("a result's order does not fit its instance.");
  }
  Arrangement arrangement;
  arrangement.hospitals.assign(stored.hospitals().begin(), stored.hospitals().end());
  for (const uint32_t couple : stored.couples()) {
    arrangement.couples.push_back(
        {static_cast<CoupleId>(couple / 4), (couple & 2) != 0, (couple & 1) != 0});
  }
  return Arrange(canonical, arrangement);
}

void AddResult(v1::StoredResult added, v1::Record& record) {
  auto& results = *record.mutable_results();
  const auto same =
      std::ranges::find_if(results, [&](const auto& held) { return SayTheSame(held, added); });
  if (same == results.end()) {
    results.Add(std::move(added));
  } else if (PlaceOfResult(added) < PlaceOfResult(*same)) {
    *same = std::move(added);
  }
  std::sort(results.pointer_begin(), results.pointer_end(),
            [](const auto* a, const auto* b) { return PlaceOfResult(*a) < PlaceOfResult(*b); });
}

bool DropResults(v1::Record& record, absl::FunctionRef<bool(uint32_t campaign)> is_gone) {
  auto& results = *record.mutable_results();
  const auto gone = std::ranges::remove_if(results, is_gone, &v1::StoredResult::campaign);
  if (gone.empty()) return false;
  results.erase(gone.begin(), gone.end());
  return true;
}

}  // namespace twobody
