// Refuses a file with too many students or hospitals in one quick pass, before any memory is spent
// on its lists.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"
#include "matching/limits.h"

namespace twobody {

struct HeadCount {
  // A declaration takes at least two bytes, so a file of usual size needs no count.
  static bool IsNeededFor(std::string_view text) {
    return std::ssize(text) >= 2 * std::min(kMaxStudents, kMaxHospitals);
  }

  bool over_limit() const { return students > kMaxStudents || hospitals > kMaxHospitals; }
  // Requires over_limit().
  absl::Status Refusal(const Source& source, int64_t line) const;

  int64_t students = 0;
  int64_t hospitals = 0;
};

// In a format with a line for each list: the first letter of each kind of line, in lower case.
struct LineInitials {
  char single;
  char couple;
  char hospital;
};
absl::Status CountHeadsByLine(std::string_view text, LineInitials initials, const Source& source);

// By the keys that declare them, without parsing the document.
absl::Status CountHeadsInJson(std::string_view text, const Source& source);

}  // namespace twobody
