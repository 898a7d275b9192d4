#include "matching/formats/tables/joining/placement.h"

#include <algorithm>
#include <array>
#include <deque>

namespace twobody {
namespace {

// The doubt of a side that a file's name speaks against. A layout's own doubts are 1 to 4, or about
// 8 against plain evidence.
constexpr int32_t kAgainstFileName = 3;

// A reading on one side, with the distinct names in each of its tables' lists.
struct SidedReading {
  const TableReading* reading;
  MarketSide side;
  const std::vector<std::vector<CellWord>>* mentions;
};

std::vector<CellWord> MentionsIn(const ListTable& table, const Lexicon& words) {
  std::vector<CellWord> mentions;
  std::vector<bool> seen(words.size());
  for (const TableEntry& entry : table.entries) {
    for (const CellWord word : {words.folded(entry.name), words.folded(entry.partner_choice)}) {
      if (word == kEmptyCell || seen[word]) continue;
      seen[word] = true;
      mentions.push_back(word);
    }
  }
  return mentions;
}

// How badly one choice of readings fits: first by the names and titles that it leaves unexplained,
// then by its doubts. Lower is better.
class PlacementJudge {
 public:
  explicit PlacementJudge(const Lexicon& words) : words_(words) {
    for (Side& side : sides_) side.marks.resize(words.size());
  }

  void Add(const TableSource& source, const SidedReading& sided) {
    doubt_ += sided.reading->doubt;
    const std::optional<MarketSide> by_name = ReadHeading(source.origin.name).side;
    if (by_name == OtherSide(sided.side) && sided.reading->tables[0].has_lists())
      doubt_ += kAgainstFileName;
    for (size_t i = 0; i < sided.reading->tables.size(); ++i) {
      const ListTable& table = sided.reading->tables[i];
      const MarketSide side = table.is_other_side ? OtherSide(sided.side) : sided.side;
      if (!table.entries.empty()) Of(OtherSide(side)).is_listed = true;
      placement_.push_back({&source.origin, sided.reading, &table, side});
      for (const CellWord word : (*sided.mentions)[i])
        Of(OtherSide(side)).marks[word] |= kMentioned;
    }
  }

  std::pair<int64_t, int32_t> Judge() {
    for (PlacedTable& placed : placement_) AddNames(placed);
    int64_t mentioned = 0;
    for (const Side& side : sides_) {
      for (CellWord word = 0; word < words_.size(); ++word) {
        if ((side.marks[word] & kMentioned) == 0 || words_.means_nobody(word)) continue;
        ++mentioned;
        misfit_ += (side.marks[word] & (side.has_lists ? kHasList : kNamed)) == 0 ? 1 : 0;
      }
    }
    for (const PlacedTable& placed : placement_) {
      JudgeColumns(placed);
      JudgeStrangers(placed);
    }
    misfit_ += LacksSomeQuotas() ? 1 : 0;
    for (const Side& side : sides_) misfit_ += side.has_lists ? 0 : 2 + mentioned / 8;
    return {misfit_, doubt_};
  }

  Placement& placement() { return placement_; }

 private:
  enum Mark : uint8_t { kMentioned = 1, kNamed = 2, kHasList = 4 };
  struct Side {
    std::vector<uint8_t> marks;  // By folded word.
    bool has_lists = false;
    bool is_listed = false;
  };

  Side& Of(MarketSide side) { return sides_[static_cast<size_t>(side)]; }

  void AddNames(PlacedTable& placed) {
    const ListTable& table = *placed.table;
    Side& side = Of(placed.side);
    side.has_lists = side.has_lists || table.has_lists() || table.declares;
    placed.names = FindNameColumn(table, words_, placed.origin->source, [&](CellWord word) {
      return (side.marks[words_.folded(word)] & kMentioned) != 0;
    });
    const uint8_t own_marks = table.has_lists() ? kNamed | kHasList : kNamed;
    std::vector<bool> in_table(words_.size());
    bool has_second_list = false;
    for (int32_t row = 0; row < table.rows(); ++row) {
      const CellWord name = placed.name(row);
      uint8_t& marks = side.marks[words_.folded(name)];
      const bool unnamed = name == kEmptyCell && !table.list(row).empty();
      misfit_ += unnamed || (in_table[name] && name != kEmptyCell && !table.declares) ? 1 : 0;
      has_second_list = has_second_list || (!in_table[name] && (marks & own_marks & kHasList) != 0);
      in_table[name] = true;
      marks |= own_marks;
    }
    misfit_ += has_second_list && !table.declares ? 1 : 0;
    for (const CellWord partner : table.partners) side.marks[words_.folded(partner)] |= own_marks;
  }

