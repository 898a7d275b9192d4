#include "cli/views/caveats.h"

#include <fmt/format.h>

#include <map>

#include "cli/views/scores.h"
#include "matching/families/catalog.h"
#include "proto/terms.h"

namespace twobody {
namespace {

using Sentences = std::vector<std::string>;

// The same for two families that have the same instances, however each was written.
std::string IdentityOf(const v1::FamilyPlan& family) {
  if (family.listed() && !family.fingerprint().empty()) return family.fingerprint();
  const std::string& text = family.normal_spec();
  if (text.find('%') == std::string::npos) return text;
  const absl::StatusOr<FamilySpec> spec = ParseFamilySpec(text);
  return spec.ok() ? WithSharesAsCounts(*spec).value_or(text) : text;
}

void NoteRepeatedFamilies(const v1::Campaign& campaign, Sentences& caveats) {
  std::map<std::string, const v1::FamilyPlan*> first_with;
  std::string example;
  uint64_t repeats = 0;
  for (const v1::FamilyPlan& family : campaign.families()) {
    const auto [first, is_new] = first_with.try_emplace(IdentityOf(family), &family);
    if (is_new || repeats++ > 0) continue;
    example = fmt::format("{} has the same instances as {}", family.spec(), first->second->spec());
  }
  if (repeats == 0) return;
  if (repeats > 1)
    example += fmt::format(", and {} another",
                           Counted(repeats - 1, "more family repeats", "more families repeat"));
  caveats.push_back(example +
                    ". The totals over all families count such instances more than once.");
}

void NoteFamiliesCutShort(const v1::Campaign& campaign, Sentences& caveats) {
  for (int i = 0; i < campaign.families_size(); ++i) {
    const v1::FamilyPlan& family = campaign.families(i);
    const uint64_t taken = WholeRange(campaign, i).end.position;
    if (!family.has_positions() || taken == family.positions()) continue;
    caveats.push_back(fmt::format(
        "--count takes the first {} of the {} instances of {}, which need not be like the rest.",
        Grouped(taken), Grouped(family.positions()), family.spec()));
  }
}

void NoteSolvers(const v1::CampaignStatus& status, Sentences& caveats) {
  for (int i = 0; i < status.totals().solvers_size(); ++i) {
    const v1::SolverPlan& solver = status.stored().campaign().solvers(i);
    if (!EarlierBehaviour(solver).empty()) {
      caveats.push_back(fmt::format(
          "The scores of {} are those of its earlier version {}, with which the campaign "
          "began. {}. A new campaign runs today's version.",
          solver.name(), solver.version(), EarlierBehaviour(solver)));
    }
    if (const uint64_t invalid = status.totals().solvers(i).invalid(); invalid > 0) {
      caveats.push_back(fmt::format(
          "On {}, {} broke a quota or placed a student off their list. Such an answer counts as "
          "unstable, and is left out of the means of blocking options, unmatched students and "
          "places.",
          Counted(invalid, "instance"), solver.name()));
    }
  }
}

void NoteTimeLimits(const v1::CampaignStatus& status, Sentences& caveats) {
  if (const uint64_t retrying = status.totals().retrying(); retrying > 0) {
    caveats.push_back(fmt::format(
        "{} to be run again under a longer time limit. Until then, shares and measures treat each "
        "as undecided, and the counts leave it out.",
        Counted(retrying, "instance waits", "instances wait")));
  }
  if (status.stored().campaign().has_longer_timeout_seconds()) {
    caveats.emplace_back(
        "The campaign was resumed with a shorter time limit than it had before, so its instances "
        "may not all have had the same time.");
  }
}

}  // namespace

std::vector<std::string> CaveatsOn(const v1::CampaignStatus& status) {
  Sentences caveats;
  NoteRepeatedFamilies(status.stored().campaign(), caveats);
  NoteFamiliesCutShort(status.stored().campaign(), caveats);
  NoteSolvers(status, caveats);
  NoteTimeLimits(status, caveats);
  return caveats;
}

}  // namespace twobody
