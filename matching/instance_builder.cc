#include "matching/instance_builder.h"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace twobody {
namespace {

enum EntryMark : int32_t { kUnusedEntry, kUsedEntry, kRepeatedEntry };
constexpr int32_t kSeenBySingle = -2;
// A large market's tables are far beyond the cache, so they are fetched this far ahead.
constexpr int32_t kEntriesAhead = 24;

void NoteDropped(Dropped& dropped, StudentId student, HospitalId hospital) {
  if (dropped.count++ > 0) return;
  dropped.student = student;
  dropped.hospital = hospital;
}

void FindLevels(std::span<const int32_t> tied, int32_t count, std::vector<int32_t>& levels) {
  levels.resize(count);
  std::iota(levels.begin(), levels.end(), 0);
  for (const int32_t at : tied) {
    if (at > 0) levels[at] = levels[at - 1];
  }
}

// `list` holds each kept place's level in `begin`. Gives each its tie, counting from `first`, and
// returns whether any has two or more.
bool GroupByLevel(std::span<Tie> list, int32_t first) {
  bool any = false;
  for (int32_t begin = 0, end = 0; begin < std::ssize(list); begin = end) {
    while (end < std::ssize(list) && list[end].begin == list[begin].begin) ++end;
    std::fill(list.begin() + begin, list.begin() + end, Tie{first + begin, first + end});
    any = any || end - begin > 1;
  }
  return any;
}

}  // namespace

void InstanceBuilder::Clear() {
  quota_.clear();
  entries_begin_.resize(1);
  entries_.clear();
  single_.clear();
  options_begin_.resize(1);
  options_.clear();
  tied_entries_.clear();
  tied_options_.clear();
}

void InstanceBuilder::Reserve(size_t count) {
  entries_.reserve(count);
  options_.reserve(count);
}

void InstanceBuilder::Renumber(std::span<const StudentId> students,
                               std::span<const HospitalId> hospitals) {
  for (StudentId& student : entries_) student = students[student];
  const auto renumbered = [hospitals](HospitalId hospital) {
    return hospital == kNoHospital ? kNoHospital : hospitals[hospital];
  };
  int32_t kept = 0;
  int32_t begin = 0;
  size_t ties_read = 0;
  size_t ties_kept = 0;
  for (CoupleId couple = 0; couple < num_couples(); ++couple) {
    const int32_t end = options_begin_[couple + 1];
    const int32_t moved_up = begin - kept;
    for (int32_t i = begin; i < end; ++i) {
      const HospitalId first = renumbered(options_[i][0]);
      const HospitalId second = renumbered(options_[i][1]);
      if (first == kNoHospital && second == kNoHospital) break;
      options_[kept++] = {first, second};
    }
    for (; ties_read < tied_options_.size() && tied_options_[ties_read] < end; ++ties_read) {
      const int32_t tied = tied_options_[ties_read] - moved_up;
      if (tied < kept) tied_options_[ties_kept++] = tied;
    }
    begin = end;
    options_begin_[couple + 1] = kept;
  }
  tied_options_.resize(ties_kept);
  options_.resize(kept);
}

PurgeReport InstanceBuilder::Build(Instance& instance) {
  PurgeReport report;
  instance.quota_ = quota_;
  instance.single_ = single_;
  instance.num_singles_ = std::accumulate(single_.begin(), single_.end(), 0);
  instance.options_begin_.resize(single_.size() + 1);
  instance.options_.clear();
  instance.options_.reserve(options_.size());

  IndexListingsByStudent();
  entry_at_.assign(quota_.size(), {-1, -1});
  fate_.assign(entries_.size(), kUnusedEntry);
  for (CoupleId couple = 0; couple < num_couples(); ++couple) {
    KeepReturnedOptions(couple, instance, report);
    instance.options_begin_[couple + 1] = instance.num_options();
  }
  KeepEntryTies(instance);
  KeepOptionTies(instance);
  KeepUsedEntries(instance, report);
  for (Option& option : instance.options_) {
    for (int32_t& rank : option.rank) {
      if (rank >= 0) rank = fate_[rank];
    }
  }
  return report;
}

