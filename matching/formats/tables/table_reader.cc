#include "matching/formats/tables/table_reader.h"

#include <algorithm>
#include <filesystem>

#include "matching/formats/handlers.h"
#include "matching/formats/reading/lexical.h"
#include "matching/formats/tables/grids/csv_grid.h"
#include "matching/formats/tables/grids/header.h"
#include "matching/formats/tables/grids/workbook.h"
#include "matching/formats/tables/joining/join.h"
#include "matching/formats/tables/layouts/dictionaries.h"
#include "matching/formats/tables/layouts/entry_rows.h"
#include "matching/formats/tables/layouts/layouts.h"

namespace twobody {
namespace {

// Unlike instructions, or the names that a form offers, a row that relates a name to another or to
// a number may be part of the market.
bool RelatesNames(const Grid& grid, const Lexicon& words) {
  for (int32_t row = 0; row < grid.rows(); ++row) {
    int names = 0;
    int numbers = 0;
    for (const auto [column, word] : grid.row(row)) {
      if (words.is_number(word)) {
        ++numbers;
      } else if (!words.means_nobody(word) && words.IsKnownBeyond(grid.origin.source, word)) {
        ++names;
      }
    }
    if (names > 0 && names + numbers > 1) return true;
  }
  return false;
}

// Gathers the tables of all files, and then their readings, which depend on each other's words.
class TableGatherer {
 public:
  TableGatherer(Lexicon& words, const ReadOptions& options) : words_(words), options_(options) {}

  absl::Status AddFile(const InputFile& file, bool alone) {
    const TableOrigin origin = {file.place, std::filesystem::path(file.place).stem(), file.side};
    if (MayBeWorkbook(file.bytes)) {
      TWOBODY_ASSIGN_OR_RETURN(std::vector<Grid> sheets, ReadWorkbook(file.bytes, origin, words_));
      for (Grid& sheet : sheets) TWOBODY_RETURN_IF_ERROR(AddSheet(std::move(sheet)));
      return absl::OkStatus();
    }
    if (HoldsEntryRows(file.bytes, alone)) return AddEntryRows(file.bytes, origin);
    if (kJsonFormat.recognises(file.bytes) || HoldsRecords(file.bytes)) {
      TWOBODY_ASSIGN_OR_RETURN(Dictionaries read, ReadDictionaries(file.bytes, origin, words_));
      std::ranges::move(read.sources, std::back_inserter(sources_));
      for (Grid& grid : read.grids) AddGrid(std::move(grid));
      return absl::OkStatus();
    }
    if (alone) near_entry_rows_ = FaultOfEntryHeader(file.bytes, file.place);
    TWOBODY_ASSIGN_OR_RETURN(Grid grid, ReadCsvGrid(file.bytes, origin, words_));
    if (grid.rows() == 0)
      return BadInput("{}: this file is empty. Leave it out, or name the right one.", file.place);
    AddGrid(std::move(grid));
    return absl::OkStatus();
  }

  // Only those that have a reading.
  absl::StatusOr<std::vector<TableSource>> Finish() {
    FindReadings();
    for (const auto& [index, grid] : grids_) {
      TableSource& source = sources_[index];
      if (source.readings.empty() && RelatesNames(grid, words_)) source.origin.may_be_aside = false;
    }
    std::vector<TableSource> understood;
    const bool any =
        std::ranges::any_of(sources_, [](auto& source) { return !source.readings.empty(); });
    for (TableSource& source : sources_) {
      if (!source.readings.empty()) {
        understood.push_back(std::move(source));
      } else if (!source.origin.may_be_aside || !any) {
        return near_entry_rows_.ok() ? NoLayout(source.origin) : near_entry_rows_;
      } else {
        warnings.push_back(
            fmt::format("{}: this is left out, since it holds no lists, quotas or partners in a "
                        "layout that is known.",
                        source.origin.place));
      }
    }
    if (understood.empty()) return BadInput("there is no table to read. Name a file that has one.");
    return understood;
  }

  std::vector<std::string> warnings;

 private:
  // Names that stand only within the cells of lists show once those are split, so the grids that
  // had to be guessed at are then read again.
  void FindReadings() {
    for (auto& [source, grid] : grids_) NoteWordsOf(grid, words_);
    std::vector<std::pair<size_t, const Grid*>> doubtful;
    for (const auto& [source, grid] : grids_) {
      sources_[source] = {grid.origin, ReadingsOfGrid(grid, words_, options_)};
      if (std::ranges::count(sources_[source].readings, 0, &TableReading::doubt) == 0)
        doubtful.emplace_back(source, &grid);
    }
    if (doubtful.empty()) return;
    bool learnt = false;
    for (const TableSource& source : sources_) {
      for (const TableReading& reading : source.readings) {
        if (!reading.splits_cells) continue;
        for (const TableEntry& entry : reading.tables[0].entries)
          learnt |= words_.NoteIn(source.origin.source, entry.name);
      }
    }
    if (!learnt) return;
    for (const auto& [source, grid] : doubtful)
      sources_[source].readings = ReadingsOfGrid(*grid, words_, options_);
  }

  absl::Status AddSheet(Grid sheet) {
    constexpr int32_t kWidestEntryRows = 256;
    if (sheet.width() <= kWidestEntryRows &&
        HoldsEntryRows(CsvTextOf(sheet, 2 * kRowsSearched, words_), false)) {
      return AddEntryRows(CsvTextOf(sheet, sheet.rows(), words_), sheet.origin);
    }
    AddGrid(std::move(sheet));
    return absl::OkStatus();
  }

