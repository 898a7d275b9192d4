#include "matching/solvers/reductions.h"

#include <utility>

namespace twobody {

bool Reductions::Run(const Instance& instance, Deadline& deadline, int32_t max_blocking,
                     std::span<const uint8_t> excusable) {
  instance_ = &instance;
  max_blocking_ = max_blocking;
  excusable_ = excusable;
  Index();
  IndexTies();
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    DropBelowSure(hospital);  // Closes a hospital with no posts.
    changed_hospitals_.Push(hospital);
  }
  while (!changed_couples_.empty() || !changed_hospitals_.empty()) {
    if (!changed_couples_.empty()) {
      ReviseCouple(changed_couples_.Pop());
    } else {
      ExtendTop(changed_hospitals_.Pop());
    }
    if (deadline.Poll(1 + std::exchange(work_, 0))) return false;
  }
  return true;
}

int32_t Reductions::CountUndecided() const {
  int32_t count = 0;
  for (CoupleId couple = 0; couple < instance_->num_couples(); ++couple) {
    if (!decided(couple)) ++count;
  }
  return count;
}

void Reductions::Index() {
  const Instance& instance = *instance_;
  options_.assign(instance.num_options(), kOpen);
  next_use_.resize(2 * options_.size());
  entries_.assign(instance.num_entries(), {});
  for (OptionId id = 0; id < instance.num_options(); ++id) {
    const Option& option = instance.option(id);
    for (int side = 0; side < 2; ++side) {
      if (option.hospital[side] == kNoHospital) continue;
      EntryState& entry = entries_[instance.entry(option.hospital[side], option.rank[side])];
      next_use_[2 * id + side] = std::exchange(entry.first_use, 2 * id + side);
      ++entry.options;
    }
  }
  couples_.resize(instance.num_couples());
  changed_couples_.Reset(instance.num_couples());
  for (CoupleId couple = instance.num_couples() - 1; couple >= 0; --couple) {
    couples_[couple] = {instance.options_begin(couple), instance.options_end(couple), {}};
    changed_couples_.Push(couple);
  }
  hospitals_.resize(instance.num_hospitals());
  changed_hospitals_.Reset(instance.num_hospitals());
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    hospitals_[hospital] = {.end = static_cast<int32_t>(instance.list(hospital).size())};
  }
}

void Reductions::IndexTies() {
  const Instance& instance = *instance_;
  option_ties_.resize(instance.couples_have_ties() ? instance.num_options() : 0);
  for (OptionId id = 0; id < std::ssize(option_ties_); ++id) {
    option_ties_[id] = {.remaining = instance.option_tie(id).size()};
  }
  entry_ties_.clear();
  if (!instance.hospitals_have_ties()) return;
  for (HospitalId hospital = 0; hospital < instance.num_hospitals(); ++hospital) {
    for (int32_t rank = 0; rank < std::ssize(instance.list(hospital)); ++rank) {
      entry_ties_.push_back({.remaining = instance.rank_tie(hospital, rank).size()});
    }
  }
}

inline bool Reductions::InTop(const Option& option, int side) const {
  return option.hospital[side] == kNoHospital ||
         option.rank[side] < hospitals_[option.hospital[side]].top_end;
}

// Whether `needed` of those above a list's last tie are left, whichever options block.
inline bool Reductions::Suffices(Tally whole, Tally last_tie, int32_t needed) const {
  return whole.firm - last_tie.firm >= needed || whole.all - last_tie.all - max_blocking_ >= needed;
}

inline void Reductions::CountSafe(CoupleId couple, OptionId id, int32_t change) {
  couples_[couple].safe.Add(change, IsFirm(id));
  if (!option_ties_.empty()) TieOf(id).tally.Add(change, IsFirm(id));
}

inline void Reductions::CountSure(HospitalId hospital, int32_t rank, int32_t change, bool firm) {
  hospitals_[hospital].sure.Add(change, firm);
  if (!entry_ties_.empty()) TieOf(hospital, rank).tally.Add(change, firm);
}