  // A table is about those whom other tables name.
  void JudgeStrangers(const PlacedTable& placed) {
    const ListTable& table = *placed.table;
    if (table.declares || (table.has_lists() && !Of(placed.side).is_listed)) return;
    const uint8_t of_others = table.has_lists() ? kMentioned : kMentioned | kHasList;
    for (int32_t row = 0; row < table.rows(); ++row) {
      if ((Of(placed.side).marks[words_.folded(placed.name(row))] & of_others) != 0) return;
    }
    misfit_ += 2;
  }

  // A number after a name is less likely a quota if another table gives a different one.
  void JudgeQuotas(const PlacedTable& placed, const TableColumn& column) {
    quotas_.resize(words_.size());
    bool differs = false;
    for (int32_t row = 0; row < placed.table->rows(); ++row) {
      const CellWord quota = words_.folded(column.cells[row]);
      const CellWord other = std::exchange(quotas_[words_.folded(placed.name(row))], quota);
      differs = differs || (other != kEmptyCell && other != quota);
    }
    doubt_ += differs ? 1 : 0;
  }

  bool LacksSomeQuotas() {
    const std::vector<uint8_t>& marks = Of(MarketSide::kHospitals).marks;
    for (size_t word = 1; word < quotas_.size(); ++word) {
      if ((marks[word] & kHasList) != 0 && quotas_[word] == kEmptyCell) return true;
    }
    return false;
  }

  void JudgeColumns(const PlacedTable& placed) {
    const bool of_students = placed.side == MarketSide::kStudents;
    const auto is_of_other_side = [&](CellWord word) {
      return word != kEmptyCell &&
             (Of(OtherSide(placed.side)).marks[words_.folded(word)] & kNamed) != 0;
    };
    for (int32_t i = 0; i < std::ssize(placed.table->columns); ++i) {
      const TableColumn& column = placed.table->columns[i];
      const Heading& heading = column.heading;
      if (i == placed.names.column) {
        if (heading.names_people() && heading.side == OtherSide(placed.side)) ++misfit_;
        continue;
      }
      if (heading.is(ColumnRole::kQuota) && !of_students) JudgeQuotas(placed, column);
      if (heading.is(of_students ? ColumnRole::kQuota : ColumnRole::kPartner)) ++misfit_;
      if (placed.table->has_lists() && !heading.is_rank_or_score()) continue;
      // One column of ranks or scores may stand for every hospital's list.
      if (heading.is_rank_or_score() && of_students) Of(MarketSide::kHospitals).has_lists = true;
      // A table without lists must not hide some.
      if (!heading.is(ColumnRole::kUnknown) && !heading.is(ColumnRole::kChoice)) continue;
      if (is_of_other_side(column.title)) misfit_ += 2;
      const auto names = std::ranges::count_if(column.cells, [&](CellWord word) {
        return is_of_other_side(word) && (heading.number || !words_.is_number(word));
      });
      if (2 * names > placed.table->rows()) misfit_ += names;
    }
  }

