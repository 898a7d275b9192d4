#include "matching/formats/csv_table.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "matching/formats/csv_cells.h"
#include "matching/formats/lexical.h"

namespace twobody {
namespace {

class CsvTableWalk {
 public:
  CsvTableWalk(const CsvHeader& header, Source& source, const CsvRowReader& reader)
      : header_(header), source_(source), reader_(reader), row_(header.places().size()) {}

  absl::Status Run(std::string_view text) {
    for (int64_t line = 1; line < header_.line(); ++line) {
      source_.set_line(line);
      TWOBODY_RETURN_IF_ERROR(ReadAboveHeader(TakeLine(text)));
    }
    TakeLine(text);
    CsvSplitter splitter(header_.delimiter());
    for (int64_t line = header_.line() + 1; !text.empty(); ++line) {
      const std::string_view next = TakeLine(text);
      if (splitter.within_quotes()) {
        WarnIfRowIsSwallowed(next, line);
      } else {
        source_.set_line(line);
      }
      if (!splitter.Feed(next)) {
        return source_.Error(
            "a quote is out of place. Put quotes round the whole cell, and write \"\" for a quote "
            "within it.");
      }
      if (!splitter.within_quotes()) TWOBODY_RETURN_IF_ERROR(Read(splitter.cells()));
    }
    if (splitter.within_quotes()) return source_.Error("a quote is left open. Close it.");
    return absl::OkStatus();
  }

 private:
  CsvRow ByColumn(std::span<const std::string_view> cells) {
    std::ranges::transform(header_.places(), row_.begin(), [cells](size_t place) {
      return place < cells.size() ? cells[place] : std::string_view();
    });
    return row_;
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

  absl::Status ReadAboveHeader(std::string_view line) {
    CsvSplitter splitter(header_.delimiter());
    if (!splitter.Feed(line) || !reader_.looks_like_row(ByColumn(splitter.cells()))) {
      return absl::OkStatus();
    }
    // A title may well start with a keyword and have one comma.
    if (splitter.cells().size() >= std::min<size_t>(header_.width(), 3))
      return Read(splitter.cells());
    source_.Warn("this is taken for a title. If it is a row, move it below the header.");
    return absl::OkStatus();
  }

  // Two stray quotes make one cell of all the rows between them.
  void WarnIfRowIsSwallowed(std::string_view line, int64_t number) {
    CsvSplitter splitter(header_.delimiter());
    splitter.Feed(line.substr(0, line.find('"')));
    if (reader_.looks_like_row(ByColumn(splitter.cells())) &&
        !std::exchange(warned_of_quotes_, true)) {
      source_.Warn(
          "the quote that opens here makes line {} part of a cell. If that is a row, remove the "
          "quote.",
          number);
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
