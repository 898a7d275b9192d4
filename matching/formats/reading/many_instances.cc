#include "matching/formats/reading/many_instances.h"

#include <algorithm>

#include "matching/formats/reading/lexical.h"

namespace twobody {

std::string_view StartOfContent(std::string_view line) {
  if (line.starts_with("\xEF\xBB\xBF")) line.remove_prefix(3);
  return line.substr(std::min(line.find_first_not_of(" \t\r\n"), line.size()));
}

bool IsHeadingOfGenerate(std::string_view line) {
  line = StartOfContent(line);
  const size_t seed = line.starts_with("# ") ? line.find(" --seed ") : std::string_view::npos;
  return seed != std::string_view::npos && line.find(" --index ", seed) != std::string_view::npos;
}

bool IsWholeJsonObject(std::string_view line) {
  if (!line.starts_with('{')) return false;
  int64_t depth = 0;
  bool quoted = false;
  for (size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '\\') {
      ++at;
    } else if (line[at] == '"') {
      quoted = !quoted;
    } else if (!quoted && line[at] == '{') {
      ++depth;
    } else if (!quoted && line[at] == '}' && --depth == 0) {
      return true;
    }
  }
  return false;
}

std::optional<int64_t> FindSecondInstance(std::string_view text) {
  bool has_first = false;
  for (int64_t number = 1; !text.empty(); ++number) {
    const std::string_view line = StartOfContent(TakeLine(text));
    const bool starts = IsHeadingOfGenerate(line) ||
                        (IsWholeJsonObject(line) && (line.find("\"hospitals\"") != line.npos ||
                                                     line.find("\"instance\"") != line.npos));
    if (starts && has_first) return number;
    if (!starts && !has_first && !line.empty()) break;
    has_first = has_first || starts;
  }
  return std::nullopt;
}

}  // namespace twobody