inline void Reductions::Drop(CoupleId couple, OptionId id) {
  ++work_;
  if (options_[id] == kDropped) return;
  if (options_[id] == kSafe) CountSafe(couple, id, -1);
  if (!option_ties_.empty() && --TieOf(id).remaining == 1) changed_couples_.Push(couple);
  options_[id] = kDropped;
  if (id == couples_[couple].begin) changed_couples_.Push(couple);
  const Option& option = instance_->option(id);
  for (int side = 0; side < 2; ++side) {
    const HospitalId hospital = option.hospital[side];
    if (hospital == kNoHospital) continue;
    if (--entries_[instance_->entry(hospital, option.rank[side])].options != 0) continue;
    if (InTop(option, side)) {
      --hospitals_[hospital].top;
      changed_hospitals_.Push(hospital);
    } else if (!entry_ties_.empty()) {
      --TieOf(hospital, option.rank[side]).remaining;
      changed_hospitals_.Push(hospital);
    }
  }
}

void Reductions::ReviseCouple(CoupleId couple) {
  CoupleState& state = couples_[couple];
  while (state.begin < state.end && state.safe.all > 0) {
    const OptionId last = state.end - 1;
    Tally beside;
    if (!option_ties_.empty()) {
      beside = TieOf(last).tally;
    } else if (options_[last] == kSafe) {
      beside.Add(1, IsFirm(last));
    }
    if (!Suffices(state.safe, beside, 1)) break;
    Drop(couple, --state.end);
  }
  while (state.begin < state.end && options_[state.begin] == kDropped) ++state.begin;
  if (state.begin == state.end || !BestIsUntied(couple)) return;
  const OptionId id = state.begin;
  const Option& option = instance_->option(id);
  if (option.together()) return;
  for (int side = 0; side < 2; ++side) {
    if (option.hospital[side] != kNoHospital && options_[id] != kDropped &&
        InTop(option, 1 - side)) {
      MarkSure(option.hospital[side], option.rank[side], IsFirm(id));
    }
  }
}

// A student stays sure until this hospital drops the student: nothing else drops that option.
inline void Reductions::MarkSure(HospitalId hospital, int32_t rank, bool firm) {
  EntryState& entry = entries_[instance_->entry(hospital, rank)];
  if (entry.sure != 0) return;
  entry.sure = 1;
  entry.firm = firm ? 1 : 0;
  CountSure(hospital, rank, 1, firm);
  DropBelowSure(hospital);
}

void Reductions::DropBelowSure(HospitalId hospital) {
  HospitalState& state = hospitals_[hospital];
  const int32_t quota = instance_->quota(hospital);
  while (state.end > 0 && state.sure.all >= quota) {
    const EntryState last = entries_[instance_->entry(hospital, state.end - 1)];
    const Tally beside = entry_ties_.empty() ? Tally{static_cast<int32_t>(last.sure),
                                                     static_cast<int32_t>(last.firm)}
                                             : TieOf(hospital, state.end - 1).tally;
    if (!Suffices(state.sure, beside, quota)) break;
    if (last.sure != 0) CountSure(hospital, state.end - 1, -1, last.firm != 0);
    const CoupleId couple = CoupleOf(instance_->list(hospital)[--state.end]);
    if (last.options == 0) continue;
    Log(Step::kDroppedEntry, instance_->entry(hospital, state.end));
    for (int32_t use = last.first_use; use >= 0; use = next_use_[use]) Drop(couple, use / 2);
  }
}

inline void Reductions::AddToTop(HospitalId hospital, int32_t rank) {
  const EntryState entry = entries_[instance_->entry(hospital, rank)];
  if (entry.options == 0) return;
  ++hospitals_[hospital].top;
  Log(Step::kTopEntry, instance_->entry(hospital, rank));
  const CoupleId couple = CoupleOf(instance_->list(hospital)[rank]);
  changed_couples_.Push(couple);
  for (int32_t use = entry.first_use; use >= 0; use = next_use_[use]) {
    ++work_;
    if (options_[use / 2] == kOpen && InTop(instance_->option(use / 2), 1 - use % 2)) {
      options_[use / 2] = kSafe;
      CountSafe(couple, use / 2, 1);
      Log(Step::kSafeOption, use / 2);
    }
  }
}

// A tie joins the first q as a whole or not at all.
void Reductions::ExtendTop(HospitalId hospital) {
  HospitalState& state = hospitals_[hospital];
  while (state.top_end < state.end) {
    const int32_t joining = entry_ties_.empty() ? 1 : TieOf(hospital, state.top_end).remaining;
    if (joining > instance_->quota(hospital) - state.top) break;
    const int32_t end = instance_->rank_tie(hospital, state.top_end).end;
    while (state.top_end < end) AddToTop(hospital, state.top_end++);
  }
}

}  // namespace twobody
