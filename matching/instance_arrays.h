#pragma once

#include <cstdint>
#include <vector>

#include "matching/instance.h"

namespace twobody {

// Opens an instance for code whose lists are purged and free of repeats by construction, and for
// which an InstanceBuilder would take most of the time. Such code overwrites every field, and a
// test compares its result with a builder's. Opening an instance takes its ties away.
struct InstanceArrays {
  explicit InstanceArrays(Instance& instance)
      : single(instance.single_),
        options_begin(instance.options_begin_),
        options(instance.options_),
        quota(instance.quota_),
        entries_begin(instance.entries_begin_),
        entries(instance.entries_),
        num_singles(instance.num_singles_),
        option_ties(instance.option_ties_),
        entry_ties(instance.entry_ties_) {
    option_ties.clear();
    entry_ties.clear();
  }

  std::vector<uint8_t>& single;
  std::vector<OptionId>& options_begin;
  std::vector<Option>& options;
  std::vector<int32_t>& quota;
  std::vector<int32_t>& entries_begin;
  std::vector<StudentId>& entries;
  int32_t& num_singles;
  std::vector<Tie>& option_ties;
  std::vector<Tie>& entry_ties;
};

}  // namespace twobody
