// Random markets in every layout, with every kind of name. Each is read rightly or refused.
#include <absl/strings/str_join.h>

#include <map>

#include "tests/matching/formats/tables/reading.h"

namespace twobody {
namespace {

using TextLists = std::map<std::string, std::vector<std::string>>;
using TextGrid = std::vector<std::vector<std::string>>;

TextGrid Turned(const TextGrid& grid) {
  TextGrid turned;
  for (size_t row = 0; row < grid.size(); ++row) {
    turned.resize(std::max(turned.size(), grid[row].size()), std::vector<std::string>(grid.size()));
    for (size_t column = 0; column < grid[row].size(); ++column)
      turned[column][row] = grid[row][column];
  }
  return turned;
}

enum TestLayout {
  kByChoice,
  kInCell,
  kByPair,
  kRankMatrix,
  kBareRows,
  kBareColumns,
  kTurnedMatrix,
  kTestLayouts
};

std::string TableText(const TextLists& lists, const TextLists& others, int layout,
                      const std::string& own, const std::string& other) {
  const bool matrix = layout == kRankMatrix || layout == kTurnedMatrix;
  TextGrid grid;
  if (layout == kByChoice || matrix) grid = {{layout == kTurnedMatrix ? other : own}};
  for (const auto& [name, list] : others) {
    if (!grid.empty()) grid[0].push_back(matrix ? name : fmt::format("Choice {}", grid[0].size()));
  }
  if (layout == kInCell) grid = {{own, "Preferences"}};
  if (layout == kByPair) grid = {{own, other, "Rank"}};
  for (const auto& [name, list] : lists) {
    const auto rank = [&list](const std::string& entry) {
      const auto found = std::ranges::find(list, entry);
      return found == list.end() ? "" : std::to_string(found - list.begin() + 1);
    };
    if (layout == kByPair) {
      for (const std::string& entry : list) grid.push_back({name, entry, rank(entry)});
      continue;
    }
    std::vector<std::string>& row = grid.emplace_back(1, name);
    if (matrix) {
      for (const auto& [entry, ignored] : others) row.push_back(rank(entry));
    } else if (layout == kInCell) {
      row.push_back(absl::StrJoin(list, "; "));
    } else {
      row.insert(row.end(), list.begin(), list.end());
    }
  }
  if (layout == kBareColumns || layout == kTurnedMatrix) grid = Turned(grid);
  std::string text;
  for (const std::vector<std::string>& row : grid) text += absl::StrJoin(row, ",") + "\n";
  return text;
}

struct TextMarket {
  TextLists students;
  TextLists hospitals;
  std::map<std::string, int> quotas;
  bool operator==(const TextMarket&) const = default;
};

// Nobody's list is empty, since some layouts cannot say that.
TextMarket RandomTextMarket(Random& random, const std::string& student,
                            const std::string& hospital) {
  TextMarket market;
  const int students = random.Between(2, 7);
  const int hospitals = random.Between(2, 5);
  for (int s = 0; s < students; ++s) {
    for (int h = 0; h < hospitals; ++h) {
      if (s % hospitals != h && h % students != s && random.Chance(0.3)) continue;
      market.students[student + std::to_string(s + 1)].push_back(hospital + std::to_string(h + 1));
      market.hospitals[hospital + std::to_string(h + 1)].push_back(student + std::to_string(s + 1));
    }
  }
  for (auto& [name, list] : market.students) random.Shuffle(list);
  for (auto& [name, list] : market.hospitals) {
    random.Shuffle(list);
    market.quotas[name] = random.Between(1, 3);
  }
  return market;
}

TextMarket AsTextMarket(const NamedInstance& named) {
  const auto& [instance, names] = named;
  TextMarket market;
  for (HospitalId id = 0; id < instance.num_hospitals(); ++id) {
    const std::string name(names.hospitals[id]);
    market.quotas[name] = instance.quota(id);
    std::vector<std::string>& list = market.hospitals[name];
    for (const StudentId student : instance.list(id)) list.emplace_back(names.students[student]);
  }
  for (CoupleId id = 0; id < instance.num_couples(); ++id) {
    std::vector<std::string>& list = market.students[std::string(names.students[StudentOf(id, 0)])];
    for (const Option& option : instance.options(id))
      list.emplace_back(names.hospitals[option.hospital[0]]);
  }
  return market;
}

// Gives the share that is read.
double ExpectNoneMisread(const std::string& student, const std::string& hospital) {
  constexpr int kTrials = 12 * kTestLayouts * kTestLayouts;
  int read = 0;
  for (int seed = 0; seed < kTrials; ++seed) {
    Random random(seed);
    const TextMarket market = RandomTextMarket(random, student, hospital);
    std::vector<std::string> files = {
        TableText(market.students, market.hospitals, seed % kTestLayouts, "Student", "Hospital"),
        TableText(market.hospitals, market.students, seed / kTestLayouts % kTestLayouts, "Hospital",
                  "Student"),
        "Hospital,Capacity\n" + absl::StrJoin(market.quotas, "\n", absl::PairFormatter(","))};
    random.Shuffle(files);
    const absl::StatusOr<ParsedInstance> parsed = TablesOf(files);
    if (!parsed.ok()) continue;
    ++read;
    EXPECT_TRUE(AsTextMarket(*parsed) == market && !parsed->instance.has_ties())
        << absl::StrJoin(files, "\n--\n") << "\n"
        << parsed->notes[0];
  }
  return static_cast<double>(read) / kTrials;
}

TEST(RandomTables, WithCodesForNamesAreRead) { EXPECT_EQ(ExpectNoneMisread("s", "h"), 1); }

TEST(RandomTables, WithOurWordsInNamesAreRead) {
  EXPECT_EQ(ExpectNoneMisread("Student ", "Hospital "), 1);
}

TEST(RandomTables, WithNumbersForNamesAreReadOrRefused) {
  EXPECT_GT(ExpectNoneMisread("10", "20"), 0.9);
  EXPECT_GT(ExpectNoneMisread("", ""), 0.5);
}

}  // namespace
}  // namespace twobody
