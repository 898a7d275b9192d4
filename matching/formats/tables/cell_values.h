// Cells as people, R and pandas write them.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"

namespace twobody {

// NA, None, Unmatched and the like. Each is a name all the same if someone is declared with it.
bool MeansNobody(std::string_view cell);
// Of those, the words that say "better unmatched than what follows", and not just "no value".
bool EndsList(std::string_view cell);

// 2, -2.5, 2,5, 80%, 2nd or "Second choice".
std::optional<double> NumberInCell(std::string_view cell);

// Reads ranks or scores that are compared with each other.
class ValueReader {
 public:
  // `what` is like "rank". Errors are at the source's line.
  absl::StatusOr<double> Read(std::string_view cell, std::string_view what, const Source& source);
  // Fails if the order depends on whether a number such as 1.250 has decimals or thousands.
  absl::Status Finish() const;

 private:
  // For the point, and for the comma.
  struct Mark {
    bool is_decimal = false;
    double least_doubtful = std::numeric_limits<double>::infinity();
    absl::Status doubt;
  };

  std::array<Mark, 2> marks_;
  double largest_whole_ = -1;
};

}  // namespace twobody
