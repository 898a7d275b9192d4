#include "matching/formats/tables/cell_values.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

#include "matching/formats/reading/draft.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/heading.h"

namespace twobody {
namespace {

std::optional<double> OrdinalInCell(std::string_view cell) {
  const auto ends_with = [cell](std::string_view end) {
    return cell.size() > end.size() && IsKeyword(cell.substr(cell.size() - end.size()), end);
  };
  if (!std::ranges::any_of(std::array{"st", "nd", "rd", "th", "choice", "preference"}, ends_with)) {
    return std::nullopt;
  }
  const Heading heading = ReadHeading(cell);
  const bool bare =
      heading.stem.empty() || heading.stem == "choice" || heading.stem == "preference";
  return bare ? heading.number : std::nullopt;
}

}  // namespace

bool EndsList(std::string_view cell) {
  return cell != "-" &&
         (MeansUnmatched(cell) || IsOneOfKeywords(cell, {"unmatched", "unassigned"}));
}

bool MeansNobody(std::string_view cell) {
  return cell.empty() || EndsList(cell) ||
         IsOneOfKeywords(cell, {"-", "--", "---", "–", "—", "na", "n/a", "#n/a", "<na>", "nan",
                                "none", "null", "n.a.", "unranked", "not ranked"});
}

std::optional<double> NumberInCell(std::string_view cell) {
  std::string_view digits = cell.ends_with('%') ? Trimmed(cell.substr(0, cell.size() - 1)) : cell;
  if (digits.starts_with('+')) digits.remove_prefix(1);
  if (!digits.empty() && (absl::ascii_isdigit(digits[0]) || digits[0] == '-' || digits[0] == '.')) {
    std::string written(digits);
    std::ranges::replace(written, ',', '.');
    double number = 0;
    const char* const end = written.data() + written.size();
    const auto [stop, error] = std::from_chars(written.data(), end, number);
    if (error == std::errc() && stop == end && std::isfinite(number)) return number;
  }
  return OrdinalInCell(cell);
}

absl::StatusOr<double> ValueReader::Read(std::string_view cell, std::string_view what,
                                         const Source& source) {
  cell = Trimmed(cell);
  const std::optional<double> number = NumberInCell(cell);
  if (!number) return source.Error("the {} {} is not a number. Mend it.", what, Cited(cell));
  const size_t at = cell.find_first_of(".,");
  if (at == cell.npos) {
    largest_whole_ = std::max(largest_whole_, *number);
    return *number;
  }
  Mark& mark = marks_[cell[at] == ',' ? 1 : 0];
  if (!MayHaveThousands(cell) || *number < 1) {
    mark.is_decimal = true;
  } else if (*number < mark.least_doubtful) {
    mark.least_doubtful = *number;
    mark.doubt = source.Error(
        "the {} {} may have decimals or thousands. Write thousands in digits alone, or give it a "
        "fourth decimal.",
        what, Cited(cell));
  }
  return *number;
}

absl::Status ValueReader::Finish() const {
  for (const Mark& mark : marks_) {
    if (!mark.is_decimal && mark.least_doubtful <= largest_whole_) return mark.doubt;
  }
  return absl::OkStatus();
}

}  // namespace twobody
