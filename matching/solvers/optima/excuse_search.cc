#include "matching/solvers/optima/excuse_search.h"

#include <algorithm>
#include <array>
#include <deque>
#include <utility>
#include <vector>

#include "matching/solvers/exact.h"
#include "matching/solvers/optima/variation.h"
#include "matching/solvers/sat/sat_search.h"

namespace twobody {
namespace {

// The range of the whole instance's options from which one excused option is to come. The options
// of successive slots ascend.
struct ExcuseSlot {
  OptionId begin;
  OptionId end;
};
using ExcuseSlots = std::vector<ExcuseSlot>;

// A region is what is left of the instance at a point of the search. Each function that returns an
// Outcome says kNone for the search to go on, and anything else to end it.
class HalvingSearch {
 public:
  HalvingSearch(const Question& question, const Excuses& excuses, int32_t bound, Incumbent& best,
                absl::FunctionRef<void()> on_better)
      : question_(question),
        excuses_(excuses),
        bound_(bound),
        best_(best),
        on_better_(on_better),
        matching_(question.instance.num_couples(), kNoOption) {}

  Outcome Run() {
    const Instance& instance = question_.instance;
    if (!DirectSearch::Fits(instance)) {
      if (!reductions_.Run(instance, question_.deadline)) return Outcome::kTimeout;
      components_.Split(instance, reductions_);
      if (components_.size() > 0) {
        core_ = components_.Extract(components_.size() - 1).instance.num_options();
      }
    }
    const int32_t count = std::min(excuses_.count, instance.num_options());
    return Explore(Whole(instance), ExcuseSlots(count, {0, instance.num_options()}), 0);
  }

 private:
  // What is known of a component without candidates: its best matching, or that it has none with
  // fewer than `best.unmatched` unmatched.
  struct Settled {
    Instance instance;
    Incumbent best;
  };

  bool sizes_matter() const { return bound_ < question_.instance.num_students(); }
  bool halving() const { return excuses_.count <= Excuses::kMostForHalving; }
  Question About(const Instance& instance) const {
    return {instance, question_.rule, question_.deadline};
  }

  bool IsCandidate(OptionId id, std::span<const ExcuseSlot> slots) const {
    return (excuses_.candidates.empty() || excuses_.candidates[id] != 0) &&
           std::ranges::any_of(slots, [&](auto slot) { return slot.begin <= id && id < slot.end; });
  }

  std::vector<OptionId> CandidatesOf(const Component& region, ExcuseSlot slot) const {
    std::vector<OptionId> candidates;
    for (const OptionId id : region.options) {
      if (IsCandidate(id, {&slot, 1})) candidates.push_back(id);
    }
    return candidates;
  }

  std::vector<uint8_t> Marks(const Component& region, const ExcuseSlots& slots) const {
    std::vector<uint8_t> marks(region.options.size());
    std::ranges::transform(region.options, marks.begin(),
                           [&](OptionId id) { return IsCandidate(id, slots); });
    return marks;
  }

  // `unmatched` counts the students outside the region, for whom `matching_` is filled in.
  Outcome Explore(const Component& region, const ExcuseSlots& slots, int32_t unmatched) {
    std::vector<Component> closed;
    Component open;
    if (!Reduce(region, slots, closed, open, unmatched)) return Outcome::kTimeout;
    if (halving() && !slots.empty() && open.options.empty()) return Outcome::kNone;
    // A lower bound for the open part and each closed one, to be replaced by the truth in turn.
    const auto bound_of = [&](const Component& part) {
      return sizes_matter() ? size_bound_.FewestUnmatched(part.instance, question_.deadline) : 0;
    };
    std::vector<int32_t> bounds(closed.size());
    std::ranges::transform(closed, bounds.begin(), bound_of);
    const int32_t open_bound = bound_of(open);
    int32_t least = unmatched + open_bound;
    for (const int32_t bound : bounds) least += bound;
    for (size_t i = 0; i < closed.size() && least < best_.unmatched; ++i) {
      least -= bounds[i];
      Incumbent found = {std::nullopt, best_.unmatched - least};
      if (Settle(closed[i].instance, bounds[i], found) == Outcome::kTimeout) {
        return Outcome::kTimeout;
      }
      if (!found.matching) return Outcome::kNone;
      closed[i].Lift(*found.matching, matching_);
      least += found.unmatched;
    }
    if (least >= best_.unmatched) return Outcome::kNone;
    closed.clear();
    if (open.options.empty()) return Accept();
    return Branch(open, slots, least - open_bound);
  }

