#include "matching/formats/tables/csv_cells.h"

#include <csv.h>

#include <algorithm>
#include <utility>

#include "matching/base/words.h"
#include "matching/formats/reading/lexical.h"

namespace twobody {
namespace {

// Looks past apostrophes, so that adding one can always be undone.
bool LooksLikeFormula(std::string_view cell) {
  const size_t start = cell.find_first_not_of("' ");
  return start != cell.npos && std::string_view("=+-@\t\r").find(cell[start]) != cell.npos;
}

void AppendCsvCell(std::string& text, std::string_view cell) {
  const std::string guarded = LooksLikeFormula(cell) ? fmt::format("'{}", cell) : std::string(cell);
  if (cell.find_first_of(",;|\t\n\r\"") != cell.npos || Trimmed(cell) != cell) {
    AppendQuoted(text, guarded);
  } else {
    text += guarded;
  }
}

template <typename Cells>
void AppendCsvCells(std::string& text, const Cells& cells) {
  std::string_view separator;
  for (const auto& cell : cells) AppendCsvCell(text += std::exchange(separator, ","), cell);
  text += '\n';
}

}  // namespace

// libcsv, for the rows that have quotes.
class CsvSplitter::QuotedRows {
 public:
  explicit QuotedRows(char delimiter) {
    csv_init(&parser_, CSV_STRICT);
    csv_set_delim(&parser_, delimiter);
    csv_set_blk_size(&parser_, 1 << 12);
    if (delimiter == '\t') csv_set_space_func(&parser_, [](uint8_t c) -> int { return c == ' '; });
    if (delimiter == ' ') csv_set_space_func(&parser_, [](uint8_t) { return 0; });
  }
  QuotedRows(const QuotedRows&) = delete;
  ~QuotedRows() { csv_free(&parser_); }

  bool Parse(std::string_view text) {
    const auto add_cell = [](void* data, size_t size, void* all) {
      static_cast<std::vector<std::string>*>(all)->emplace_back(static_cast<const char*>(data),
                                                                size);
    };
    return csv_parse(&parser_, text.data(), text.size(), add_cell, nullptr, &cells) == text.size();
  }

  std::vector<std::string> cells;

 private:
  csv_parser parser_;
};

CsvSplitter::CsvSplitter(char delimiter)
    : delimiter_(delimiter), quoted_(std::make_unique<QuotedRows>(delimiter)) {}

CsvSplitter& CsvSplitter::operator=(CsvSplitter&& other) noexcept = default;
CsvSplitter::~CsvSplitter() = default;

bool CsvSplitter::Feed(std::string_view line) {
  cells_.clear();
  if (!within_quotes_ && line.find('"') == line.npos) {
    SplitPlainly(line);
    return true;
  }
  if (!within_quotes_) quoted_->cells.clear();
  if (std::ranges::count(line, '"') % 2 == 1) within_quotes_ = !within_quotes_;
  if (!quoted_->Parse(line) || !quoted_->Parse("\n")) return false;
  if (within_quotes_) return true;
  for (const std::string& cell : quoted_->cells) AddCell(cell);
  return true;
}

// Most rows have no quotes, and copying their cells would be most of the time.
void CsvSplitter::SplitPlainly(std::string_view line) {
  const auto is_space = [](char c) { return c == ' ' || c == '\t'; };
  for (const char* at = line.begin();; ++at) {
    const char* begin = at;
    while (at != line.end() && *at != delimiter_) ++at;
    const char* end = at;
    while (begin != end && is_space(*begin)) ++begin;
    while (begin != end && is_space(end[-1])) --end;
    AddCell({begin, end});
    if (at == line.end()) return;
  }
}

inline void CsvSplitter::AddCell(std::string_view cell) {
  if (cell.starts_with('\'') && LooksLikeFormula(cell)) cell.remove_prefix(1);
  cells_.emplace_back(cell.data(), cell.size());
}

void AppendCsvRow(std::string& text, std::initializer_list<std::string_view> cells) {
  AppendCsvCells(text, cells);
}

void AppendCsvRow(std::string& text, std::span<const std::string> cells) {
  AppendCsvCells(text, cells);
}

}  // namespace twobody
