// A complete search for instances so small that a set of students' places fits in one word. Couples
// choose in turn. An option that a couple has passed over must end up refused, so a branch is cut
// as soon as the hospitals would accept such an option even if every couple yet to choose came.
#pragma once

#include <absl/functional/function_ref.h>

#include <array>
#include <cstdint>
#include <vector>

#include "matching/solvers/solver.h"

namespace twobody {

// Allocates nothing when reused.
class DirectSearch {
 public:
  static constexpr int32_t kMost = 64;

  static bool Fits(const Instance& instance) {
    return instance.num_entries() <= kMost && instance.num_couples() <= kMost;
  }

  // Requires an instance that fits. Says kStable, kNone or kTimeout, or kGaveUp once it has tried
  // `budget` choices.
  Outcome Search(const Question& question, int64_t budget, Matching& matching);
  // The same, but shows every stable matching until `visit` returns false. After kGaveUp or
  // kTimeout, it may have shown only some.
  Outcome ForEach(const Question& question, int64_t budget,
                  absl::FunctionRef<bool(const Matching&)> visit);

 private:
  using Entries = uint64_t;

  // An option, as sets of entries. A side with no hospital has empty sets and a quota of one.
  struct Choice {
    Entries seats;
    std::array<Entries, 2> list;
    // The others who rank at least as high. For an option (h, h), the better partner's comes
    // first, and leaves the worse partner out.
    std::array<Entries, 2> ahead;
    std::array<int32_t, 2> quota;
    Entries better_seat;  // For an option (h, h), and empty for others.
    Entries higher;       // For an option (h, h): who ranks strictly above the worse partner.
  };
  // What the couples before one have chosen.
  struct Level {
    Entries held;
    Entries paired;  // Held through options (h, h).
    int32_t passed;  // The length of `passed_`.
    Entries open;    // The entries of the couples after this one.
  };

  template <typename Found>
  Outcome Visit(const Question& question, int64_t budget, Matching& matching, const Found& found);
  void Prepare(const Instance& instance);
  static void PrepareTogether(const Instance& instance, const Option& option, Choice& choice);
  bool IsAccepted(const Choice& choice, Entries held, Entries paired) const;
  bool Choose(const Instance& instance, CoupleId couple, OptionId id);

  Rule rule_ = Rule::kMm;
  std::vector<Choice> choices_;
  std::vector<OptionId> passed_;
  Matching shown_;
  std::array<Level, kMost + 1> levels_{};
};

}  // namespace twobody
