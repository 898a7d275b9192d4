// An instance while it is being read. Readers know their format's layout and hand over names;
// the rules that all formats share (declarations, purging, limits, warnings) are applied here.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/roster.h"
#include "matching/formats/reading/source.h"
#include "matching/formats/reading/written_lists.h"
#include "matching/formats/types.h"
#include "matching/instance_builder.h"
#include "matching/limits.h"

namespace twobody {

// Whether the word means "unmatched", given that no hospital has it as its name.
bool MeansUnmatched(std::string_view word);

// Keeps no view of the names that it is given.
class Draft : public Source {
 public:
  Draft(std::string_view place, size_t text_bytes, const ReadOptions& options = {});
  Draft(const Draft&) = delete;

  absl::Status AddHospital(std::string_view name, int64_t quota);
  // Appends to the list of the hospital added last.
  void AddEntry(std::string_view student) {
    const StudentId ticket = students_.Mention(student);
    builder_.AddEntry(ticket);
    if (written_) written_->AddEntry(ticket);
  }
  // Ties the entry added last with the one before it on the same list.
  void TieLastEntry() { builder_.TieLastEntry(); }

  absl::Status AddSingle(std::string_view name);
  absl::Status AddCouple(std::string_view first, std::string_view second);
  // Appends to the list of the couple or single added last. An empty name is unmatched.
  void AddOption(std::string_view first, std::string_view second = {}) {
    const HospitalId first_ticket = MentionHospital(first);
    last_options_ = {last_options_[1], {first_ticket, MentionHospital(second)}};
    builder_.AddOption(first_ticket, last_options_[1][1]);
    if (written_) written_->AddOption(last_options_[1]);
  }
  void TieLastOption();

  void SetPromise(Promise promise, std::optional<Rule> rule) {
    promise_ = promise;
    promise_rule_ = rule;
  }

  // Hints that a name will soon be added. In a large instance, waiting for memory is most of the
  // cost of a name, so the fast readers gather a line's names before they add any.
  void ExpectStudent(std::string_view name) const { students_.Prefetch(name); }
  void ExpectHospital(std::string_view name) const { hospitals_.Prefetch(name); }

  absl::StatusOr<ParsedInstance> Finish();

 private:
  using Tickets = std::array<HospitalId, 2>;
  // A tied option whose words may turn out to leave everyone unmatched.
  struct DoubtfulTie {
    Tickets option;
    int64_t line;
  };

  HospitalId MentionHospital(std::string_view name) {
    return name.empty() ? kNoHospital : hospitals_.Mention(name);
  }

  Roster hospitals_{"hospital", kMaxHospitals, *this};
  Roster students_{"student", kMaxStudents, *this};
  InstanceBuilder builder_;  // Its lists hold tickets until Finish.
  std::array<Tickets, 2> last_options_ = {};
  std::vector<DoubtfulTie> doubtful_ties_;
  std::optional<WrittenLists> written_;
  Promise promise_ = Promise::kNone;
  std::optional<Rule> promise_rule_;
};

}  // namespace twobody
