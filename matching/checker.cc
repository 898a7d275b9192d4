#include "matching/checker.h"

#include <algorithm>

namespace twobody {

const Findings& Checker::Check(const Instance& instance, Rule rule, const Matching& matching) {
  findings_.unlisted.clear();
  findings_.broken_quotas.clear();
  findings_.blocking.clear();
  Seat(instance, matching);
  CountAhead(instance);
  if (instance.hospitals_have_ties()) CountTied(instance);

  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    for (OptionId id = instance.options_begin(couple); id < worse_from_[couple]; ++id) {
      const Option& option = instance.option(id);
      if (option.together() ? AcceptsBoth(instance, rule, option)
                            : AcceptsOne(instance, option, 0) && AcceptsOne(instance, option, 1)) {
        findings_.blocking.push_back({couple, id});
      }
    }
  }
  return findings_;
}

void Checker::Seat(const Instance& instance, const Matching& matching) {
  held_.assign(instance.num_entries(), 0);
  worst_paired_.assign(instance.num_hospitals(), -1);
  worse_from_.resize(instance.num_couples());
  findings_.unmatched = instance.num_students();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    const OptionId id = couple < std::ssize(matching) ? matching[couple] : kUnlistedOption;
    if (id < instance.options_begin(couple) || id >= instance.options_end(couple)) {
      if (id != kNoOption) findings_.unlisted.push_back(couple);
      worse_from_[couple] = instance.options_end(couple);
      continue;
    }
    worse_from_[couple] = instance.option_tie(id).begin;
    const Option& option = instance.option(id);
    for (const int side : {0, 1}) {
      if (option.hospital[side] == kNoHospital) continue;
      held_[instance.entry(option.hospital[side], option.rank[side])] = 1;
      --findings_.unmatched;
    }
    if (option.together()) {
      int32_t& worst = worst_paired_[option.hospital[0]];
      worst = std::max({worst, option.rank[0], option.rank[1]});
    }
  }
}

void Checker::CountAhead(const Instance& instance) {
  ahead_.resize(instance.num_entries());
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    int32_t held = 0;
    const int32_t end = instance.entry(hospital + 1, 0);
    for (int32_t entry = instance.entry(hospital, 0); entry < end; ++entry) {
      ahead_[entry] = held;
      held += held_[entry];
    }
    if (held > instance.quota(hospital)) findings_.broken_quotas.push_back({hospital, held});
  }
}

// Turns the counts of those written earlier into counts by level.
void Checker::CountTied(const Instance& instance) {
  higher_.resize(instance.num_entries());
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    for (int32_t rank = 0; rank < std::ssize(instance.list(hospital));) {
      const int32_t begin = instance.entry(hospital, rank);
      rank = instance.rank_tie(hospital, rank).end;
      const int32_t end = instance.entry(hospital, rank);
      const int32_t higher = ahead_[begin];
      const int32_t as_high = ahead_[end - 1] + held_[end - 1];
      for (int32_t entry = begin; entry < end; ++entry) {
        higher_[entry] = higher;
        ahead_[entry] = as_high - held_[entry];
      }
    }
  }
}

inline bool Checker::AcceptsOne(const Instance& instance, const Option& option, int side) const {
  const HospitalId hospital = option.hospital[side];
  return hospital == kNoHospital ||
         ahead_[instance.entry(hospital, option.rank[side])] < instance.quota(hospital);
}

bool Checker::AcceptsBoth(const Instance& instance, Rule rule, const Option& option) const {
  const HospitalId hospital = option.hospital[0];
  const int32_t quota = instance.quota(hospital);
  const auto [better_rank, worse_rank] = std::minmax(option.rank[0], option.rank[1]);
  const int32_t better = instance.entry(hospital, better_rank);
  const int32_t worse = instance.entry(hospital, worse_rank);
  const Tie worse_tie = instance.rank_tie(hospital, worse_rank);
  const bool tied = worse_tie.begin <= better_rank;
  // The students outside the couple who are held, and rank at least as high as each partner.
  const int32_t before_better = ahead_[better] - (tied ? held_[worse] : 0);
  const int32_t before_worse = ahead_[worse] - held_[better];
  if (rule == Rule::kMm) return before_better <= quota - 2 && ahead_[worse] <= quota - 1;
  if (before_worse <= quota - 2) return true;
  if (rule == Rule::kBis) return worse_tie.end <= worst_paired_[hospital];
  return rule == Rule::kKprPlus && instance.hospitals_have_ties() && !tied && held_[better] == 0 &&
         higher_[worse] <= quota - 2;
}

}  // namespace twobody