// A counting sort, so each student's listings stay in the order of the lists.
void InstanceBuilder::IndexListingsByStudent() {
  listings_begin_.assign(2 * single_.size() + 2, 0);
  for (const StudentId student : entries_) ++listings_begin_[student + 2];
  std::partial_sum(listings_begin_.begin(), listings_begin_.end(), listings_begin_.begin());
  listings_.resize(entries_.size());
  for (HospitalId hospital = 0; hospital < num_hospitals(); ++hospital) {
    for (int32_t entry = entries_begin_[hospital]; entry < entries_begin_[hospital + 1]; ++entry) {
      if (entry + 2 * kEntriesAhead < num_entries()) {
        __builtin_prefetch(&listings_begin_[entries_[entry + 2 * kEntriesAhead] + 1]);
        __builtin_prefetch(&listings_[listings_begin_[entries_[entry + kEntriesAhead] + 1]]);
      }
      listings_[listings_begin_[entries_[entry] + 1]++] = {hospital, entry};
    }
  }
}

// Leaves in each kept option's `rank` the entry as it was written.
void InstanceBuilder::KeepReturnedOptions(CoupleId couple, Instance& instance,
                                          PurgeReport& report) {
  const int32_t begin = listings_begin_[StudentOf(couple, 0)];
  const int32_t middle = listings_begin_[StudentOf(couple, 1)];
  const int32_t end = listings_begin_[StudentOf(couple + 1, 0)];
  for (int32_t i = begin; i < end; ++i) {
    if (i + kEntriesAhead < num_entries()) {
      __builtin_prefetch(&fate_[listings_[i + kEntriesAhead].entry]);
    }
    int32_t& first = entry_at_[listings_[i].hospital][i < middle ? 0 : 1];
    if (first < 0) {
      first = listings_[i].entry;
    } else {
      fate_[listings_[i].entry] = kRepeatedEntry;
    }
  }

  if (single_[couple] != 0) {
    KeepOptionsOfSingle(couple, instance, report);
  } else {
    KeepOptionsOfCouple(couple, instance, report);
  }
  for (int32_t i = begin; i < end; ++i) entry_at_[listings_[i].hospital] = {-1, -1};
}

// Most of a market is singles. They need no table of options seen: the unused second side of
// `entry_at_` marks the hospitals that have come up.
void InstanceBuilder::KeepOptionsOfSingle(CoupleId single, Instance& instance,
                                          PurgeReport& report) {
  for (int32_t i = options_begin_[single]; i < options_begin_[single + 1]; ++i) {
    const HospitalId hospital = options_[i][0];
    auto& [entry, seen] = entry_at_[hospital];
    if (entry < 0) {
      NoteDropped(report.unreturned_options, StudentOf(single, 0), hospital);
    } else if (std::exchange(seen, kSeenBySingle) == kSeenBySingle) {
      NoteDropped(report.repeated_options, StudentOf(single, 0), hospital);
    } else {
      fate_[entry] = kUsedEntry;
      instance.options_.emplace_back() = {{hospital, kNoHospital}, {entry, -1}};
    }
  }
}

