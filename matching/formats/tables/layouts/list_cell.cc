#include "matching/formats/tables/layouts/list_cell.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"

namespace twobody {
namespace {

constexpr auto kListSeparators =
    std::to_array<std::string_view>({"\n", ";", "|", ",", ">", "/", "\n;|,>", " \t\n;|,>"});

constexpr bool IsAmong(char c, std::string_view marks) { return marks.find(c) != marks.npos; }

std::string_view WithoutListNumber(std::string_view piece) {
  const size_t mark = piece.find_first_not_of("0123456789");
  const bool numbered = mark > 0 && mark != piece.npos && IsAmong(piece[mark], ".):") &&
                        (mark + 1 == piece.size() || !absl::ascii_isdigit(piece[mark + 1]));
  return numbered ? Trimmed(piece.substr(mark + 1)) : piece;
}

// The numbers give the order wherever the names stand, and equal numbers are a tie.
void OrderByNumbers(std::vector<ListPiece>& pieces) {
  if (pieces.empty() || !pieces[0].is_numbered) return;
  std::ranges::stable_sort(pieces, {}, &ListPiece::number);
  pieces[0].tied = false;
  for (size_t i = 1; i < pieces.size(); ++i) {
    if (pieces[i].is_numbered && pieces[i].number == pieces[i - 1].number) pieces[i].tied = true;
  }
}

bool MayBeSeveralNames(std::string_view text) {
  return text.find_first_of("\n;|,>=") != text.npos || text.starts_with('[') ||
         (text.find_first_not_of("0123456789 ()") == text.npos && !IsDigits(text));
}

}  // namespace

bool ListCellSplitter::IsWrapped(std::string_view text) {
  if (text.size() < 2 || !IsAmong(text.front(), "([{")) return false;
  int64_t depth = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    depth += (IsAmong(text[at], "([{") ? 1 : 0) - (IsAmong(text[at], ")]}") ? 1 : 0);
    if (depth == 0) return at + 1 == text.size();
  }
  return false;
}

void ListCellSplitter::Cut(std::string_view text, std::string_view separators, bool with_ties) {
  std::array<bool, 256> ends = {};
  for (const char c : separators) ends[static_cast<uint8_t>(c)] = true;
  for (const char c : std::string_view(with_ties ? "([{}])=" : ""))
    ends[static_cast<uint8_t>(c)] = true;
  pieces_.clear();
  int64_t depth = 0;
  bool tied = false;
  // An empty place between two separators counts, since a partner's list may stand beside this one.
  const bool keeps_gaps = separators.size() == 1 && !with_ties;
  for (size_t at = 0; at < text.size(); ++at) {
    while (at < text.size() && IsBlank(text[at])) ++at;
    const size_t begin = at;
    const size_t quote =
        at < text.size() && IsAmong(text[at], "'\"") ? text.find(text[at], at + 1) : text.npos;
    if (quote != text.npos) at = quote;
    while (at < text.size() && !ends[static_cast<uint8_t>(text[at])]) ++at;
    std::string_view name = Trimmed(text.substr(begin, at - begin));
    if (quote != text.npos && name.size() == quote - begin + 1)
      name = name.substr(1, name.size() - 2);
    if (!name.empty() || keeps_gaps) {
      pieces_.push_back({name, tied && !pieces_.empty()});
      tied = depth > 0;
    }
    if (at == text.size() || !with_ties) continue;
    depth += (IsAmong(text[at], "([{") ? 1 : 0) - (IsAmong(text[at], ")]}") ? 1 : 0);
    if (IsAmong(text[at], ")]}") && depth <= 0) tied = false;
    if (text[at] == '=') tied = true;
  }
}

// Joins the pieces of a name that holds the separator, and takes the numbers off `1. North`.
void ListCellSplitter::Mend() {
  constexpr size_t kMostPiecesOfName = 6;
  size_t kept = 0;
  int32_t number = 0;
  bool is_numbered = false;
  for (size_t at = 0; at < pieces_.size();) {
    ListPiece piece = pieces_[at];
    size_t next = at + 1;
    for (size_t last = next; last < std::min(pieces_.size(), at + kMostPiecesOfName); ++last) {
      const std::string_view joined(pieces_[at].name.begin(), pieces_[last].name.end());
      if (!IsName(joined)) continue;
      piece.name = joined;
      next = last + 1;
    }
    at = next;
    const std::string_view whole = piece.name;
    if (!IsName(whole)) piece.name = WithoutListNumber(whole);
    if (piece.name.size() < whole.size()) {
      std::from_chars(whole.begin(), whole.end(), number);
      is_numbered = true;
    }
    if (!whole.empty() && piece.name.empty()) continue;
    pieces_[kept++] = {piece.name, piece.tied, number, std::exchange(is_numbered, false)};
  }
  pieces_.resize(kept);
  OrderByNumbers(pieces_);
}

bool ListCellSplitter::Weigh() {
  int64_t known = 0;
  int64_t unknown = 0;
  for (const ListPiece& piece : pieces_) {
    if (IsName(piece.name)) {
      ++known;
    } else if (!MeansNobody(piece.name)) {
      ++unknown;
    }
  }
  const int64_t merit = known > 0 || unknown == 0 ? known - unknown : INT32_MIN;
  if (merit > best_merit_ || unknown == 0) {
    best_ = pieces_;
    best_merit_ = merit;
  }
  return unknown == 0;
}

const std::vector<ListPiece>& ListCellSplitter::Split(CellWord cell) {
  std::string_view text = words_[cell];
  best_merit_ = INT64_MIN;
  best_ = {{text}};
  // Another table may have the same list, so a known cell need not be one name.
  const bool known = words_.IsKnownBeyond(source_, cell);
  if (words_.means_nobody(cell) || (known && !MayBeSeveralNames(text))) return best_;
  const bool from_r = text.starts_with("c(") && IsWrapped(text.substr(1));
  if (from_r) text.remove_prefix(1);
  if ((from_r || brackets_wrap_ || text.starts_with('[')) && IsWrapped(text)) {
    text = text.substr(1, text.size() - 2);
  }
  const bool may_have_ties = text.find_first_of("([{=") != text.npos;
  for (const std::string_view separators : kListSeparators) {
    const bool is_last = separators == kListSeparators.back();
    if (!is_last && text.find_first_of(separators) == text.npos) continue;
    for (const bool with_ties : {false, true}) {
      if (with_ties && !may_have_ties) continue;
      Cut(text, separators, with_ties);
      if (Weigh()) return best_;
      if (known) continue;
      Mend();
      if (Weigh()) return best_;
    }
  }
  // One unknown name makes a better message than its words do.
  if (known) return best_ = {{words_[cell]}};
  if (best_merit_ == INT32_MIN && text.find_first_of("\n;|,>'\"") == text.npos) best_ = {{text}};
  return best_;
}

bool ListCellSplitter::HoldsNames(CellWord cell) {
  const std::vector<ListPiece>& pieces = Split(cell);
  const auto names =
      std::ranges::count_if(pieces, [this](auto piece) { return IsName(piece.name); });
  return names > 0 && 2 * names >= std::ssize(pieces);
}

}  // namespace twobody
