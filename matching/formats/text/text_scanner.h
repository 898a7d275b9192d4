// The tokens of one line of the format `text`.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <forward_list>
#include <string>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/source.h"

namespace twobody {

// The characters that a name can hold only within quotes.
inline constexpr std::array<bool, 256> kEndsName = [] {
  std::array<bool, 256> ends = {};
  for (const char c : std::string_view(" \t\f\v:(),#\"")) ends[c] = true;
  return ends;
}();

// Appends the name as the scanner reads it back.
void AppendName(std::string& text, std::string_view name);

// Always stands at a token, or at the end of the line.
class TextScanner {
 public:
  explicit TextScanner(const Source& source) : source_(source) {}

  // `line` is trimmed.
  void Start(std::string_view line) {
    line_ = line;
    at_ = line.begin();
    end_ = line.end();
    unquoted_.clear();
  }
  bool AtEnd() const { return at_ == end_ || *at_ == '#'; }
  bool Sees(char mark) const { return at_ != end_ && *at_ == mark; }
  bool Take(char mark) {
    if (!Sees(mark)) return false;
    SkipTo(at_ + 1);
    return true;
  }

  const char* position() const { return at_; }
  void GoBackTo(const char* position) { at_ = position; }

  // Empty if no name stands here. The result stays valid until the next Start.
  std::string_view Name() { return Sees('"') ? QuotedName() : Word(); }
  // As Name, but says whether there was one, and gives the empty name for a bare `-`.
  bool NameOrDash(std::string_view& name) {
    const bool dash = Sees('-');
    name = Name();
    if (name.empty()) return false;
    if (dash && name.size() == 1) name = {};
    return true;
  }
  // A name without quotes.
  std::string_view Word() {
    const char* const begin = at_;
    const char* end = SkipSurelyPlain(begin);
    while (end != end_ && !kEndsName[static_cast<uint8_t>(*end)]) ++end;
    if (end != end_ && *end == '"') return {};
    SkipTo(end);
    return {begin, end};
  }

  // Says that `wanted` should stand here, and shows `model` as the mend.
  absl::Status Expected(std::string_view wanted, std::string_view model) const;

 private:
  void SkipTo(const char* at) {
    while (at != end_ && IsBlank(*at)) ++at;
    at_ = at;
  }
  // Looks at eight bytes at once, so that the varying length of names costs no mispredicted
  // branch. Whatever ends a name is a colon or lies below '-'.
  const char* SkipSurelyPlain(const char* at) const {
    constexpr uint64_t kOnes = 0x0101010101010101;
    if (std::endian::native != std::endian::little || end_ - at < 8) return at;
    uint64_t bytes = 0;
    std::memcpy(&bytes, at, sizeof bytes);
    const uint64_t suspects = (bytes - '-' * kOnes) | ((bytes ^ ':' * kOnes) - kOnes);
    return at + std::countr_zero(suspects & ~bytes & 0x80 * kOnes) / 8;
  }
  std::string_view QuotedName();

  const Source& source_;
  std::string_view line_;
  const char* at_ = nullptr;
  const char* end_ = nullptr;
  std::forward_list<std::string> unquoted_;
};

}  // namespace twobody