  // Matches the decided couples, and sorts the other components into those without candidates and
  // the rest, which become one.
  bool Reduce(const Component& region, const ExcuseSlots& slots, std::vector<Component>& closed,
              Component& open, int32_t& unmatched) {
    const Instance& instance = region.instance;
    const std::vector<uint8_t> marks = Marks(region, slots);
    if (!reductions_.Run(instance, question_.deadline, std::ssize(slots), marks)) return false;
    components_.Split(instance, reductions_);
    components_.MatchDecided(scratch_);
    region.Lift(scratch_, matching_);
    unmatched += CountUnmatched(instance, scratch_);
    std::vector<Component> joined;
    for (int32_t index = 0; index < components_.size(); ++index) {
      Component part = components_.Extract(index);
      unmatched -= CountUnmatched(part.instance, part.Restrict(scratch_));
      const bool marked = std::ranges::any_of(part.options, [&](OptionId id) { return marks[id]; });
      Rebase(part, region);
      (marked ? joined : closed).push_back(std::move(part));
    }
    open = Joined(std::move(joined));
    return true;
  }

  Outcome Branch(const Component& region, ExcuseSlots slots, int32_t unmatched) {
    size_t widest = 0;
    std::vector<OptionId> choices;
    double leaves = 1;
    for (size_t i = 0; i < slots.size() && halving(); ++i) {
      if (i > 0) slots[i].begin = std::max(slots[i].begin, slots[i - 1].begin + 1);
      std::vector<OptionId> candidates = CandidatesOf(region, slots[i]);
      if (candidates.empty()) return Outcome::kNone;
      const auto [first, last] = std::ranges::minmax(candidates);
      slots[i] = {first, last + 1};
      if (first == last) return Excuse(region, slots, i, unmatched);
      leaves *= static_cast<double>(candidates.size()) / static_cast<double>(i + 1);
      if (candidates.size() <= choices.size()) continue;
      widest = i;
      choices = std::move(candidates);
    }
    if (!halving() || Stalls(region.instance, leaves)) return AskCadical(region, slots, unmatched);
    const auto middle = choices.begin() + std::ssize(choices) / 2;
    std::ranges::nth_element(choices, middle);
    ExcuseSlots lower = slots;
    for (size_t i = 0; i <= widest; ++i) lower[i].end = std::min(lower[i].end, *middle);
    slots[widest].begin = *middle;
    const Outcome outcome = Explore(region, lower, unmatched);
    return outcome == Outcome::kNone ? Explore(region, slots, unmatched) : outcome;
  }

  // Whether halving would only leave many hard components, or too many easy ones.
  bool Stalls(const Instance& region, double leaves) const {
    constexpr int32_t kSmallFormula = 3000;
    constexpr double kManyLeaves = 5000;
    return (core_ > DirectSearch::kMost && region.num_options() < 3 * int64_t{core_}) ||
           (region.num_options() < kSmallFormula && leaves > kManyLeaves);
  }

  // The slot has one candidate left.
  Outcome Excuse(const Component& region, ExcuseSlots slots, size_t slot, int32_t unmatched) {
    const auto id = static_cast<OptionId>(std::ranges::find(region.options, slots[slot].begin) -
                                          region.options.begin());
    Component rest = Whole(region.instance, {.deleted = {&id, 1}});
    Rebase(rest, region);
    slots.erase(slots.begin() + static_cast<ptrdiff_t>(slot));
    return Explore(rest, slots, unmatched);
  }

