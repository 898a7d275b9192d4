#include "matching/formats/reading/head_count.h"

#include <absl/strings/ascii.h>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// `text` starts within a string. Moves past its end, and returns it as written.
std::string_view TakeRestOfJsonString(std::string_view& text) {
  size_t size = 0;
  while (size < text.size() && text[size] != '"') size += text[size] == '\\' ? 2 : 1;
  const std::string_view string = text.substr(0, size);
  text.remove_prefix(std::min(size + 1, text.size()));
  return string;
}

}  // namespace

absl::Status HeadCount::Refusal(const Source& source, int64_t line) const {
  return source.ErrorAt(line, "this is over the limit of {}.",
                        students > kMaxStudents ? Counted(kMaxStudents, "student")
                                                : Counted(kMaxHospitals, "hospital"));
}

absl::Status CountHeadsByLine(std::string_view text, LineInitials initials, const Source& source) {
  if (!HeadCount::IsNeededFor(text)) return absl::OkStatus();
  HeadCount count;
  for (Lines lines(text); lines.Next();) {
    const char initial = absl::ascii_tolower(lines.text()[0]);
    count.students += initial == initials.single ? 1 : initial == initials.couple ? 2 : 0;
    count.hospitals += initial == initials.hospital ? 1 : 0;
    if (count.over_limit()) return count.Refusal(source, lines.number());
  }
  return absl::OkStatus();
}

absl::Status CountHeadsInJson(std::string_view text, const Source& source) {
  if (!HeadCount::IsNeededFor(text)) return absl::OkStatus();
  HeadCount count;
  int64_t line = 1;
  std::string_view last_string;
  // The keys whose values this is: in the document, and in one of its hospitals or couples.
  std::string_view section;
  std::string_view key;
  for (int64_t depth = 0; !text.empty();) {
    const char mark = text.front();
    text.remove_prefix(1);
    if (mark == '"') last_string = TakeRestOfJsonString(text);
    if (mark == '\n') ++line;
    if (mark == '{' || mark == '[') ++depth;
    if (mark == '}' || mark == ']') --depth;
    if (mark == ':' && depth == 1) section = last_string;
    const bool opens_value = mark == ':' && depth == 3;
    if (opens_value) key = last_string;
    if (!opens_value && (mark != ',' || depth != 4)) continue;
    if (IsKeyword(key, "students") && IsKeyword(section, "couples")) ++count.students;
    if (IsKeyword(key, "name") && IsKeyword(section, "hospitals")) ++count.hospitals;
    if (count.over_limit()) return count.Refusal(source, line);
  }
  return absl::OkStatus();
}

}  // namespace twobody
