// The line that names the columns of a CSV file.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/source.h"

namespace twobody {

struct CsvColumn {
  std::string_view name;  // In lower case, with _ between words.
  bool required = true;
  bool (*is_other_title)(std::string_view title) = nullptr;  // Counts where `name` is absent.
};

// Cells may be separated by commas, semicolons, tabs or bars, and a title may stand above.
class CsvHeader {
 public:
  static constexpr size_t kAbsent = SIZE_MAX;

  // Whether one of the first lines of clean text (decode.h) is a header for these columns.
  static bool IsIn(std::string_view text, std::span<const CsvColumn> columns);
  // Fails unless it has the required columns, and none twice. `columns` outlives it.
  static absl::StatusOr<CsvHeader> Find(std::string_view text, std::span<const CsvColumn> columns,
                                        const Source& source);

  char delimiter() const { return delimiter_; }
  int64_t line() const { return line_; }
  size_t width() const { return names_.size(); }
  // For each column that was asked for: its place in a row, or kAbsent.
  std::span<const size_t> places() const { return places_; }
  bool has(size_t column) const { return places_[column] != kAbsent; }
  std::string_view title(size_t column) const { return titles_[places_[column]]; }  // As written.
  // Makes every other column one that was asked for, after those that were.
  void AskForTheRest();

  // For a column that it lacks: " Is 'qouta' meant? Rename it.", or nothing.
  std::string Hint(size_t column) const;
  // Whether a row's cells, by column, are this header again.
  bool IsRepeatedIn(std::span<const std::string_view> cells) const;

 private:
  // The first line that `accepts`.
  static std::optional<CsvHeader> Search(std::string_view text, std::span<const CsvColumn> columns,
                                         bool (CsvHeader::*accepts)() const);
  void FindColumns(std::span<const std::string_view> cells);
  bool IsPlainlyOne() const;
  bool HasAnyColumn() const;

  std::span<const CsvColumn> columns_;
  char delimiter_ = ',';
  int64_t line_ = 0;
  std::vector<std::string> titles_;
  std::vector<std::string> names_;
  std::vector<size_t> places_;
};

}  // namespace twobody
