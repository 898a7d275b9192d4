#include "cli/campaign/campaign_flags.h"

#include "cli/frame/console.h"
#include "cli/instance/instance_input.h"
#include "coordinator/settings.h"
#include "matching/families/catalog.h"
#include "matching/measures/measure.h"
#include "matching/solvers/solver.h"
#include "proto/codec.h"
#include "worker/externals.h"

namespace twobody {
namespace {

absl::Status AddMembers(Family& files, uint32_t family, Uploads& uploads) {
  constexpr uint64_t kBetweenReports = 5000;
  MemberWarnings warnings;
  absl::Status added;
  const IndexRange all = {{}, {files.positions().value_or(UINT64_MAX), 0}};
  const absl::Status read = files.Visit(0, all, [&](const Member& member) {
    warnings.Add(files);
    added = uploads.Add(family, member);
    const uint64_t count = member.index.position + 1;
    if (count % kBetweenReports == 0 && CanShowLiveLine()) {
      ShowLiveLine(fmt::format("Reading: {} so far", Counted(count, "instance")));
    }
    return added.ok();
  });
  ShowLiveLine("");
  return read.ok() ? added : read;
}

// Adds the instances that the family takes from this machine's files.
absl::Status AddUploads(const std::string& text, uint32_t family, bool counted, Uploads& uploads) {
  const auto load = [&](std::string_view path) -> absl::StatusOr<NamedInstance> {
    TWOBODY_ASSIGN_OR_RETURN(NamedInstance named, ReadAndWarn(path));
    TWOBODY_RETURN_IF_ERROR(
        uploads.Add(family, {.instance = named.instance, .names = &named.names, .source = path}));
    return named;
  };
  TWOBODY_ASSIGN_OR_RETURN(const FamilySpec spec, ParseFamilySpec(text));
  TWOBODY_ASSIGN_OR_RETURN(const FamilyInfo* info, FindFamily(spec.name));
  if (info->origin == Origin::kStore) return absl::OkStatus();
  TWOBODY_ASSIGN_OR_RETURN(const auto made, MakeFamily(spec, load));
  if (counted && made->has_offsets()) Warn(text + " is always run whole, whatever --count says.");
  return info->origin == Origin::kFiles ? AddMembers(*made, family, uploads) : absl::OkStatus();
}

absl::Status AddFamilies(std::span<const std::string> families, v1::Settings& settings,
                         Uploads& uploads) {
  for (const std::string& sweep : families) {
    TWOBODY_ASSIGN_OR_RETURN(const auto expanded, ExpandSweep(sweep));
    for (const std::string& family : expanded) settings.add_families(family);
  }
  TWOBODY_RETURN_IF_ERROR(DraftCampaign(settings).status());
  for (int i = 0; i < settings.families_size(); ++i) {
    TWOBODY_RETURN_IF_ERROR(AddUploads(settings.families(i), i, settings.has_count(), uploads));
  }
  return uploads.Finish();
}

}  // namespace

void CampaignFlags::Declare(Flags& flags) {
  flags.Argument("NAME", name, "The campaign. One that exists is resumed").names_campaign = true;
  flags.Argument("FAMILY", families, "As `twobody families` lists them. key={1,2,3} sweeps a key")
      .suggestions = NamesIn(Families(), ":");
  flags.Option("--count", "N", count,
               "Instances of each family; a larger count extends a campaign");
  flags.Option("--seed", "S", seed, "Decides the instances (default: 0)");
  flags
      .Option("--solver", "SOLVER", solvers,
              "A built-in or external solver; repeat for more (default: auto)")
      .suggestions = NamesIn(Solvers());
  flags.Option("--rule", "RULE", rule, "The rule for a couple at one hospital (default: mm)");
  flags.Option("--timeout", "SECONDS", timeout_seconds,
               "For each solver and measure on each instance (default: none, and 60 for an "
               "external solver). A longer one tries again what was cut short");
  flags.Option("--measure", "M", measures, "Also compute this for each instance; repeat for more")
      .choices = NamesIn(Measures());
  flags.Option("--keep", "WHICH", keep,
               "The instances to store (default: counterexamples, with the undecided)");
  flags.Option("--keep-if", "CONDITION", keep_if,
               "Also store the instances whose measure passes this, such as 'blocking>=2'");
  flags.Option("--stop-after", "N", stop_after, "Pause once this many counterexamples are stored");
}

absl::StatusOr<v1::Settings> CampaignFlags::Request(std::span<const ExternalDefinition> externals,
                                                    const Flags& flags, Uploads& uploads) const {
  if (!name) return BadInput("name the campaign: `twobody run NAME FAMILY --count N`.");
  if (stop_after == 0) return BadInput("--stop-after takes 1 or more.");
  v1::Settings settings;
  settings.set_reads_ties(true);
  settings.set_name(*name);
  TWOBODY_RETURN_IF_ERROR(flags.Blame("NAME", DraftCampaign(settings).status()));
  if (count) settings.set_count(*count);
  if (seed) settings.set_seed(*seed);
  for (const std::string& solver : solvers) settings.add_solvers(solver);
  if (rule) settings.set_rule(ToWire(*rule));
  if (timeout_seconds) settings.set_timeout_seconds(*timeout_seconds);
  if (keep) settings.set_keep(ToWire(*keep));
  settings.set_stop_after(stop_after.value_or(0));
  for (const ExternalDefinition& external : externals) *settings.add_externals() = PlanOf(external);
  TWOBODY_RETURN_IF_ERROR(flags.Blame("--solver", DraftCampaign(settings).status()));
  for (const std::string& measure : measures) settings.add_measures(Printable(measure));
  TWOBODY_RETURN_IF_ERROR(flags.Blame("--measure", DraftCampaign(settings).status()));
  for (const std::string& condition : keep_if) settings.add_keep_if(Printable(condition));
  TWOBODY_RETURN_IF_ERROR(flags.Blame("--keep-if", DraftCampaign(settings).status()));
  TWOBODY_RETURN_IF_ERROR(flags.Blame("FAMILY", AddFamilies(families, settings, uploads)));
  settings.set_uploads(uploads.parts());
  return settings;
}

}  // namespace twobody
