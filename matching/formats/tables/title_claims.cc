#include "matching/formats/tables/title_claims.h"

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_replace.h>
#include <absl/strings/str_split.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/source.h"

namespace twobody {
namespace {

using Phrases = std::initializer_list<std::string_view>;

// Its words in lower case, each between single spaces, with "is" for an equals sign.
std::string SpacedWords(std::string_view title) {
  constexpr size_t kLongestTitle = 500;
  std::string text = " ";
  for (const char c : absl::StrReplaceAll(std::string(title.substr(0, kLongestTitle)),
                                          {{"=", " is "}, {"'", ""}, {"’", ""}})) {
    if (absl::ascii_isalnum(c) || (c & 0x80) != 0) {
      text += absl::ascii_tolower(c);
    } else if (text.back() != ' ') {
      text += ' ';
    }
  }
  return text.back() == ' ' ? text : text + ' ';
}

bool HasPhrase(const std::string& spaced, Phrases phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) {
    return spaced.find(fmt::format(" {} ", phrase)) != spaced.npos;
  });
}

// Where a word for one end of a scale lies on it.
std::optional<int> PlaceOnScale(const std::string& word) {
  if (IsOneOfKeywords(word, {"low", "lower", "lowest", "smaller", "smallest"})) return 0;
  if (IsOneOfKeywords(word, {"high", "higher", "highest", "larger", "bigger", "more"})) return 1000;
  int number = 0;
  return absl::SimpleAtoi(word, &number) ? std::optional(number) : std::nullopt;
}

// The places that the title calls the best and the worst, as "5 is best" does.
std::array<std::optional<int>, 2> EndsOfScale(const std::string& spaced) {
  std::vector<std::string> words = absl::StrSplit(spaced, ' ', absl::SkipEmpty());
  std::erase_if(words, [](const std::string& word) {
    return IsOneOfKeywords(
        word, {"the", "your", "my", "a", "very", "number", "numbers", "value", "values"});
  });
  std::array<std::optional<int>, 2> ends;
  for (size_t at = 1; at + 1 < words.size(); ++at) {
    if (!IsOneOfKeywords(words[at], {"is", "are", "being", "means", "for"})) continue;
    const std::optional<int> place = PlaceOnScale(words[at - 1]);
    if (!place) continue;
    if (IsOneOfKeywords(words[at + 1], {"best", "better", "most", "top", "highest", "first", "1st",
                                        "favourite", "favorite", "excellent"})) {
      ends[0] = place;
    } else if (IsOneOfKeywords(words[at + 1], {"worst", "worse", "least", "lowest", "last"})) {
      ends[1] = place;
    }
  }
  return ends;
}

}  // namespace

std::optional<MatrixValues> StatedOrder(std::string_view title) {
  if (title.find_first_of(" =_") == title.npos) return std::nullopt;
  const std::string spaced = SpacedWords(title);
  if (HasPhrase(spaced, {"worst to best", "least to most", "worst first", "best last",
                         "least preferred first", "least preferred to most", "reverse order"})) {
    return MatrixValues::kScores;
  }
  const auto [best, worst] = EndsOfScale(spaced);
  if (!best && !worst) return std::nullopt;
  const bool higher_is_better = best && worst ? *best > *worst : best ? *best > 1 : *worst <= 1;
  return higher_is_better ? MatrixValues::kScores : MatrixValues::kRanks;
}

std::string ContraryOrderMessage(std::string_view title, MatrixValues values) {
  const bool ranks = values == MatrixValues::kRanks;
  return fmt::format(
      "{0} says that {1} is better, but the numbers would be read as {2}. If it is right, title "
      "their column `{3}`, or for a matrix add --matrix {3}s. If not, remove those words.",
      Cited(title), ranks ? "higher" : "lower", ranks ? "ranks" : "scores",
      ranks ? "score" : "rank");
}

bool RulesOut(std::string_view title) {
  // A condition such as "If you do not get your first choice," rules nothing out.
  if (SpacedWords(title).starts_with(" if ") && title.find(',') != title.npos)
    title.remove_prefix(title.find(',') + 1);
  // What follows the first clause is an instruction, such as "(do not repeat)".
  const size_t end = std::min(title.find_first_of("([,.;:?\n"), title.find(" - "));
  return HasPhrase(SpacedWords(title.substr(0, end)),
                   {"not", "cannot", "cant", "dont", "wont", "wouldnt", "never", "dnr", "veto",
                    "vetoes", "vetoed", "avoid", "exclude", "excluded", "exclusions",
                    "unacceptable", "unwilling", "unable", "blacklist"});
}

bool ClaimsToBreakTies(std::string_view title) {
  return HasPhrase(SpacedWords(title), {"tiebreak", "tiebreaker", "tiebreaking", "tie break",
                                        "tie breaker", "tie breaking"});
}

bool DisclaimsOrder(std::string_view title) {
  return HasPhrase(SpacedWords(title), {"tick all", "check all", "select all", "all that apply",
                                        "any order", "no particular order", "unordered"});
}

}  // namespace twobody
