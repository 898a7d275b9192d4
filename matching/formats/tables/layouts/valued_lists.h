// Lists that are given by a rank or a score for each entry.
#pragma once

#include <absl/functional/function_ref.h>

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "matching/formats/tables/table.h"

namespace twobody {

struct ValuedEntry {
  double value;
  int32_t order;  // Within a tie, entries stay in this order.
  CellWord name;
  uint32_t line;

  auto operator<=>(const ValuedEntry&) const = default;
};

class ValuedLists {
 public:
  void Add(int32_t row, double value, CellWord name, uint32_t line);
  // After the last Add.
  void Sort(int32_t rows);

  // Whether every list counts 1, 2, 3, with at most such ties as ranks have: 1, 2, 2, 4.
  bool CountUp() const;
  // Two rows whose ranks count 1, 2, 3 only when put together, and whose owners `look_alike`. The
  // one with the shorter list comes first.
  std::optional<std::array<int32_t, 2>> FindSplitList(
      absl::FunctionRef<bool(int32_t, int32_t)> look_alike) const;
  // Fills the table's lists. `title` may say that the numbers are ranks or scores; otherwise the
  // options must, unless the lists count up. Leaves the fault, if any, in the reading.
  MatrixValues FillLists(const Heading& title, const ReadOptions& options, std::string_view place,
                         ListTable& table, TableReading& reading);

 private:
  bool MostStartAtOne() const;
  void JudgeZeros(MatrixValues values, std::string_view place, TableReading& reading) const;

  std::vector<std::vector<ValuedEntry>> lists_;
};

}  // namespace twobody
