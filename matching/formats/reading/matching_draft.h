// A matching while it is being read, whatever its format.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/name_index.h"
#include "matching/formats/reading/source.h"
#include "matching/formats/types.h"

namespace twobody {

class MatchingDraft : public Source {
 public:
  // The arguments outlive this.
  MatchingDraft(std::string_view place, const Instance& instance, const Names& names);

  const Instance& instance() const { return instance_; }
  const Names& names() const { return *names_; }
  // For a format that has names of its own. They outlive every call of Assign.
  void UseNames(const Names& names);

  bool has_student(std::string_view name) const {
    return students_.Find(name) != NameIndex::kAbsent;
  }
  bool has_hospital(std::string_view name) const {
    return hospitals_.Find(name) != NameIndex::kAbsent;
  }
  // An empty hospital is unmatched.
  absl::Status Assign(std::string_view student, std::string_view hospital);
  // For a word such as `none`, which stands in place of a matching.
  absl::Status Claim(std::string_view word);

  ParsedMatching Finish();

 private:
  const Instance& instance_;
  const Names* names_ = nullptr;
  NameIndex hospitals_;
  NameIndex students_;
  std::vector<StudentId> student_ids_;  // By number in `students_`, which has no placeholders.
  std::vector<uint32_t> assigned_on_;   // By student: a line, or 0.
  ParsedMatching parsed_;
};

}  // namespace twobody
