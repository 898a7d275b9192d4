#include "matching/solvers/direct_search.h"

#include <algorithm>
#include <utility>

namespace twobody {
namespace {

// Quotas are mostly one, for which this beats counting the bits.
bool HasAtLeast(uint64_t set, int32_t count) {
  for (; count > 1 && set != 0; --count) set &= set - 1;
  return count <= 0 || set != 0;
}

uint64_t EntriesBefore(int32_t entry) {
  return entry == 64 ? ~uint64_t{0} : (uint64_t{1} << entry) - 1;
}

}  // namespace

Outcome DirectSearch::Search(const Question& question, int64_t budget, Matching& matching) {
  return Visit(question, budget, matching, [] { return false; });
}

Outcome DirectSearch::ForEach(const Question& question, int64_t budget,
                              absl::FunctionRef<bool(const Matching&)> visit) {
  return Visit(question, budget, shown_, [&] { return visit(shown_); });
}

// Writes each stable matching into `matching`, and goes on if `found` says so.
template <typename Found>
Outcome DirectSearch::Visit(const Question& question, int64_t budget, Matching& matching,
                            const Found& found) {
  const Instance& instance = question.instance;
  rule_ = question.rule;
  Prepare(instance);
  matching.resize(instance.num_couples());
  Outcome exhausted = Outcome::kNone;
  CoupleId couple = 0;
  // A couple's options_end stands for staying unmatched.
  OptionId id = 0;
  while (true) {
    if (couple == instance.num_couples()) {
      if (!found()) return Outcome::kStable;
      exhausted = Outcome::kStable;
    } else if (--budget < 0) {
      return Outcome::kGaveUp;
    } else if (question.deadline.Poll()) {
      return Outcome::kTimeout;
    } else if (const OptionId end = instance.options_end(couple); id <= end) {
      if (Choose(instance, couple, id)) {
        matching[couple++] = id == end ? kNoOption : id;
        id = end;
      } else {
        ++id;
      }
      continue;
    }
    if (couple-- == 0) return exhausted;
    id = (matching[couple] == kNoOption ? instance.options_end(couple) : matching[couple]) + 1;
  }
}

void DirectSearch::Prepare(const Instance& instance) {
  if (std::ssize(choices_) < instance.num_options()) {
    choices_.resize(instance.num_options());
    passed_.resize(instance.num_options());
  }
  Entries open = 0;
  for (CoupleId couple = instance.num_couples() - 1; couple >= 0; --couple) {
    levels_[couple] = {.open = open};
    for (OptionId id = instance.options_begin(couple); id < instance.options_end(couple); ++id) {
      const Option& option = instance.option(id);
      Choice& choice = choices_[id] = {.quota = {1, 1}};
      for (int side = 0; side < 2; ++side) {
        const HospitalId hospital = option.hospital[side];
        if (hospital == kNoHospital) continue;
        const Entries earlier_lists = EntriesBefore(instance.entry(hospital, 0));
        const Entries seat = Entries{1} << instance.entry(hospital, option.rank[side]);
        choice.seats |= seat;
        choice.list[side] = EntriesBefore(instance.entry(hospital + 1, 0)) & ~earlier_lists;
        const int32_t tie_end = instance.rank_tie(hospital, option.rank[side]).end;
        choice.ahead[side] =
            EntriesBefore(instance.entry(hospital, tie_end)) & ~earlier_lists & ~seat;
        choice.quota[side] = instance.quota(hospital);
      }
      if (option.together()) PrepareTogether(instance, option, choice);
      open |= choice.seats;
    }
  }
}

void DirectSearch::PrepareTogether(const Instance& instance, const Option& option, Choice& choice) {
  if (option.rank[0] > option.rank[1]) std::swap(choice.ahead[0], choice.ahead[1]);
  choice.ahead[0] &= ~choice.seats;
  choice.better_seat = choice.seats & choice.ahead[1];
  const HospitalId hospital = option.hospital[0];
  const Tie worse = instance.rank_tie(hospital, std::ranges::max(option.rank));
  choice.higher = EntriesBefore(instance.entry(hospital, worse.begin)) & choice.list[1];
}

inline bool DirectSearch::IsAccepted(const Choice& choice, Entries held, Entries paired) const {
  const auto leaves_posts = [&](Entries rivals, int side, int32_t posts) {
    return !HasAtLeast(rivals & choice.ahead[side], choice.quota[side] - posts + 1);
  };
  if (choice.better_seat == 0) return leaves_posts(held, 0, 1) && leaves_posts(held, 1, 1);
  if (rule_ == Rule::kMm) return leaves_posts(held, 0, 2) && leaves_posts(held, 1, 1);
  if (leaves_posts(held & ~choice.better_seat, 1, 2)) return true;
  if (rule_ == Rule::kKprPlus) {
    return (choice.better_seat & choice.higher & ~held) != 0 &&
           leaves_posts(held & choice.higher, 1, 2);
  }
  return rule_ == Rule::kBis && (paired & choice.list[1] & ~choice.ahead[1] & ~choice.seats) != 0;
}

// Fills the next level. False if the choice breaks a quota or is bound to leave a blocking option.
inline bool DirectSearch::Choose(const Instance& instance, CoupleId couple, OptionId id) {
  const Level& level = levels_[couple];
  Level& next = levels_[couple + 1];
  next.held = level.held;
  next.paired = level.paired;
  OptionId better_end = id;
  if (id < instance.options_end(couple)) {
    better_end = instance.option_tie(id).begin;
    const Choice& choice = choices_[id];
    for (int side = 0; side < 2; ++side) {
      const int32_t posts = choice.better_seat != 0 ? 2 : 1;
      if (HasAtLeast(level.held & choice.list[side], choice.quota[side] - posts + 1)) return false;
    }
    next.held |= choice.seats;
    if (choice.better_seat != 0) next.paired |= choice.seats;
  }
  next.passed = level.passed;
  for (OptionId better = instance.options_begin(couple); better < better_end; ++better) {
    passed_[next.passed++] = better;
  }
  for (int32_t i = next.passed - 1; i >= 0; --i) {
    if (IsAccepted(choices_[passed_[i]], next.held | level.open, next.paired)) return false;
  }
  return true;
}

}  // namespace twobody
