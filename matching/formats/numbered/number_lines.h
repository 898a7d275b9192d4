// Reading the formats that are lines of numbers. A number is only a name here, so a large one
// costs nothing.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/draft.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/reading/source.h"

namespace twobody {

// What a format allows beyond plain numbers.
struct NumberDialect {
  bool ties = false;
  bool words = false;   // As names.
  bool commas = false;  // As blanks.
};

class NumberLine {
 public:
  static constexpr size_t kNoQuota = 0;

  explicit NumberLine(NumberDialect dialect = {}) : dialect_(dialect) {}

  // Numbers lose their leading zeros, and -1, for unmatched, becomes the empty name. Colons count
  // as blanks, and brackets mark ties.
  absl::Status Split(std::string_view line, const Source& source);
  std::span<const std::string_view> numbers() const { return numbers_; }
  // For a list that starts at `first`, with `width` numbers to an entry. Fails if brackets hold
  // anything but whole entries, or a tie that the dialect does not allow.
  absl::Status CheckBrackets(size_t first, size_t width, const Source& source) const;

  // `ID QUOTA STUDENT...`, where the list follows the number at `quota_at`.
  absl::Status AddHospitalTo(Draft& draft, size_t quota_at = 1) const;
  // `ID HOSPITAL...`
  absl::Status AddSingleTo(Draft& draft) const;
  // `ID ID HOSPITAL HOSPITAL...`, after `skipped` other numbers.
  absl::Status AddCoupleTo(Draft& draft, size_t skipped = 0) const;

 private:
  enum class Bracket : uint8_t { kOutside, kFirstWithin, kLaterWithin };

  bool IsTied(size_t at) const { return brackets_[at] == Bracket::kLaterWithin; }

  NumberDialect dialect_;
  std::vector<std::string_view> numbers_;
  std::vector<Bracket> brackets_;  // By number. Only the outermost count.
};

// A file whose header says how many lines of each kind follow.
class CountedLines {
 public:
  CountedLines(std::string_view text, std::string_view format, Draft& draft)
      : lines_(text), format_(format), draft_(draft) {}

  // `what` is like "number of couples".
  absl::StatusOr<std::string_view> HeaderLine(std::string_view what);
  absl::StatusOr<int64_t> Count(std::string_view what, int64_t most);
  // The line for the one at `place` among the `count` of its kind.
  absl::Status Read(std::string_view kind, int64_t place, int64_t count, NumberLine& line);
  std::string_view text() const { return lines_.text(); }  // Of that line.
  // Fails unless the file ends here.
  absl::Status Finish();
  // Reads the hospitals, with which the file must end.
  absl::Status FinishWithHospitals(int64_t count, NumberDialect dialect = {});
  int64_t posts() const { return posts_; }

 private:
  Lines lines_;
  std::string_view format_;
  Draft& draft_;
  int64_t posts_ = 0;
};

// The first lines, up to `most`, for as long as each holds one word.
std::vector<std::string_view> LoneWordsAtTop(std::string_view text, size_t most);

}  // namespace twobody
