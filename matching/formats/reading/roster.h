#pragma once

#include <absl/functional/function_ref.h>

#include <cstdint>
#include <string_view>
#include <vector>

#include "matching/base/status.h"
#include "matching/formats/reading/name_index.h"
#include "matching/formats/reading/source.h"
#include "matching/names.h"

namespace twobody {

// The students, or the hospitals, of a file. A list may mention a name before its declaration, so
// a mention gets a ticket, which is exchanged for the declared number at the end.
class Roster {
 public:
  // `kind` is "student" or "hospital". It and `source` outlive this.
  Roster(std::string_view kind, int64_t limit, const Source& source)
      : kind_(kind), limit_(limit), source_(source) {}

  // Past the limit the ticket means nothing, and the next Declare or Resolve fails.
  int32_t Mention(std::string_view name) {
    const int32_t ticket = index_.Find(name);
    return ticket == NameIndex::kAbsent ? Admit(name) : ticket;
  }
  void Prefetch(std::string_view name) const { index_.Prefetch(name); }
  std::string_view name(int32_t ticket) const { return index_.names()[ticket]; }
  absl::Status Declare(std::string_view name);
  // Takes up a number, for the partner whom a single lacks.
  void DeclarePlaceholder() { declared_.Add(""); }

  // The number for each ticket. A name that was never declared is an error, unless it is one of
  // the words for nobody, which get -1.
  absl::StatusOr<std::vector<int32_t>> Resolve(
      absl::FunctionRef<bool(std::string_view)> means_nobody) const;
  NameList TakeNames() { return std::move(declared_); }

 private:
  struct Record {
    int32_t number = -1;
    uint32_t line = 0;  // Of the declaration, or else of the first mention.
  };

  // The file in which the records from some ticket on were first mentioned.
  struct Part {
    int32_t first_ticket;
    std::string_view place;
  };

  int32_t Admit(std::string_view name);

  std::string_view kind_;
  int64_t limit_;
  const Source& source_;
  absl::Status within_limit_;
  NameIndex index_;
  std::vector<Record> records_;  // By ticket.
  std::vector<Part> parts_;
  NameList declared_;
};

// " Did you mean 'x'?", or nothing.
std::string NearestHint(std::string_view typed, const NameList& names);

}  // namespace twobody
