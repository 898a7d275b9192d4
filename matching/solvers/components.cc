#include "matching/solvers/components.h"

#include <algorithm>
#include <array>
#include <utility>

namespace twobody {

Matching Component::Restrict(const Matching& whole) const {
  Matching part(couples.size(), kNoOption);
  for (size_t i = 0; i < couples.size(); ++i) {
    if (whole[couples[i]] == kNoOption) continue;
    part[i] = static_cast<OptionId>(std::ranges::lower_bound(options, whole[couples[i]]) -
                                    options.begin());
  }
  return part;
}

void Components::Split(const Instance& instance, const Reductions& reductions, bool as_one) {
  instance_ = &instance;
  reductions_ = &reductions;
  SetDecidedAside();
  reached_.assign(instance.num_hospitals(), 0);
  members_.clear();
  groups_.clear();
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (pending_[couple] != 0) Gather(couple);
  }
  if (as_one && !groups_.empty()) groups_.assign(1, {0, groups_.back().end});
  std::ranges::sort(groups_, {}, [](const Group& group) {
    return std::pair(group.end - group.begin, group.begin);
  });
  local_couple_.assign(instance.num_couples(), -1);
  local_hospital_.assign(instance.num_hospitals(), -1);
}

void Components::SetDecidedAside() {
  const Instance& instance = *instance_;
  delicate_.assign(instance.num_hospitals(), 0);
  pending_.assign(instance.num_couples(), 0);
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (reductions_->decided(couple)) continue;
    pending_[couple] = 1;
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      const Option& option = instance.option(id);
      if (option.together() && reductions_->keeps_option(id)) delicate_[option.hospital[0]] = 1;
    }
  }
  posts_.resize(instance.num_hospitals());
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    posts_[hospital] = instance.quota(hospital);
  }
  const auto is_delicate = [&](HospitalId h) { return h != kNoHospital && delicate_[h] != 0; };
  for (CoupleId couple = 0; couple < instance.num_couples(); ++couple) {
    if (pending_[couple] != 0 || reductions_->best(couple) == kNoOption) continue;
    const auto& hospitals = instance.option(reductions_->best(couple)).hospital;
    if (std::ranges::any_of(hospitals, is_delicate)) {
      pending_[couple] = 1;
      continue;
    }
    for (const HospitalId hospital : hospitals) {
      if (hospital != kNoHospital) --posts_[hospital];
    }
  }
}

// A breadth-first walk, with `members_` as its queue.
void Components::Gather(CoupleId first) {
  const auto begin = static_cast<int32_t>(members_.size());
  pending_[first] = 0;
  members_.push_back(first);
  for (size_t next = begin; next < members_.size(); ++next) {
    const CoupleId couple = members_[next];
    for (OptionId id = instance_->options_begin(couple); id < instance_->options_end(couple);
         ++id) {
      if (!reductions_->keeps_option(id)) continue;
      for (const HospitalId hospital : instance_->option(id).hospital) Reach(hospital);
    }
  }
  groups_.push_back({begin, static_cast<int32_t>(members_.size())});
}

void Components::Reach(HospitalId hospital) {
  if (hospital == kNoHospital || std::exchange(reached_[hospital], 1) != 0) return;
  int32_t entry = instance_->entry(hospital, 0);
  for (const StudentId student : instance_->list(hospital)) {
    if (reductions_->keeps_entry(entry++) && std::exchange(pending_[CoupleOf(student)], 0) != 0) {
      members_.push_back(CoupleOf(student));
    }
  }
}

const Component& Components::Extract(int32_t index) {
  const Instance& instance = *instance_;
  Component& part = component_;
  part.couples.assign(members_.begin() + groups_[index].begin,
                      members_.begin() + groups_[index].end);
  std::ranges::sort(part.couples);
  part.hospitals.clear();
  part.options.clear();
  builder_.Clear();
  const auto localize = [&](HospitalId hospital) {
    if (hospital == kNoHospital) return kNoHospital;
    if (local_hospital_[hospital] < 0) {
      local_hospital_[hospital] = static_cast<HospitalId>(part.hospitals.size());
      part.hospitals.push_back(hospital);
    }
    return local_hospital_[hospital];
  };
  for (const CoupleId couple : part.couples) {
    local_couple_[couple] = builder_.AddCouple(instance.is_single(couple));
    OptionId tie_end = 0;
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      if (!reductions_->keeps_option(id)) continue;
      const HospitalId first = localize(instance.option(id).hospital[0]);
      builder_.AddOption(first, localize(instance.option(id).hospital[1]));
      if (id < std::exchange(tie_end, instance.option_tie(id).end)) builder_.TieLastOption();
      part.options.push_back(id);
    }
  }
  for (const HospitalId hospital : part.hospitals) {
    builder_.AddHospital(posts_[hospital]);
    const auto list = instance.list(hospital);
    for (int32_t rank = 0, tie_end = 0; rank < std::ssize(list); ++rank) {
      const CoupleId local = local_couple_[CoupleOf(list[rank])];
      if (local < 0 || !reductions_->keeps_entry(instance.entry(hospital, rank))) continue;
      builder_.AddEntry(StudentOf(local, SideOf(list[rank])));
      if (rank < std::exchange(tie_end, instance.rank_tie(hospital, rank).end)) {
        builder_.TieLastEntry();
      }
    }
    local_hospital_[hospital] = -1;
  }
  for (const CoupleId couple : part.couples) local_couple_[couple] = -1;
  builder_.Build(part.instance);
  return part;
}

void Components::MatchDecided(Matching& matching) const {
  matching.resize(instance_->num_couples());
  for (CoupleId couple = 0; couple < instance_->num_couples(); ++couple) {
    matching[couple] = reductions_->decided(couple) ? reductions_->best(couple) : kNoOption;
  }
}

}  // namespace twobody
