#include "coordinator/resumption.h"

#include <set>

#include "matching/families/catalog.h"
#include "proto/condition.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

template <typename Items, typename Describe>
std::string JoinedWords(const Items& items, Describe describe) {
  std::string joined;
  for (const auto& item : items) {
    joined += (joined.empty() ? "" : " ") + std::invoke(describe, item);
  }
  return joined;
}

absl::Status Fixed(const v1::Campaign& stored, std::string_view what, std::string_view was,
                   std::string_view asked) {
  return BadInput(
      "the campaign '{0}' has {1} {2}, which cannot change to {3}. Resume it with `twobody run "
      "{4}`, or give the new campaign another name.",
      stored.name(), what, was, asked, ShellQuoted(stored.name()));
}

// Normalised anew, since a later release may have given the family more keys.
std::string MeaningOf(const v1::FamilyPlan& plan) {
  const auto spec = ParseFamilySpec(plan.normal_spec());
  return spec.ok() ? NormalizeFamilySpec(*spec).value_or(plan.normal_spec()) : plan.normal_spec();
}

absl::Status CheckSameFamilies(const v1::Campaign& stored, const v1::Campaign& draft) {
  if (!std::ranges::equal(stored.families(), draft.families(), {}, MeaningOf, MeaningOf)) {
    return Fixed(stored, "the families", JoinedWords(stored.families(), &v1::FamilyPlan::spec),
                 JoinedWords(draft.families(), &v1::FamilyPlan::spec));
  }
  for (int i = 0; i < stored.families_size(); ++i) {
    if (stored.families(i).fingerprint() != draft.families(i).fingerprint()) {
      return Fixed(stored, "its own copy of the files of", stored.families(i).spec(),
                   "what they hold now");
    }
  }
  return absl::OkStatus();
}

absl::Status CheckSameFixedSettings(const v1::Campaign& stored, const v1::Settings& settings) {
  if (settings.has_seed() && settings.seed() != stored.seed()) {
    return Fixed(stored, "--seed", std::to_string(stored.seed()), std::to_string(settings.seed()));
  }
  if (settings.has_rule() && settings.rule() != stored.rule()) {
    return Fixed(stored, "--rule", WordFor(FromWire(stored.rule())),
                 WordFor(FromWire(settings.rule())));
  }
  if (settings.has_keep() && settings.keep() != stored.keep()) {
    return Fixed(stored, "--keep", WordFor(FromWire(stored.keep())),
                 WordFor(FromWire(settings.keep())));
  }
  std::set<std::string> had;
  for (const v1::SolverPlan& solver : stored.solvers()) had.insert(solver.name());
  if (!settings.solvers().empty() &&
      had != std::set(settings.solvers().begin(), settings.solvers().end())) {
    return Fixed(stored, "the solvers", JoinedWords(stored.solvers(), &v1::SolverPlan::name),
                 JoinedWords(settings.solvers(), std::identity()));
  }
  return absl::OkStatus();
}

absl::Status CheckSameMeasures(const v1::Campaign& stored, const v1::Settings& settings,
                               const v1::Campaign& draft) {
  const auto check = [&](std::string_view flag, const auto& had, const auto& asked) {
    if (std::set(had.begin(), had.end()) == std::set(asked.begin(), asked.end())) {
      return absl::OkStatus();
    }
    return Fixed(stored, had.empty() ? "no" : flag,
                 had.empty() ? flag : JoinedWords(had, std::identity()),
                 JoinedWords(asked, std::identity()));
  };
  if (!settings.keep_if().empty()) {
    TWOBODY_RETURN_IF_ERROR(check("--keep-if", stored.keep_if(), draft.keep_if()));
  }
  if (settings.measures().empty()) return absl::OkStatus();
  // The stored conditions bring their measures, whether or not they are given again.
  auto asked = draft.measures();
  for (const std::string& text : stored.keep_if()) {
    TWOBODY_ASSIGN_OR_RETURN(const Condition condition, Condition::Parse(text));
    if (std::ranges::count(asked, condition.measure()) == 0) *asked.Add() = condition.measure();
  }
  return check("--measure", stored.measures(), asked);
}

absl::Status TakeDefinitions(const v1::Settings& settings, v1::Campaign& stored) {
  for (v1::SolverPlan& solver : *stored.mutable_solvers()) {
    const auto now = std::ranges::find(settings.externals(), solver.name(), &v1::SolverPlan::name);
    if (!solver.external() || now == settings.externals().end()) continue;
    if (solver.fingerprint().empty()) {
      solver.set_fingerprint(now->fingerprint());
      solver.set_command(now->command());
      *solver.mutable_depends() = now->depends();
    }
    if (!FingerprintMatches(solver.fingerprint(), now->fingerprint())) {
      return BadInput(
          "the solver '{}' has changed since the campaign '{}' began with `{}`: its command, a "
          "file that the command names, or what --depends names, differs. Put it back, or give the "
          "new campaign another "
          "name.",
          solver.name(), stored.name(), solver.command());
    }
  }
  return absl::OkStatus();
}

void ChangeTimeLimit(double seconds, v1::Campaign& campaign) {
  const double longest = LongestLimit(campaign);
  campaign.set_timeout_seconds(seconds);
  campaign.clear_longer_timeout_seconds();
  if (IsLongerLimit(campaign, longest, seconds)) campaign.set_longer_timeout_seconds(longest);
}

}  // namespace

absl::StatusOr<v1::Campaign> ResumedCampaign(v1::Campaign stored, const v1::Settings& settings,
                                             const v1::Campaign& draft) {
  if (!draft.families().empty()) TWOBODY_RETURN_IF_ERROR(CheckSameFamilies(stored, draft));
  TWOBODY_RETURN_IF_ERROR(CheckSameFixedSettings(stored, settings));
  TWOBODY_RETURN_IF_ERROR(CheckSameMeasures(stored, settings, draft));
  TWOBODY_RETURN_IF_ERROR(TakeDefinitions(settings, stored));
  for (int i = 0; settings.has_count() && i < stored.families_size(); ++i) {
    const uint64_t planned = WholeRange(stored, i).end.position;
    if (!stored.families(i).has_offsets() && settings.count() < planned) {
      return BadInput("the campaign '{}' already has --count {}, which can only grow.",
                      stored.name(), planned);
    }
  }
  if (settings.has_count()) stored.set_count(settings.count());
  if (settings.has_timeout_seconds()) ChangeTimeLimit(settings.timeout_seconds(), stored);
  stored.set_stop_after(settings.stop_after());
  return stored;
}

}  // namespace twobody
