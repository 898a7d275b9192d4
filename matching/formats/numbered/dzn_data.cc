#include "matching/formats/numbered/dzn_data.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <charconv>

#include "matching/formats/reading/head_count.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// Always stands at a token, and keeps the source's line there.
class DznParser {
 public:
  DznParser(std::string_view text, Source& source) : rest_(text), source_(source) { Skip(0); }

  bool AtEnd() const { return rest_.empty(); }

  absl::StatusOr<std::string> NameAndEquals() {
    const std::string_view name = Word();
    if (name.empty() || !absl::ascii_isalpha(name[0])) return Expected("a name");
    Skip(name.size());
    if (!Take('=')) return Expected("`=`");
    return absl::AsciiStrToLower(std::string(name));
  }

  absl::Status ValueAndSemicolon(DznValue& value) {
    value.line = source_.line();
    // The ranges of array2d(1..n, 1..m, [...]) follow from the counts.
    const bool call = IsKeyword(Word(), "array1d") || IsKeyword(Word(), "array2d");
    if (call) Skip(std::min(rest_.find_first_of("[;"), rest_.size()));
    TWOBODY_RETURN_IF_ERROR(!Take('[')  ? Number(value)
                            : Take('|') ? Rows(value)
                                        : Cells(value, ']'));
    if (call && !Take(')')) return Expected("`)`");
    return Take(';') || AtEnd() ? absl::OkStatus() : Expected("`;`");
  }

 private:
  absl::Status Rows(DznValue& value) {
    do {
      const size_t before = value.cells.size();
      value.row_lines.push_back(source_.line());
      TWOBODY_RETURN_IF_ERROR(Cells(value, '|'));
      if (value.row_lines.size() == 1) value.width = value.cells.size();
      if (value.cells.size() - before != value.width) {
        return source_.ErrorAt(value.row_lines.back(),
                               "this row has {} numbers, but the first has {}. Pad rows with 0.",
                               value.cells.size() - before, value.width);
      }
    } while (!Take(']'));
    return absl::OkStatus();
  }

  absl::Status Cells(DznValue& value, char closer) {
    while (!Take(closer)) {
      TWOBODY_RETURN_IF_ERROR(Number(value));
      if (!Take(',') && !rest_.starts_with(closer)) {
        return Expected(fmt::format("`,` or `{}`", closer));
      }
    }
    return absl::OkStatus();
  }

  absl::Status Number(DznValue& value) {
    const std::string_view word = Word();
    if (!IsDigits(word)) return Expected("a whole number");
    if (std::from_chars(word.begin(), word.end(), value.cells.emplace_back()).ec != std::errc()) {
      return source_.Error("the number {} is over the limit of {}.", Cited(word), INT32_MAX);
    }
    Skip(word.size());
    return absl::OkStatus();
  }

  std::string_view Word() const {
    const auto in_word = [](char c) { return absl::ascii_isalnum(c) || c == '_'; };
    return {rest_.begin(), std::ranges::find_if_not(rest_, in_word)};
  }

  bool Take(char mark) {
    if (!rest_.starts_with(mark)) return false;
    Skip(1);
    return true;
  }

  // Passes `size` bytes, and the blanks and comments after them.
  void Skip(size_t size) {
    do {
      const std::string_view passed = rest_.substr(0, size);
      source_.set_line(source_.line() + std::ranges::count(passed, '\n'));
      rest_.remove_prefix(passed.size());
      size = FillerSize();
    } while (size > 0);
  }

  size_t FillerSize() const {
    if (rest_.empty()) return 0;
    if (IsBlank(rest_[0]) || rest_[0] == '\n') return 1;
    if (rest_[0] == '%') return rest_.find('\n');
    if (rest_.starts_with("/*")) {
      const size_t end = rest_.find("*/", 2);
      return end == rest_.npos ? 0 : end + 2;
    }
    return 0;
  }

  absl::Status Expected(std::string_view wanted) const {
    if (AtEnd()) {
      return source_.Error("expected {}, but the file ends. Check that it is whole.", wanted);
    }
    return source_.Error("expected {} at {}. Write `name = 2;` or `name = [1,2];`.", wanted,
                         Cited(rest_.substr(0, rest_.find('\n'))));
  }

  std::string_view rest_;
  Source& source_;
};

}  // namespace

bool StartsWithDznAssignment(std::string_view text) {
  Source unused("");
  const absl::StatusOr<std::string> name = DznParser(text, unused).NameAndEquals();
  // In the format `text`, a name that starts with = may follow a keyword.
  return name.ok() && *name != "hospital" && *name != "single" && *name != "couple";
}

absl::StatusOr<DznData> ParseDzn(std::string_view text, Source& source) {
  DznData data;
  for (DznParser parser(text, source); !parser.AtEnd();) {
    TWOBODY_ASSIGN_OR_RETURN(const std::string name, parser.NameAndEquals());
    const auto [place, is_new] = data.try_emplace(name);
    if (!is_new) {
      return source.Error("{} is given twice, first on line {}. Remove one.", Cited(name),
                          place->second.line);
    }
    TWOBODY_RETURN_IF_ERROR(parser.ValueAndSemicolon(place->second));
    // The counts come first as a rule, and so spare reading the tables.
    const std::vector<int32_t>& cells = place->second.cells;
    const int64_t number = cells.size() == 1 ? cells[0] : 0;
    const HeadCount count = {name == "nres" ? number : 0, name == "nhosp" ? number : 0};
    if (count.over_limit()) return count.Refusal(source, place->second.line);
  }
  return data;
}

}  // namespace twobody
