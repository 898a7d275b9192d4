#include "matching/formats/tables/lexicon.h"

#include <absl/strings/ascii.h>
#include <utf8proc.h>

#include <array>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/cell_values.h"

namespace twobody {
namespace {

// Returns the bytes that the first character of valid UTF-8 takes.
size_t AppendInLowerCase(std::string& folded, std::string_view text) {
  int32_t code = 0;
  const auto length =
      utf8proc_iterate(reinterpret_cast<const uint8_t*>(text.data()), std::ssize(text), &code);
  if (length <= 0) return 1;
  // Word processors and phones put these in place of what was typed.
  if (code == U'’' || code == U'‘') code = '\'';
  if (code == U'–' || code == U'—') code = '-';
  std::array<uint8_t, 4> bytes = {};
  folded.append(bytes.begin(),
                bytes.begin() + utf8proc_encode_char(utf8proc_tolower(code), bytes.data()));
  return length;
}

std::string FoldedCell(std::string_view text) {
  text = Trimmed(text);
  if (text.ends_with(".0") && IsDigits(text.substr(0, text.size() - 2))) text.remove_suffix(2);
  if (IsDigits(text)) text.remove_prefix(std::min(text.find_first_not_of('0'), text.size() - 1));
  std::string folded;
  for (size_t at = 0; at < text.size();) {
    if ((text[at] & 0x80) != 0) {
      at += AppendInLowerCase(folded, text.substr(at));
      continue;
    }
    const char c = IsBlank(text[at]) ? ' ' : absl::ascii_tolower(text[at]);
    if (c != ' ' || !folded.ends_with(' ')) folded += c;
    ++at;
  }
  return folded;
}

}  // namespace

CellWord Lexicon::Append(std::string_view text) {
  const CellWord word = index_.Add(text);
  texts_.emplace_back(text);
  facts_.push_back({.folded = word,
                    .is_number = NumberInCell(Trimmed(text)).has_value(),
                    .means_nobody = MeansNobody(Trimmed(text))});
  return word;
}

CellWord Lexicon::Admit(std::string_view text) {
  const CellWord word = Append(text);
  const std::string folded = FoldedCell(text);
  if (folded == text) return word;
  const CellWord found = index_.Find(folded);
  const CellWord twin = found == NameIndex::kAbsent ? Append(folded) : found;
  facts_[word].folded = twin;
  return word;
}

bool Lexicon::IsKnownBeyond(int32_t source, std::string_view text) const {
  CellWord word = index_.Find(text);
  if (word == NameIndex::kAbsent) word = index_.Find(FoldedCell(text));
  return word != NameIndex::kAbsent && IsKnownBeyond(source, word);
}

}  // namespace twobody
