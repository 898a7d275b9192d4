#include "proto/range_set.h"

#include "proto/terms.h"

namespace twobody {

RangeSet::RangeSet(const Ranges& ranges) {
  for (const v1::Range& range : ranges) Add(FromWire(range));
}

void RangeSet::SaveTo(Ranges& ranges) const {
  ranges.Clear();
  for (const auto& [begin, end] : ends_) *ranges.Add() = ToWire(IndexRange{begin, end});
}

std::map<Index, Index>::const_iterator RangeSet::FirstEndingAfter(Index index) const {
  const auto next = ends_.upper_bound(index);
  return next != ends_.begin() && std::prev(next)->second > index ? std::prev(next) : next;
}

void RangeSet::Add(IndexRange range) {
  if (range.empty()) return;
  auto at = ends_.upper_bound(range.begin);
  if (at != ends_.begin() && std::prev(at)->second >= range.begin) --at;
  for (; at != ends_.end() && at->first <= range.end; at = ends_.erase(at)) {
    range = {std::min(range.begin, at->first), std::max(range.end, at->second)};
  }
  ends_[range.begin] = range.end;
}

void RangeSet::Remove(IndexRange range) {
  while (Overlaps(range)) {
    const auto [begin, end] = *FirstEndingAfter(range.begin);
    ends_.erase(begin);
    if (begin < range.begin) ends_[begin] = range.begin;
    if (range.end < end) ends_[range.end] = end;
  }
}

std::vector<IndexRange> RangeSet::ranges() const {
  std::vector<IndexRange> all;
  all.reserve(ends_.size());
  for (const auto& [begin, end] : ends_) all.push_back({begin, end});
  return all;
}

bool RangeSet::Overlaps(IndexRange range) const {
  const auto at = FirstEndingAfter(range.begin);
  return !range.empty() && at != ends_.end() && at->first < range.end;
}

std::vector<IndexRange> RangeSet::Gaps(IndexRange range) const {
  std::vector<IndexRange> gaps;
  for (auto at = FirstEndingAfter(range.begin); at != ends_.end() && at->first < range.end; ++at) {
    if (range.begin < at->first) gaps.push_back({range.begin, at->first});
    range.begin = at->second;
  }
  if (!range.empty()) gaps.push_back(range);
  return gaps;
}

}  // namespace twobody
