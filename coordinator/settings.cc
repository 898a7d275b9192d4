#include "coordinator/settings.h"

#include <cmath>
#include <set>

#include "matching/families/catalog.h"
#include "matching/measures/measure.h"
#include "matching/solvers/solver.h"
#include "proto/condition.h"
#include "proto/shard_family.h"
#include "storage/folder.h"

namespace twobody {
namespace {

constexpr size_t kLongestName = 100;
constexpr size_t kLongestSpec = 8192;
constexpr int kMostFamilies = 2000;
constexpr int kMostSolvers = 32;
constexpr int kMostConditions = 32;
constexpr size_t kLargestSettings = 1 << 20;

bool IsFitName(const std::string& name) {
  return !name.empty() && name.size() <= kLongestName && Printable(name) == name &&
         name.find_first_of("\t\n") == std::string::npos;
}

absl::Status CheckSettings(const v1::Settings& settings) {
  if (settings.families_size() > kMostFamilies || settings.solvers_size() > kMostSolvers ||
      settings.keep_if_size() > kMostConditions || settings.ByteSizeLong() > kLargestSettings) {
    return BadInput(
        "a campaign has at most {} families, {} solvers, {} conditions and 1 MiB of settings.",
        kMostFamilies, kMostSolvers, kMostConditions);
  }
  if (settings.name().find(':') != std::string::npos) {
    return BadInput(
        "'{0}' looks like a family. The campaign's name comes first: `twobody run NAME {0}`.",
        settings.name());
  }
  if (!IsFitName(settings.name())) {
    return BadInput("a campaign's name has 1 to {} printable characters.", kLongestName);
  }
  for (const std::string& solver : settings.solvers()) {
    if (!IsFitName(solver)) {
      return BadInput("a solver's name has 1 to {} characters.", kLongestName);
    }
    if (std::ranges::count(settings.solvers(), solver) > 1) {
      return BadInput("--solver {} is given twice.", solver);
    }
  }
  if (!v1::Rule_IsValid(settings.rule()) || !v1::Keep_IsValid(settings.keep()) ||
      !std::isfinite(settings.timeout_seconds()) || settings.timeout_seconds() < 0) {
    return BadInput("the rule, the time limit or the choice of what to keep is not a valid one.");
  }
  return absl::OkStatus();
}

absl::StatusOr<v1::FamilyPlan> DraftFamily(const std::string& text) {
  if (text.size() > kLongestSpec || Printable(text) != text) {
    return BadInput("a family is written in at most {} printable characters.", kLongestSpec);
  }
  TWOBODY_ASSIGN_OR_RETURN(const FamilySpec spec, ParseFamilySpec(text));
  TWOBODY_ASSIGN_OR_RETURN(const FamilyInfo* info, FindFamily(spec.name));
  v1::FamilyPlan plan;
  plan.set_spec(text);
  TWOBODY_ASSIGN_OR_RETURN(*plan.mutable_normal_spec(), NormalizeFamilySpec(spec));
  plan.set_version(info->version);
  plan.set_ties(GeneratesTies(spec));
  plan.set_listed(info->origin != Origin::kGenerated);
  return plan;
}

v1::SolverPlan DraftSolver(const std::string& name, const v1::Settings& settings) {
  v1::SolverPlan plan;
  plan.set_name(name);
  if (const auto info = FindSolver(name); info.ok()) {
    plan.set_version((*info)->version);
    return plan;
  }
  const auto defined = std::ranges::find(settings.externals(), name, &v1::SolverPlan::name);
  if (defined != settings.externals().end()) plan = *defined;
  plan.set_external(true);
  return plan;
}

// A condition brings its measure with it.
absl::Status DraftMeasures(const v1::Settings& settings, v1::Campaign& draft) {
  const auto add = [](const std::string& item, auto& items) {
    if (std::ranges::count(items, item) == 0) *items.Add() = item;
  };
  for (const std::string& name : settings.measures()) {
    TWOBODY_ASSIGN_OR_RETURN(const MeasureInfo* info, FindMeasure(name));
    add(std::string(info->name), *draft.mutable_measures());
  }
  for (const std::string& text : settings.keep_if()) {
    TWOBODY_ASSIGN_OR_RETURN(const Condition condition, Condition::Parse(text));
    add(condition.measure(), *draft.mutable_measures());
    add(condition.ToString(), *draft.mutable_keep_if());
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<v1::Campaign> DraftCampaign(const v1::Settings& settings) {
  TWOBODY_RETURN_IF_ERROR(CheckSettings(settings));
  v1::Campaign draft;
  draft.set_name(settings.name());
  std::set<std::string> seen;
  for (const std::string& text : settings.families()) {
    TWOBODY_ASSIGN_OR_RETURN(v1::FamilyPlan plan, DraftFamily(text));
    if (!seen.insert(plan.normal_spec()).second) {
      return BadInput("the family {} is given twice, so its instances would count twice.", text);
    }
    *draft.add_families() = std::move(plan);
  }
  for (const std::string& name : settings.solvers()) {
    *draft.add_solvers() = DraftSolver(name, settings);
  }
  if (draft.solvers().empty()) *draft.add_solvers() = DraftSolver("auto", settings);
  TWOBODY_RETURN_IF_ERROR(DraftMeasures(settings, draft));
  TWOBODY_ASSIGN_OR_RETURN(const SolverInfo* decider, FindSolver("auto"));
  draft.set_decider_version(decider->version);
  draft.set_format(kStoreFormat);
  draft.set_seed(settings.seed());
  draft.set_rule(settings.rule());
  draft.set_keep(settings.keep());
  if (settings.has_count()) draft.set_count(settings.count());
  draft.set_timeout_seconds(settings.timeout_seconds());
  draft.set_stop_after(settings.stop_after());
  return draft;
}

absl::Status MeasureFamilies(v1::Campaign& draft, bool estimate) {
  for (v1::FamilyPlan& plan : *draft.mutable_families()) {
    if (plan.listed()) continue;
    TWOBODY_ASSIGN_OR_RETURN(const auto family, MakePlannedFamily(plan));
    if (const auto positions = family->positions()) plan.set_positions(*positions);
    plan.set_has_offsets(family->has_offsets());
    if (estimate && plan.has_offsets()) {
      plan.set_estimated_members(family->EstimateMembers().value_or(0));
    }
  }
  return absl::OkStatus();
}

absl::Status CheckRunnable(const v1::Campaign& campaign) {
  for (const v1::FamilyPlan& plan : campaign.families()) {
    if (!plan.listed() && !plan.has_positions() && !campaign.has_count()) {
      return BadInput("the family {} never ends. Say how many instances to run: --count 1e6.",
                      plan.spec());
    }
  }
  if (campaign.stop_after() > 0 && campaign.keep() == v1::KEEP_NONE && campaign.keep_if().empty()) {
    return BadInput("--stop-after counts stored counterexamples, and --keep none stores none.");
  }
  return absl::OkStatus();
}

absl::Status CheckVersions(const v1::Campaign& campaign) {
  const auto changed = [&](std::string_view what, int was, int now) {
    return BadInput(
        "the campaign '{}' began with version {} of {}, and this twobody has version {}. Resume it "
        "with the twobody that began it, or start a new campaign.",
        campaign.name(), was, what, now);
  };
  for (const v1::FamilyPlan& plan : campaign.families()) {
    TWOBODY_ASSIGN_OR_RETURN(const v1::FamilyPlan now, DraftFamily(plan.spec()));
    if (now.version() < plan.version()) return changed(plan.spec(), plan.version(), now.version());
  }
  for (const v1::SolverPlan& plan : campaign.solvers()) {
    if (plan.external()) continue;
    TWOBODY_ASSIGN_OR_RETURN(const SolverInfo* now, FindSolver(plan.name()));
    if (!FindSolver(plan.name(), plan.version()).ok()) {
      return changed(plan.name(), plan.version(), now->version);
    }
  }
  return absl::OkStatus();
}

}  // namespace twobody
