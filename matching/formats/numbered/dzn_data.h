// The part of MiniZinc's data language that the model `hrc` needs: names given whole numbers, or
// arrays of them.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"

namespace twobody {

struct DznValue {
  int64_t line = 0;
  std::vector<int32_t> cells;  // Row after row.
  // For an array written with bars: the length of its rows, and the line of each.
  size_t width = 0;
  std::vector<uint32_t> row_lines;
};

// By name, in lower case.
using DznData = std::map<std::string, DznValue, std::less<>>;

bool StartsWithDznAssignment(std::string_view text);
absl::StatusOr<DznData> ParseDzn(std::string_view text, Source& source);

}  // namespace twobody
