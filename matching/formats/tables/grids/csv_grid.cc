#include "matching/formats/tables/grids/csv_grid.h"

#include <absl/strings/ascii.h>

#include <algorithm>
#include <tuple>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/csv_cells.h"
#include "matching/formats/tables/heading.h"

namespace twobody {
namespace {

constexpr int kSniffedLines = 50;

// Several marks may be in every line, since a cell may hold a list. The one that makes a header
// wins, then the one in most lines, then the one that keeps the number of cells most steady.
auto EvidenceForDelimiter(std::string_view text, char delimiter) {
  constexpr size_t kSniffedCells = 8;
  int most_titles = 0;
  int split_lines = 0;
  int steady_lines = 0;
  size_t last_width = 0;
  CsvSplitter splitter(delimiter);
  for (int line = 0; line < kSniffedLines && !text.empty(); ++line) {
    if (!splitter.Feed(TakeLine(text))) splitter = CsvSplitter(delimiter);
    const std::span<const std::string_view> cells = splitter.cells();
    if (cells.size() < 2) continue;
    int titles = 0;
    for (const std::string_view cell : cells.first(std::min(cells.size(), kSniffedCells))) {
      const Heading heading = ReadHeading(cell);
      const bool whole = cell.find_first_of(",;|\t") == cell.npos;
      titles += whole && !heading.is(ColumnRole::kUnknown) ? 1 : 0;
    }
    most_titles = std::max(most_titles, titles);
    ++split_lines;
    steady_lines += std::exchange(last_width, cells.size()) == cells.size() ? 1 : 0;
  }
  return std::tuple(most_titles >= 2 && split_lines > 1, split_lines, steady_lines);
}

// A colon between digits belongs to a time.
bool HasColonAfterEachName(std::string_view text) {
  int balance = 0;
  for (Lines lines(text); lines.Next() && lines.number() <= kSniffedLines;) {
    const std::string_view line = lines.text();
    const size_t mark = line.find_first_of(",;\t|:\"");
    const bool colon = mark != line.npos && line[mark] == ':' &&
                       (mark + 1 == line.size() || !absl::ascii_isdigit(line[mark + 1]));
    balance += colon ? 1 : -2;
  }
  return balance > 0;
}

// As R's write.table saves titles.
bool HasSpacesBetweenQuotes(std::string_view line) {
  const auto quotes = std::ranges::count(line, '"');
  int64_t gaps = 0;
  for (size_t at = 0; (at = line.find("\" \"", at)) != line.npos; at += 3) ++gaps;
  return gaps > 0 && quotes == 2 * gaps + 2 && line.starts_with('"') && line.ends_with('"');
}

char SniffDelimiter(std::string_view text) {
  if (HasSpacesBetweenQuotes(text.substr(0, text.find('\n')))) return ' ';
  if (text.starts_with("sep=") && text.size() > 5 && text[5] == '\n') return text[4];
  if (HasColonAfterEachName(text)) return ':';
  return std::ranges::max({'\t', ';', ',', '|'}, {},
                          [text](char mark) { return EvidenceForDelimiter(text, mark); });
}

// Two stray quotes make one cell of all that lies between them.
bool HasSwallowedRows(std::string_view lines, char delimiter, size_t cells) {
  int rows = 0;
  while (!lines.empty()) {
    rows +=
        std::ranges::count(TakeLine(lines), delimiter) + 1 >= std::max<int64_t>(cells, 3) ? 1 : 0;
  }
  return rows >= 2;
}

// Takes the lines of one row from `text`, unless its quotes are wrong.
absl::Status TakeCsvRow(std::string_view& text, CsvSplitter& splitter, const Source& source) {
  std::string_view rest = text;
  do {
    if (rest.empty()) return source.Error("{}", kOpenQuoteAdvice);
    if (!splitter.Feed(TakeLine(rest))) return source.Error("{}", kStrayQuoteAdvice);
  } while (splitter.within_quotes());
  text = rest;
  return absl::OkStatus();
}

// R's write.table gives the column of row names no title, not even an empty one, so each title
// stands one column too far left. Requires that every later row has one cell more than the first.
bool LacksTitleOfRowNames(const Grid& grid, const Lexicon& words, bool quoted) {
  if (grid.rows() < 2 || grid.row(0).back().column + 2 != grid.width()) return false;
  bool counts_rows = true;
  bool holds_numbers = true;
  for (int32_t row = 1; row < grid.rows(); ++row) {
    counts_rows = counts_rows && words[grid.at(row, 0)] == std::to_string(row);
    for (const auto [column, word] : grid.row(row)) {
      holds_numbers =
          holds_numbers && (column == 0 || words.is_number(word) || words.means_nobody(word));
    }
  }
  const auto is_number = [&words](GridCell cell) { return words.is_number(cell.word); };
  const Heading first = ReadHeading(words[grid.row(0)[0].word]);
  if (counts_rows && quoted) return true;
  return holds_numbers && !first.names_people() &&
         (quoted || std::ranges::none_of(grid.row(0), is_number));
}

}  // namespace

absl::StatusOr<Grid> ReadCsvGrid(std::string_view text, TableOrigin origin, Lexicon& words) {
  Grid grid(std::move(origin));
  Source source(grid.origin.place);
  const char delimiter = SniffDelimiter(text);
  CsvSplitter splitter(delimiter);
  const bool quoted = text.starts_with('"');
  size_t first_width = 0;
  bool one_wider = true;
  absl::Status first_stray_quote;
  for (int64_t line = 1; !text.empty();) {
    source.set_line(line);
    const std::string_view before = text;
    if ((text.starts_with("# ") && grid.width() < 2) || text.starts_with("```")) {
      TakeLine(text);
    } else if (absl::Status taken = TakeCsvRow(text, splitter, source); !taken.ok()) {
      // A title may have any quotes.
      const bool split = TakeLine(text).find(delimiter) != text.npos;
      if (grid.width() > 1 || line > kSniffedLines) return taken;
      first_stray_quote.Update(taken);
      if (split) source.Warn("this line has a stray quote, and is taken for a title.");
      splitter = CsvSplitter(delimiter);
    } else {
      for (const std::string_view cell : splitter.cells()) words.Expect(cell);
      int32_t column = 0;
      for (const std::string_view cell : splitter.cells()) {
        if (!cell.empty()) grid.AddCell(column, words.Intern(Trimmed(cell)));
        ++column;
      }
      grid.EndRow(line);
      if (line == 1) first_width = splitter.cells().size();
      one_wider =
          one_wider && (line == 1 || column <= 1 || splitter.cells().size() == first_width + 1);
    }
    const std::string_view lines = before.substr(0, before.size() - text.size());
    const int64_t line_ends = std::ranges::count(lines.substr(0, lines.size() - 1), '\n');
    if (line_ends > 0 && HasSwallowedRows(lines, delimiter, splitter.cells().size())) {
      source.Warn("{}", kSwallowedRowsAdvice);
    }
    line += line_ends + 1;
  }
  if (grid.rows() == 0 && !first_stray_quote.ok()) return first_stray_quote;
  if (one_wider && LacksTitleOfRowNames(grid, words, quoted)) grid.IndentFirstRow();
  grid.warnings = std::move(source.warnings());
  return grid;
}

std::string CsvTextOf(const Grid& grid, int32_t rows, const Lexicon& words) {
  std::string text;
  std::vector<std::string> cells;
  uint32_t line = 1;
  for (int32_t row = 0; row < std::min(rows, grid.rows()); ++row, ++line) {
    for (; line < grid.line(row); ++line) text += '\n';
    cells.assign(grid.row(row).back().column + 1, "");
    for (const auto [column, word] : grid.row(row)) {
      std::ranges::replace(cells[column] = words[word], '\n', ' ');
    }
    AppendCsvRow(text, cells);
  }
  return text;
}

}  // namespace twobody
