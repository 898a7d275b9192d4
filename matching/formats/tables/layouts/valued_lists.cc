#include "matching/formats/tables/layouts/valued_lists.h"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "matching/formats/reading/source.h"

namespace twobody {
namespace {

bool CountUpTogether(std::span<const ValuedEntry> one, std::span<const ValuedEntry> other) {
  for (int32_t rank = 1; !one.empty() || !other.empty(); ++rank) {
    if (one.empty() || one[0].value != rank) std::swap(one, other);
    if (one.empty() || one[0].value != rank) return false;
    one = one.subspan(1);
  }
  return true;
}

}  // namespace

void ValuedLists::Add(int32_t row, double value, CellWord name, uint32_t line) {
  if (row >= std::ssize(lists_)) lists_.resize(row + 1);
  lists_[row].push_back({value, static_cast<int32_t>(lists_[row].size()), name, line});
}

void ValuedLists::Sort(int32_t rows) {
  lists_.resize(rows);
  for (std::vector<ValuedEntry>& list : lists_) std::ranges::sort(list);
}

bool ValuedLists::CountUp() const {
  int64_t entries = 0;
  int64_t levels = 0;
  for (const std::vector<ValuedEntry>& list : lists_) {
    for (int64_t begin = 0, end = 0, level = 1; begin < std::ssize(list); begin = end, ++level) {
      const double value = list[begin].value;
      while (end < std::ssize(list) && list[end].value == value) ++end;
      const double average = static_cast<double>(begin + 1 + end) / 2;
      if (value != static_cast<double>(begin + 1) && value != static_cast<double>(level) &&
          value != average)
        return false;
      ++levels;
    }
    entries += std::ssize(list);
  }
  // Ratings on a short scale count up too, but are nearly all ties.
  return 2 * levels > entries;
}

std::optional<std::array<int32_t, 2>> ValuedLists::FindSplitList(
    absl::FunctionRef<bool(int32_t, int32_t)> look_alike) const {
  // Where many lists lack a first rank, that is no slip, and the search would be quadratic.
  int32_t tries_left = 50;
  for (int32_t late = 0; late < std::ssize(lists_) && tries_left > 0; ++late) {
    if (lists_[late].empty() || lists_[late][0].value <= 1) continue;
    --tries_left;
    for (int32_t early = 0; early < std::ssize(lists_); ++early) {
      if (!CountUpTogether(lists_[early], lists_[late]) || !look_alike(early, late)) continue;
      return lists_[late].size() <= lists_[early].size() ? std::array{late, early}
                                                         : std::array{early, late};
    }
  }
  return std::nullopt;
}

bool ValuedLists::MostStartAtOne() const {
  int64_t balance = 0;
  for (const std::vector<ValuedEntry>& list : lists_) {
    if (!list.empty()) balance += list[0].value == 1 ? 1 : -1;
  }
  return balance > 0;
}

void ValuedLists::JudgeZeros(MatrixValues values, std::string_view place,
                             TableReading& reading) const {
  const ValuedEntry* zero = nullptr;
  bool counts_from_zero = true;
  for (const std::vector<ValuedEntry>& list : lists_) {
    const auto found = std::ranges::find_if(list, [](auto entry) { return entry.value <= 0; });
    if (found != list.end() && zero == nullptr) zero = &*found;
    counts_from_zero = counts_from_zero && (list.empty() || list[0].value == 0) &&
                       (list.size() < 2 || list[1].value > 0 || list.back().value != list[1].value);
    // Ties at 0 would be followed by 2 or more, and cells that stand for "not ranked" by 1.
    const auto zeros = std::ranges::count(list, 0, &ValuedEntry::value);
    if (zeros > 1 && zeros < std::ssize(list) && list[zeros].value == 1) counts_from_zero = false;
  }
  if (zero == nullptr) return;
  Source source(place);
  if (values == MatrixValues::kScores) {
    source.WarnAt(
        zero->line,
        "a score of 0 or less still counts as acceptable. Empty the cell to rule a pair out.");
    reading.warnings.push_back(source.warnings()[0]);
  } else if (!counts_from_zero) {
    reading.fault.Update(source.ErrorAt(
        zero->line,
        "a rank of 0 or less may be the best rank, or mean that the pair is not ranked. Empty such "
        "cells, or count the ranks from 1."));
  }
}

MatrixValues ValuedLists::FillLists(const Heading& title, const ReadOptions& options,
                                    std::string_view place, ListTable& table,
                                    TableReading& reading) {
  MatrixValues values = title.is(ColumnRole::kScore) ? MatrixValues::kScores : MatrixValues::kRanks;
  if (!title.is_rank_or_score() || title.is_priority()) {
    values = options.matrix.value_or(MatrixValues::kRanks);
    if (values == MatrixValues::kScores) reading.scores_count_up = CountUp();
    if (!options.matrix && !CountUp() && !(title.is_priority() && MostStartAtOne())) {
      reading.fault.Update(Source(place).FileError(
          "the numbers do not count 1, 2, 3 in each list, so they may be ranks or scores. Add "
          "--matrix ranks if lower is better, or --matrix scores if higher is."));
    }
  }
  JudgeZeros(values, place, reading);
  reading.values.push_back(values);
  const bool by_score = values == MatrixValues::kScores;
  for (std::vector<ValuedEntry>& list : lists_) {
    if (by_score) {
      std::ranges::sort(list, {}, [](auto entry) { return std::pair(-entry.value, entry.order); });
    }
    // Whole ranks keep their gaps, since a partner's list may stand beside this one.
    const bool whole = !by_score && std::ranges::all_of(list, [](auto entry) {
      return entry.value == std::floor(entry.value) && std::abs(entry.value) < INT32_MAX;
    });
    int32_t place_in_list = 0;
    for (size_t i = 0; i < list.size(); ++i) {
      if (i == 0 || list[i].value != list[i - 1].value) ++place_in_list;
      table.entries.push_back({list[i].name,
                               whole ? static_cast<int32_t>(list[i].value) : place_in_list,
                               list[i].line});
    }
    table.EndList();
  }
  return values;
}

}  // namespace twobody
