#include "cli/campaign/campaign_flags.h"

#include "cli/frame/console.h"
#include "cli/instance/instance_input.h"
#include "coordinator/settings.h"
#include "matching/families/catalog.h"
#include "matching/solvers/solver.h"
#include "proto/codec.h"
#include "worker/externals.h"

namespace twobody {
namespace {

// Adds to the request the instances that the family takes from this machine's files.
absl::Status AddUploads(const std::string& text, uint32_t family, bool counted,
                        std::vector<v1::SubmitRequest>& request) {
  constexpr size_t kUploadBytes = 1 << 20;
  size_t bytes = kUploadBytes;
  const auto add = [&](const Member& member) {
    if (bytes >= kUploadBytes) {
      request.emplace_back().mutable_upload()->set_family(family);
      bytes = 0;
    }
    v1::Member& encoded = *request.back().mutable_upload()->add_members();
    encoded = EncodeMember(member);
    bytes += encoded.ByteSizeLong();
    return true;
  };
  const auto load = [&](std::string_view path) -> absl::StatusOr<NamedInstance> {
    TWOBODY_ASSIGN_OR_RETURN(NamedInstance named, ReadAndWarn(path));
    add({.instance = named.instance, .names = &named.names, .source = path});
    return named;
  };
  TWOBODY_ASSIGN_OR_RETURN(const FamilySpec spec, ParseFamilySpec(text));
  TWOBODY_ASSIGN_OR_RETURN(const FamilyInfo* info, FindFamily(spec.name));
  if (info->origin == Origin::kStore) return absl::OkStatus();
  TWOBODY_ASSIGN_OR_RETURN(const auto made, MakeFamily(spec, load));
  if (counted && made->has_offsets()) Warn(text + " is always run whole, whatever --count says.");
  if (info->origin != Origin::kFiles) return absl::OkStatus();
  MemberWarnings warnings;
  return made->Visit(0, {{}, {made->positions().value_or(0), 0}}, [&](const Member& member) {
    warnings.Add(*made);
    return add(member);
  });
}

absl::Status AddFamilies(std::span<const std::string> families, v1::Settings& settings,
                         std::vector<v1::SubmitRequest>& request) {
  for (const std::string& sweep : families) {
    TWOBODY_ASSIGN_OR_RETURN(const auto expanded, ExpandSweep(sweep));
    for (const std::string& family : expanded) settings.add_families(family);
  }
  TWOBODY_RETURN_IF_ERROR(DraftCampaign(settings).status());
  for (int i = 0; i < settings.families_size(); ++i) {
    TWOBODY_RETURN_IF_ERROR(AddUploads(settings.families(i), i, settings.has_count(), request));
  }
  return absl::OkStatus();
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
               "For each solver on each instance (default: none, and 60 for an external solver)");
  flags.Option("--keep", "WHICH", keep, "The instances to store (default: counterexamples)");
  flags.Option("--stop-after", "N", stop_after, "Pause once this many counterexamples are stored");
}

absl::StatusOr<std::vector<v1::SubmitRequest>> CampaignFlags::Request(
    std::span<const ExternalDefinition> externals, const Flags& flags) const {
  if (!name) return BadInput("name the campaign: `twobody run NAME FAMILY --count N`.");
  if (stop_after == 0) return BadInput("--stop-after takes 1 or more.");
  v1::Settings settings;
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
  std::vector<v1::SubmitRequest> request(1);
  TWOBODY_RETURN_IF_ERROR(flags.Blame("FAMILY", AddFamilies(families, settings, request)));
  settings.set_uploads(request.size() - 1);
  *request[0].mutable_settings() = std::move(settings);
  return request;
}

}  // namespace twobody
