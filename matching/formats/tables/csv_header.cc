#include "matching/formats/tables/csv_header.h"

#include <absl/strings/ascii.h>
#include <fmt/format.h>

#include <algorithm>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/csv_cells.h"

namespace twobody {
namespace {

constexpr int kLastHeaderLine = 50;
constexpr size_t kLongestHeader = 1 << 16;

std::string AsColumnName(std::string_view cell) {
  std::string name(Trimmed(cell));
  for (char& c : name) c = c == ' ' || c == '-' ? '_' : absl::ascii_tolower(c);
  return name;
}

}  // namespace

std::optional<CsvHeader> CsvHeader::Search(std::string_view text,
                                           std::span<const CsvColumn> columns,
                                           bool (CsvHeader::*accepts)() const) {
  CsvHeader header;
  header.columns_ = columns;
  for (header.line_ = 1; header.line_ <= kLastHeaderLine && !text.empty(); ++header.line_) {
    const std::string_view candidate = TakeLine(text);
    if (candidate.size() > kLongestHeader) continue;
    for (const char delimiter : {',', ';', '\t', '|'}) {
      CsvSplitter splitter(header.delimiter_ = delimiter);
      if (!splitter.Feed(candidate) || splitter.within_quotes()) continue;
      header.names_.clear();
      for (const std::string_view cell : splitter.cells())
        header.names_.push_back(AsColumnName(cell));
      header.places_.clear();
      for (const CsvColumn& column : columns) {
        const size_t place = std::ranges::find(header.names_, column.name) - header.names_.begin();
        header.places_.push_back(place < header.width() ? place : kAbsent);
      }
      if ((header.*accepts)()) return header;
    }
  }
  return std::nullopt;
}

// Enough known columns make a header too, so that a message can name the one that it lacks.
bool CsvHeader::IsPlainlyOne() const {
  constexpr int kEnoughColumns = 4;
  int found = 0;
  bool complete = true;
  for (size_t column = 0; column < columns_.size(); ++column) {
    found += has(column) ? 1 : 0;
    complete = complete && (has(column) || !columns_[column].required);
  }
  return width() > 1 && (complete || found >= kEnoughColumns);
}

bool CsvHeader::HasAnyColumn() const {
  return std::ranges::any_of(places_, [](size_t place) { return place != kAbsent; });
}

bool CsvHeader::IsIn(std::string_view text, std::span<const CsvColumn> columns) {
  return Search(text, columns, &CsvHeader::IsPlainlyOne).has_value();
}

absl::StatusOr<CsvHeader> CsvHeader::Find(std::string_view text, std::span<const CsvColumn> columns,
                                          const Source& source) {
  std::optional<CsvHeader> header = Search(text, columns, &CsvHeader::IsPlainlyOne);
  if (!header) header = Search(text, columns, &CsvHeader::HasAnyColumn);
  if (!header) {
    std::vector<std::string_view> names;
    for (const CsvColumn& column : columns) names.push_back(column.name);
    return source.Error("there is no header. Put `{}` above the rows.", fmt::join(names, ","));
  }
  for (size_t column = 0; column < columns.size(); ++column) {
    const std::string_view name = columns[column].name;
    if (std::ranges::count(header->names_, name) > 1) {
      return source.ErrorAt(header->line_, "two columns are called '{}'. Remove or rename one.",
                            name);
    }
    if (header->has(column) || !columns[column].required) continue;
    const std::string hint = header->Hint(column);
    return source.ErrorAt(header->line_, "the header has no column '{}'.{}", name,
                          hint.empty() ? " Add it." : hint);
  }
  return *std::move(header);
}

std::string CsvHeader::Hint(size_t column) const {
  NearestName nearest(columns_[column].name);
  for (const std::string& name : names_) {
    if (std::ranges::count(columns_, name, &CsvColumn::name) == 0) nearest.Offer(name);
  }
  return nearest.best().empty() ? ""
                                : fmt::format(" Is {} meant? Rename it.", Cited(nearest.best()));
}

bool CsvHeader::IsRepeatedIn(std::span<const std::string_view> cells) const {
  for (size_t column = 0; column < columns_.size(); ++column) {
    if (has(column) && AsColumnName(cells[column]) != columns_[column].name) return false;
  }
  return true;
}

}  // namespace twobody
