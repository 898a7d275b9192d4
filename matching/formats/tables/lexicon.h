// Every distinct cell of a market's tables, numbered once, so that recognising and joining the
// tables compares integers.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "matching/formats/reading/name_index.h"

namespace twobody {

using CellWord = int32_t;
inline constexpr CellWord kEmptyCell = 0;

// A source is one table as it was found: a file, a sheet, or part of one. Names are what joins
// sources, so a word that another source has too is likely to be a name.
class Lexicon {
 public:
  Lexicon() { Intern(""); }
  Lexicon(const Lexicon&) = delete;

  CellWord Intern(std::string_view text) {
    const CellWord word = index_.Find(text);
    return word == NameIndex::kAbsent ? Admit(text) : word;
  }
  // kEmptyCell for a text that no cell has.
  CellWord Find(std::string_view text) const {
    const CellWord word = index_.Find(text);
    return word == NameIndex::kAbsent ? kEmptyCell : word;
  }
  // Hints that the text will soon be interned.
  void Expect(std::string_view text) const { index_.Prefetch(text); }
  int32_t size() const { return static_cast<int32_t>(facts_.size()); }
  // Valid for as long as the lexicon.
  std::string_view operator[](CellWord word) const { return texts_[word]; }

  // The same for words that differ only in letter case, in spaces, in the shape of an apostrophe or
  // a dash, or as 7, 07 and 7.0 do.
  CellWord folded(CellWord word) const { return facts_[word].folded; }
  bool is_number(CellWord word) const { return facts_[word].is_number; }
  bool means_nobody(CellWord word) const { return facts_[word].means_nobody; }

  int32_t NewSource() { return sources_++; }
  // True if that is news.
  bool NoteIn(int32_t source, CellWord word) {
    int32_t& seen_in = facts_[folded(word)].source;
    const int32_t now = seen_in == kNoSource || seen_in == source ? source : kSeveralSources;
    return std::exchange(seen_in, now) != now;
  }
  // Whether a source other than this one has the word, in any spelling.
  bool IsKnownBeyond(int32_t source, CellWord word) const {
    const int32_t seen_in = facts_[folded(word)].source;
    return seen_in != kNoSource && seen_in != source && word != kEmptyCell;
  }
  bool IsKnownBeyond(int32_t source, std::string_view text) const;

 private:
  static constexpr int32_t kNoSource = -1;
  static constexpr int32_t kSeveralSources = -2;

  struct Facts {
    CellWord folded;
    int32_t source = kNoSource;
    bool is_number = false;
    bool means_nobody = false;
  };

  CellWord Admit(std::string_view text);
  CellWord Append(std::string_view text);

  NameIndex index_;
  std::deque<std::string> texts_;
  std::vector<Facts> facts_;
  int32_t sources_ = 0;
};

}  // namespace twobody
