// The small closed vocabularies. Stores hold their numbers, so a value never changes its number.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "matching/base/words.h"

namespace twobody {

// When a hospital accepts both partners of a couple: by McDermid and Manlove; by Biró, Irving and
// Schlotter; by Kojima, Pathak and Roth; or by Delorme and others' refinement of that for ties.
enum class Rule : uint8_t { kMm, kBis, kKpr, kKprPlus };

// What came of running a solver, once the checker has seen its matching.
enum class Outcome : uint8_t {
  kStable,
  kAlmostStable,
  kNone,
  kUnstable,
  kLooped,
  kGaveUp,
  kTimeout,
  kError,
  kSkipped,
};

enum class Verdict : uint8_t { kSolvable, kUnsolvable, kUnknown };

// What a family says of an instance before anything is solved.
enum class Promise : uint8_t { kNone, kSolvable, kUnsolvable };

// Of the acceptability graph.
enum class Shape : uint8_t { kForest, kCyclic };

template <typename Term>
struct Vocabulary;

template <>
struct Vocabulary<Rule> {
  static constexpr std::string_view kWhat = "rule";
  static constexpr std::array<std::string_view, 4> kWords = {"mm", "bis", "kpr", "kpr+"};
};
template <>
struct Vocabulary<Outcome> {
  static constexpr std::string_view kWhat = "outcome";
  static constexpr std::array<std::string_view, 9> kWords = {
      "stable",  "almost_stable", "none",  "unstable", "looped",
      "gave_up", "timeout",       "error", "skipped"};
};
template <>
struct Vocabulary<Verdict> {
  static constexpr std::string_view kWhat = "verdict";
  static constexpr std::array<std::string_view, 3> kWords = {"solvable", "unsolvable", "unknown"};
};
template <>
struct Vocabulary<Promise> {
  static constexpr std::string_view kWhat = "promise";
  static constexpr std::array<std::string_view, 3> kWords = {"none", "solvable", "unsolvable"};
};
template <>
struct Vocabulary<Shape> {
  static constexpr std::string_view kWhat = "shape";
  static constexpr std::array<std::string_view, 2> kWords = {"forest", "cyclic"};
};

template <typename Term>
constexpr std::string_view WordFor(Term term) {
  return Vocabulary<Term>::kWords[static_cast<size_t>(term)];
}

template <typename Term>
absl::StatusOr<Term> ParseWord(std::string_view word) {
  TWOBODY_ASSIGN_OR_RETURN(const int place,
                           Choose(Vocabulary<Term>::kWhat, word, Vocabulary<Term>::kWords));
  return static_cast<Term>(place);
}

// The rules that differ on strict lists, where kKprPlus is kKpr.
inline constexpr std::array<Rule, 3> kRules = {Rule::kMm, Rule::kBis, Rule::kKpr};
inline constexpr std::array<Rule, 4> kEveryRule = {Rule::kMm, Rule::kBis, Rule::kKpr,
                                                   Rule::kKprPlus};

constexpr bool IsMiss(Verdict verdict, Outcome outcome) {
  return verdict == Verdict::kSolvable && outcome != Outcome::kStable &&
         outcome != Outcome::kSkipped;
}

constexpr bool IsBroken(Promise promise, Verdict verdict) {
  return (promise == Promise::kSolvable && verdict == Verdict::kUnsolvable) ||
         (promise == Promise::kUnsolvable && verdict == Verdict::kSolvable);
}

}  // namespace twobody