  absl::Status AddEntryRows(std::string_view text, const TableOrigin& origin) {
    TWOBODY_ASSIGN_OR_RETURN(sources_.emplace_back(), ReadEntryRows(text, origin, words_));
    return absl::OkStatus();
  }

  void AddGrid(Grid grid) {
    for (Grid& table : SplitIntoTables(std::move(grid), words_)) {
      std::ranges::move(table.warnings, std::back_inserter(warnings));
      grids_.emplace_back(sources_.size(), std::move(table));
      sources_.emplace_back();
    }
  }

  absl::Status NoLayout(const TableOrigin& origin) const {
    const std::string_view other_side =
        sources_.size() == 1 ? "Give the tables of both the students and the hospitals. " : "";
    return BadInput(
        "{}: no lists or quotas were found here. {}Title a table's columns like `Student,Choice "
        "1,Choice 2`, `Student,Hospital,Rank` or `Hospital,Quota`, and write each name as the "
        "other tables "
        "do.{}",
        origin.place, other_side, HintToIgnore(origin));
  }

  Lexicon& words_;
  const ReadOptions& options_;
  std::vector<TableSource> sources_;
  std::vector<std::pair<size_t, Grid>> grids_;  // Each with its place among the sources.
  absl::Status near_entry_rows_;
};

// `--matrix scores` is for the matrix that needs it. Beside that one, another may well be ranks.
absl::Status RefuseMixedMatrices(const Placement& placement) {
  const auto find = [&](bool counts_up) {
    return std::ranges::find(placement, counts_up,
                             [](auto& placed) { return placed.reading->scores_count_up; });
  };
  if (find(true) == placement.end() || find(false) == placement.end()) return absl::OkStatus();
  return BadInput(
      "{}: these numbers count 1, 2, 3 like ranks, but those of {} do not, so --matrix scores may "
      "not be meant for both. Write `ranks` or `scores` in this matrix's top left cell.",
      find(true)->origin->place, find(false)->origin->place);
}

absl::Status RefuseRivalPlacements(const Placement& first, const Placement& second) {
  const auto [one, other] =
      std::ranges::mismatch(first, second, {}, &PlacedTable::reading, &PlacedTable::reading);
  if (one != first.end() && other != second.end() && one->origin == other->origin &&
      (one->side == other->side || one->reading->tables.size() > 1)) {
    return BadInput(
        "{}: this can be read in two ways, which give different markets. For {}, {}. For {}, {}.",
        one->origin->place, one->reading->layout, one->reading->to_settle, other->reading->layout,
        other->reading->to_settle);
  }
  const auto turned =
      std::ranges::mismatch(first, second, {}, &PlacedTable::side, &PlacedTable::side).in1;
  return BadInput(
      "{}: nothing says whether this table has the students' lists or the hospitals'. Give it as "
      "--students FILE or --hospitals FILE, or put `students` or `hospitals` in the name of its "
      "file, sheet or key.",
      (turned == first.end() ? first[0] : *turned).origin->place);
}

// A refusal may follow from a sheet that was left out, or from a guess at a layout.
absl::Status WithLikelyCauses(const absl::Status& refusal, const BestPlacements& best,
                              std::span<const std::string> warnings) {
  std::string message = MessageOf(refusal);
  if (!warnings.empty()) (message += '\n') += warnings[0];
  const Placement& placement = best.placements[0];
  const auto is_guess = [](const PlacedTable& placed) {
    return placed.table->has_lists() && placed.reading->doubt > 0;
  };
  if (!best.names_fit && placement.size() > 1 && std::ranges::any_of(placement, is_guess)) {
    message += fmt::format(
        "\nThe names fit best when read as {}. If that is wrong, give each table a header like "
        "`Student,Choice 1,Choice 2` or `Hospital,Quota`, with a name in each row.",
        DescribePlacement(placement));
  }
  return BadInput("{}", message);
}

}  // namespace

absl::StatusOr<ParsedInstance> ReadTables(std::span<InputFile> files, const ReadOptions& options) {
  // So that the order in which they are given makes no difference.
  std::ranges::sort(files, {}, &InputFile::place);
  const std::string places = PlacesOf(files);
  const bool is_json = kJsonFormat.recognises(files[0].bytes);
  Lexicon words;
  std::vector<TableSource> sources;
  std::vector<std::string> warnings;
  {  // The grids are freed before the join needs its memory.
    TableGatherer gatherer(words, options);
    for (InputFile& file : files) {
      TWOBODY_RETURN_IF_ERROR(gatherer.AddFile(file, files.size() == 1));
      std::string().swap(file.bytes);
    }
    TWOBODY_ASSIGN_OR_RETURN(sources, gatherer.Finish());
    warnings = std::move(gatherer.warnings);
  }
  TWOBODY_ASSIGN_OR_RETURN(const BestPlacements best, PlaceTables(sources, words));
  const Placement& first = best.placements[0];
  TWOBODY_RETURN_IF_ERROR(RefuseMixedMatrices(first));
  absl::StatusOr<ParsedInstance> parsed = JoinTables(first, words, options, places);
  for (const Placement& rival : std::span(best.placements).subspan(1)) {
    if (!parsed.ok() && !best.names_fit) break;
    const absl::StatusOr<ParsedInstance> other = JoinTables(rival, words, options, places);
    if (parsed.ok() != other.ok() || (parsed.ok() && *parsed != *other))
      return RefuseRivalPlacements(first, rival);
  }
  if (!parsed.ok()) return WithLikelyCauses(parsed.status(), best, warnings);
  parsed->format = is_json ? "json" : "csv";
  parsed->warnings.insert(parsed->warnings.begin(), warnings.begin(), warnings.end());
  return parsed;
}

}  // namespace twobody