void InstanceBuilder::KeepOptionsOfCouple(CoupleId couple, Instance& instance,
                                          PurgeReport& report) {
  const OptionId first_of_couple = instance.num_options();
  const auto written = static_cast<size_t>(options_begin_[couple + 1] - options_begin_[couple]);
  seen_.assign(std::bit_ceil(2 * written), kNoOption);
  for (int32_t i = options_begin_[couple]; i < options_begin_[couple + 1]; ++i) {
    Option option = {.hospital = options_[i], .rank = {-1, -1}};
    int unlisted_side = -1;
    for (const int side : {1, 0}) {
      if (option.hospital[side] == kNoHospital) continue;
      option.rank[side] = entry_at_[option.hospital[side]][side];
      if (option.rank[side] < 0) unlisted_side = side;
    }
    if (unlisted_side >= 0) {
      NoteDropped(report.unreturned_options, StudentOf(couple, unlisted_side),
                  option.hospital[unlisted_side]);
    } else if (IsRepeat(option, first_of_couple, instance)) {
      const int side = option.hospital[0] == kNoHospital ? 1 : 0;
      NoteDropped(report.repeated_options, StudentOf(couple, side), option.hospital[side]);
    } else {
      for (const int32_t entry : option.rank) {
        if (entry >= 0) fate_[entry] = kUsedEntry;
      }
      instance.options_.push_back(option);
    }
  }
}

// If the option is new, notes that it is about to be appended.
bool InstanceBuilder::IsRepeat(const Option& option, OptionId first_of_couple,
                               const Instance& instance) {
  const auto key = std::bit_cast<uint64_t>(option.hospital);
  const size_t mask = seen_.size() - 1;
  size_t slot = ((key ^ key >> 29) * 0x9e3779b97f4a7c15 >> 32) & mask;
  for (; seen_[slot] >= first_of_couple; slot = (slot + 1) & mask) {
    if (std::bit_cast<uint64_t>(instance.option(seen_[slot]).hospital) == key) return true;
  }
  seen_[slot] = instance.num_options();
  return false;
}

// A list's kept options are the first occurrences of their pairs, in the order written.
void InstanceBuilder::KeepOptionTies(Instance& instance) {
  std::vector<Tie>& ties = instance.option_ties_;
  ties.clear();
  if (tied_options_.empty()) return;
  FindLevels(tied_options_, num_options(), level_);
  bool any = false;
  for (CoupleId couple = 0; couple < num_couples(); ++couple) {
    int32_t written = options_begin_[couple];
    for (const Option& option : instance.options(couple)) {
      while (options_[written] != option.hospital) ++written;
      ties.push_back({.begin = level_[written]});
    }
    const OptionId first = instance.options_begin(couple);
    any = GroupByLevel(std::span(ties).subspan(first), first) || any;
  }
  if (!any) ties.clear();
}

// Runs while `fate_` still holds marks.
void InstanceBuilder::KeepEntryTies(Instance& instance) {
  std::vector<Tie>& ties = instance.entry_ties_;
  ties.clear();
  if (tied_entries_.empty()) return;
  FindLevels(tied_entries_, num_entries(), level_);
  bool any = false;
  for (HospitalId hospital = 0; hospital < num_hospitals(); ++hospital) {
    const size_t first = ties.size();
    for (int32_t entry = entries_begin_[hospital]; entry < entries_begin_[hospital + 1]; ++entry) {
      if (fate_[entry] == kUsedEntry) ties.push_back({.begin = level_[entry]});
    }
    any = GroupByLevel(std::span(ties).subspan(first), 0) || any;
  }
  if (!any) ties.clear();
}

void InstanceBuilder::KeepUsedEntries(Instance& instance, PurgeReport& report) {
  instance.entries_begin_.resize(quota_.size() + 1);
  instance.entries_.clear();
  instance.entries_.reserve(entries_.size());
  for (HospitalId hospital = 0; hospital < num_hospitals(); ++hospital) {
    int32_t rank = 0;
    for (int32_t entry = entries_begin_[hospital]; entry < entries_begin_[hospital + 1]; ++entry) {
      if (fate_[entry] == kUsedEntry) {
        fate_[entry] = rank++;
        instance.entries_.push_back(entries_[entry]);
      } else {
        NoteDropped(
            fate_[entry] == kRepeatedEntry ? report.repeated_entries : report.unreturned_entries,
            entries_[entry], hospital);
      }
    }
    instance.entries_begin_[hospital + 1] = instance.num_entries();
  }
}

}  // namespace twobody
