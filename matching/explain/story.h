// An explanation in plain words, as sections that the text and the page both lay out.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "matching/commands/explain.h"

namespace twobody {

using StoryRow = std::vector<std::string>;

struct StoryBar {
  std::string label;
  int32_t count;
  bool unmatched = false;
};

struct StoryMove {
  std::string who;
  std::string does;     // "takes North"
  std::string outcome;  // "Bo loses North", or nothing.
  std::string sentence;
};

// Its parts come in this order, and any may be empty.
struct StorySection {
  std::string heading;
  std::vector<std::string> paragraphs;
  std::string listing;  // An instance as text.
  std::vector<StoryBar> bars;
  std::vector<StoryMove> circle;
  std::vector<std::string> items;
  std::vector<StoryRow> table;  // The first row has the headings.
  std::vector<std::string> closing;
  std::string hint;       // Only for the text.
  bool appendix = false;  // Long, and only for the page.
};

struct Story {
  std::string headline;
  std::vector<StorySection> sections;
};

Story TellStory(const ParsedInstance& parsed, const Explanation& explanation);
// Requires a student.
StorySection TellOfStudent(const ParsedInstance& parsed, const Explanation& explanation);

// Pieces that the stories of a matching and of an impasse share.
Story TellOfImpasse(const ParsedInstance& parsed, const Explanation& explanation);
StorySection TellWhoGoesWhere(const ParsedInstance& parsed, const Matching& matching,
                              const Placements& placements);
std::vector<std::string> RuleNames(const std::vector<Rule>& rules);
// "Ana", or "Ana and Bo".
std::string NameInWords(const NamedInstance& named, CoupleId couple);
// "North", "North and Bay", "two posts at North", or "North for Ana alone".
std::string OptionInWords(const NamedInstance& named, CoupleId couple,
                          std::array<HospitalId, 2> hospitals);

}  // namespace twobody
