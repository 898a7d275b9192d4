#include "matching/formats/tables/csv_table.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/csv_cells.h"

namespace twobody {
namespace {

class CsvTableWalk {
 public:
  CsvTableWalk(const CsvHeader& header, Source& source, const CsvRowReader& reader)
      : header_(header), source_(source), reader_(reader), row_(header.places().size()) {}

  absl::Status Run(std::string_view text) {
    std::string_view below = text;
    for (int64_t line = 1; line < header_.line(); ++line) TakeLine(below);
    TWOBODY_RETURN_IF_ERROR(ReadAboveHeader({text.begin(), below.begin()}));
    TakeLine(below);
    return ReadRows(below, header_.line() + 1);
  }

 private:
  // The lines of one row or title.
  struct Passage {
    std::string_view text;
    int64_t line;
    RowLikeness likeness;
  };

  CsvRow ByColumn(std::span<const std::string_view> cells) {
    std::ranges::transform(header_.places(), row_.begin(), [cells](size_t place) {
      return place < cells.size() ? cells[place] : std::string_view();
    });
    return row_;
  }

  RowLikeness LikenessWithoutQuotes(std::string_view line) {
    std::string bare(line);
    std::erase(bare, '"');
    CsvSplitter splitter(header_.delimiter());
    splitter.Feed(bare);
    return reader_.likeness(ByColumn(splitter.cells()));
  }

  // A line whose quotes do not pair up is a passage by itself.
  Passage TakePassage(std::string_view& text, int64_t line) {
    CsvSplitter splitter(header_.delimiter());
    for (std::string_view rest = text; !rest.empty() && splitter.Feed(TakeLine(rest));) {
      if (splitter.within_quotes()) continue;
      return {{std::exchange(text, rest).begin(), rest.begin()},
              line,
              reader_.likeness(ByColumn(splitter.cells()))};
    }
    const std::string_view from = text;
    const RowLikeness likeness = LikenessWithoutQuotes(TakeLine(text));
    return {{from.begin(), text.begin()}, line, likeness};
  }

  absl::Status ReadAboveHeader(std::string_view text) {
    std::vector<Passage> passages;
    for (int64_t line = 1; !text.empty(); line += std::ranges::count(passages.back().text, '\n')) {
      passages.push_back(TakePassage(text, line));
    }
    const bool sorted =
        std::ranges::count(passages, RowLikeness::kUnmistakable, &Passage::likeness) > 0;
    const std::string filler = {' ', '\t', '\n', header_.delimiter()};
    for (const auto& [lines, line, likeness] : passages) {
      const bool might_be_row = likeness != RowLikeness::kNone;
      if (sorted && might_be_row) {
        TWOBODY_RETURN_IF_ERROR(ReadRows(lines, line));
      } else if (might_be_row || (sorted && lines.find_first_not_of(filler) != lines.npos)) {
        source_.WarnAt(line,
                       "this is taken for a title. If it is a row, move it below the header.");
      }
    }
    return absl::OkStatus();
  }

  absl::Status ReadRows(std::string_view text, int64_t line) {
    CsvSplitter splitter(header_.delimiter());
    for (const char* row_begin = nullptr; !text.empty(); ++line) {
      if (!splitter.within_quotes()) {
        source_.set_line(line);
        row_begin = text.begin();
      }
      if (!splitter.Feed(TakeLine(text))) return source_.Error("{}", kStrayQuoteAdvice);
      if (splitter.within_quotes()) continue;
      if (line > source_.line()) WarnIfRowsAreSwallowed({row_begin, text.begin()});
      TWOBODY_RETURN_IF_ERROR(Read(splitter.cells()));
    }
    if (splitter.within_quotes()) return source_.Error("{}", kOpenQuoteAdvice);
    return absl::OkStatus();
  }

  absl::Status Read(std::span<const std::string_view> cells) {
    while (!cells.empty() && Trimmed(cells.back()).empty()) cells = cells.first(cells.size() - 1);
    if (cells.empty()) return absl::OkStatus();
    if (cells.size() > header_.width()) {
      return source_.Error("the cell {} has no column. If a name holds '{}', put it in quotes.",
                           Cited(cells.back()), header_.delimiter());
    }
    return reader_.read(ByColumn(cells));
  }

  // Two stray quotes make one cell of all that lies between them.
  void WarnIfRowsAreSwallowed(std::string_view lines) {
    for (int rows = 0; !lines.empty() && !warned_of_quotes_;) {
      if (LikenessWithoutQuotes(TakeLine(lines)) == RowLikeness::kNone || ++rows < 2) continue;
      source_.Warn("{}", kSwallowedRowsAdvice);
      warned_of_quotes_ = true;
    }
  }

  const CsvHeader& header_;
  Source& source_;
  const CsvRowReader& reader_;
  std::vector<std::string_view> row_;
  bool warned_of_quotes_ = false;
};

}  // namespace

absl::Status ForEachCsvRow(std::string_view text, const CsvHeader& header, Source& source,
                           const CsvRowReader& reader) {
  return CsvTableWalk(header, source, reader).Run(text);
}

}  // namespace twobody