  const Lexicon& words_;
  std::array<Side, 2> sides_;
  std::vector<CellWord> quotas_;  // By folded name.
  Placement placement_;
  int64_t misfit_ = 0;
  int32_t doubt_ = 0;
};

// By source: the one whose choice it takes. That is itself, but for the tables of one list each,
// which follow the first of them.
std::vector<size_t> LeadersOf(const std::vector<std::vector<SidedReading>>& options) {
  std::vector<size_t> leaders;
  std::optional<size_t> first;
  for (const std::vector<SidedReading>& sided : options) {
    const bool follows = sided.size() == 2 && sided[0].reading->is_one_list;
    if (follows && !first) first = leaders.size();
    leaders.push_back(follows ? *first : leaders.size());
  }
  return leaders;
}

// Counts through every choice, and gives false after the last.
bool NextChoiceOfReadings(std::vector<size_t>& choice, std::span<const size_t> leaders,
                          const std::vector<std::vector<SidedReading>>& options) {
  for (size_t i = 0; i < choice.size(); ++i) {
    if (leaders[i] != i) continue;
    if (++choice[i] < options[i].size()) return true;
    choice[i] = 0;
  }
  return false;
}

// A title that names the other side rules a side out only where there are too many choices to try.
void DropSidesAgainstTitles(std::vector<SidedReading>& options) {
  const auto against = [](const SidedReading& sided) {
    const Heading& first = sided.reading->tables[0].columns[0].heading;
    return first.names_people() && first.side == OtherSide(sided.side);
  };
  const auto is_guess = [](const SidedReading& sided) { return sided.reading->doubt > 0; };
  if (!std::ranges::all_of(options, against)) std::erase_if(options, against);
  if (!std::ranges::all_of(options, is_guess)) std::erase_if(options, is_guess);
}

}  // namespace

absl::StatusOr<BestPlacements> PlaceTables(std::span<const TableSource> sources,
                                           const Lexicon& words) {
  constexpr size_t kMostRivals = 8;
  std::deque<std::vector<std::vector<CellWord>>> mentions;
  std::vector<std::vector<SidedReading>> options;
  for (const TableSource& source : sources) {
    options.emplace_back();
    for (const TableReading& reading : source.readings) {
      mentions.emplace_back();
      for (const ListTable& table : reading.tables)
        mentions.back().push_back(MentionsIn(table, words));
      for (const MarketSide side : {MarketSide::kStudents, MarketSide::kHospitals}) {
        const bool declares = reading.tables[0].declares;
        if (reading.side.value_or(side) != side ||
            (!declares && source.origin.side.value_or(side) != side))
          continue;
        options.back().push_back({&reading, side, &mentions.back()});
      }
    }
    if (options.back().empty()) {
      return BadInput("{}: this has {}, so it is no table of {}s. Give it with --{}s.",
                      source.origin.place,
                      source.origin.side == MarketSide::kStudents ? "quotas" : "couples",
                      NounFor(*source.origin.side), NounFor(OtherSide(*source.origin.side)));
    }
  }
  const std::vector<size_t> leaders = LeadersOf(options);
  const auto are_too_many = [&] {
    double choices = 1;
    for (size_t i = 0; i < options.size(); ++i) {
      if (leaders[i] == i) choices *= static_cast<double>(options[i].size());
    }
    return choices > 512 &&
           choices * static_cast<double>(words.size() + 100 * sources.size()) > 3e7;
  };
  if (are_too_many()) std::ranges::for_each(options, DropSidesAgainstTitles);
  if (are_too_many()) {
    return BadInput(
        "{}: there are too many tables that do not say what they are. Give each a header, such as "
        "`Student,Choice 1,Choice 2`, or join those of one side.",
        sources[0].origin.place);
  }

  BestPlacements best;
  std::pair<int64_t, int32_t> best_fit = {INT64_MAX, 0};
  std::vector<size_t> choice(sources.size());
  do {
    PlacementJudge judge(words);
    for (size_t i = 0; i < sources.size(); ++i)
      judge.Add(sources[i], options[i][choice[leaders[i]]]);
    const std::pair fit = judge.Judge();
    if (fit < best_fit) best.placements.clear();
    best_fit = std::min(best_fit, fit);
    if (fit == best_fit && best.placements.size() < kMostRivals) {
      best.placements.push_back(std::move(judge.placement()));
    }
  } while (NextChoiceOfReadings(choice, leaders, options));
  best.names_fit = best_fit.first == 0;
  return best;
}

}  // namespace twobody
