#include "cli/views/entry.h"

#include "matching/checker.h"
#include "matching/formats/output/describe.h"
#include "proto/codec.h"
#include "proto/terms.h"

namespace twobody {

absl::StatusOr<StoredEntry> StoredEntry::Of(const v1::Entry& entry) {
  TWOBODY_ASSIGN_OR_RETURN(NamedInstance named,
                           DecodeNamed(entry.instance(), entry.result().names()));
  return StoredEntry{std::move(named), &entry};
}

std::string StoredEntry::Sizes() const {
  return fmt::format("{} ({}), {}, {}", Counted(instance.num_students(), "student"),
                     Counted(instance.num_couples() - instance.num_singles(), "couple"),
                     Counted(instance.num_hospitals(), "hospital"),
                     Counted(instance.num_options(), "option"));
}

std::vector<std::string> StoredEntry::MissedBy() const {
  std::vector<std::string> solvers;
  for (int i = 0; i < entry->solvers_size(); ++i) {
    if (IsMiss(FromWire(entry->result().verdict()),
               FromWire(entry->result().attempts(i).outcome()))) {
      solvers.push_back(entry->solvers(i));
    }
  }
  return solvers;
}

std::string StoredEntry::Outcomes() const {
  std::string text;
  for (int i = 0; i < entry->solvers_size(); ++i) {
    text += fmt::format("{}{}: {}", i == 0 ? "" : ", ", entry->solvers(i),
                        WordFor(FromWire(entry->result().attempts(i).outcome())));
  }
  return text;
}

std::string StoredEntry::GenerateCommand() const {
  if (!entry->generated()) return "";
  return fmt::format("twobody generate {} --seed {} --index {}", ShellQuoted(entry->family()),
                     entry->seed(), entry->index());
}

std::optional<Matching> StoredEntry::StableMatching() const {
  const v1::Matching* const stable = StableMatchingOf(entry->result());
  return stable == nullptr ? std::nullopt : std::optional(DecodeMatching(*stable, instance));
}

std::vector<std::string> StoredEntry::Faults(const Matching& matching) const {
  Checker checker;
  return DescribeFindings(instance, names, matching,
                          checker.Check(instance, FromWire(entry->rule()), matching), {},
                          FromWire(entry->rule()));
}

}  // namespace twobody