  Outcome AskCadical(const Component& region, const ExcuseSlots& slots, int32_t unmatched) {
    SatSearch search(About(region.instance), std::ssize(slots),
                     {.count_vacancies = sizes_matter()});
    const std::vector<uint8_t> marks = Marks(region, slots);
    for (size_t id = 0; id < std::min(marks.size(), search.encoding().blocks.size()); ++id) {
      if (marks[id] == 0) search.formula().Require({-search.encoding().blocks[id]});
    }
    for (int64_t conflicts = 1000;;) {
      const Literal larger = search.AtMostUnmatched(sizes_matter() ? best_.unmatched - unmatched - 1
                                                                   : SatSearch::kAnyNumber);
      Outcome outcome = search.FindAssuming(scratch_, std::array{larger}, conflicts);
      if (outcome == Outcome::kGaveUp) {
        if (excuses_.interlude && excuses_.interlude(conflicts)) return outcome;
        conflicts += conflicts / 2;
        continue;
      }
      if (outcome != Outcome::kStable) return outcome;
      region.Lift(scratch_, matching_);
      outcome = Accept();
      if (outcome != Outcome::kNone || best_.unmatched == unmatched) return outcome;
    }
  }

  // The same few components turn up in most halves, so the harder ones are remembered.
  Outcome Settle(const Instance& instance, int32_t bound, Incumbent& found) {
    constexpr size_t kMostRemembered = 64;
    const int32_t limit = found.unmatched;
    for (const Settled& known : settled_) {
      if (known.instance != instance || (!known.best.matching && known.best.unmatched < limit)) {
        continue;
      }
      found = known.best;
      return Outcome::kStable;
    }
    if (sizes_matter()) {
      if (largest_.ImprovePart(About(instance), bound, found, [] {}) == Outcome::kTimeout) {
        return Outcome::kTimeout;
      }
    } else {
      const Outcome outcome = exact_.SolveComponent(About(instance), scratch_);
      if (outcome == Outcome::kTimeout) return outcome;
      found = {std::nullopt, INT32_MAX};
      if (outcome == Outcome::kStable) found = {scratch_, 0};
    }
    if (!DirectSearch::Fits(instance)) settled_.push_front({instance, found});
    if (settled_.size() > kMostRemembered) settled_.pop_back();
    return Outcome::kStable;
  }

  Outcome Accept() {
    best_ = {matching_, CountUnmatched(question_.instance, matching_)};
    on_better_();
    return best_.unmatched <= bound_ ? Outcome::kStable : Outcome::kNone;
  }

  const Question& question_;
  const Excuses& excuses_;
  int32_t bound_;
  Incumbent& best_;
  absl::FunctionRef<void()> on_better_;
  Matching matching_;
  int32_t core_ = 0;  // The options of the largest component that is left with nothing excused.
  std::deque<Settled> settled_;

  Matching scratch_;
  Reductions reductions_;
  Components components_;
  SizeBound size_bound_;
  ExactSolver exact_;
  LargestSearch largest_;
};

}  // namespace

Outcome FindExcused(const Question& question, const Excuses& excuses, Matching& matching) {
  const int32_t everyone = question.instance.num_students();
  Incumbent found = {std::nullopt, everyone + 1};
  const Outcome outcome = HalvingSearch(question, excuses, everyone, found, [] {}).Run();
  if (outcome == Outcome::kStable) matching = *std::move(found.matching);
  return outcome;
}

Outcome EnlargeExcused(const Question& question, const Excuses& excuses, int32_t bound,
                       Incumbent& best, absl::FunctionRef<void()> on_better) {
  if (best.unmatched <= bound) return Outcome::kStable;
  const Outcome outcome = HalvingSearch(question, excuses, bound, best, on_better).Run();
  return outcome == Outcome::kTimeout ? outcome : Outcome::kStable;
}

}  // namespace twobody
