#pragma once

#include <map>
#include <vector>

#include "matching/families/family.h"
#include "proto/campaign.pb.h"

namespace twobody {

// A set of indexes, held as the fewest ranges.
class RangeSet {
 public:
  using Ranges = google::protobuf::RepeatedPtrField<v1::Range>;

  RangeSet() = default;
  explicit RangeSet(const Ranges& ranges);
  void SaveTo(Ranges& ranges) const;
  // Of what is done.
  explicit RangeSet(const v1::FamilyProgress& progress) : RangeSet(progress.done()) {}
  void SaveTo(v1::FamilyProgress& progress) const { SaveTo(*progress.mutable_done()); }

  void Add(IndexRange range);
  void Remove(IndexRange range);

  bool empty() const { return ends_.empty(); }
  // Requires that it is not empty.
  IndexRange first() const { return {ends_.begin()->first, ends_.begin()->second}; }
  std::vector<IndexRange> ranges() const;
  bool Overlaps(IndexRange range) const;
  // The parts of `range` that are not in the set.
  std::vector<IndexRange> Gaps(IndexRange range) const;

  bool operator==(const RangeSet&) const = default;

 private:
  std::map<Index, Index>::const_iterator FirstEndingAfter(Index index) const;

  std::map<Index, Index> ends_;  // By begin.
};

}  // namespace twobody
