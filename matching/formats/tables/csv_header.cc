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
      header.FindColumns(splitter.cells());
      if ((header.*accepts)()) return header;
    }
  }
  return std::nullopt;
}

void CsvHeader::FindColumns(std::span<const std::string_view> cells) {
  names_.clear();
  for (const std::string_view cell : cells) names_.push_back(AsColumnName(cell));
  places_.clear();
  for (const CsvColumn& column : columns_) {
    const size_t place = std::ranges::find(names_, column.name) - names_.begin();
    places_.push_back(place < width() ? place : kAbsent);
  }
  // Many lines are searched, so other titles are tried only in one that is nearly a header.
  const auto found = std::ssize(places_) - std::ranges::count(places_, kAbsent);
  if (found == 0 && (columns_.size() > 2 || width() < 2)) return;
  titles_.assign(cells.begin(), cells.end());
  for (size_t column = 0; column < columns_.size(); ++column) {
    const auto is_other_title = columns_[column].is_other_title;
    for (size_t place = 0; place < width() && is_other_title != nullptr && !has(column); ++place) {
      if (std::ranges::count(places_, place) == 0 && is_other_title(cells[place]))
        places_[column] = place;
    }
  }
}

void CsvHeader::AskForTheRest() {
  const std::vector<size_t> asked = places_;
  for (size_t place = 0; place < width(); ++place) {
    if (std::ranges::count(asked, place) == 0) places_.push_back(place);
  }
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
    if (has(column) && AsColumnName(cells[column]) != names_[places_[column]]) return false;
  }
  return true;
}

}  // namespace twobody
