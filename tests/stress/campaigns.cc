#include "tests/stress/campaigns.h"

#include "tests/support/oracle.h"

namespace twobody {
namespace {

v1::Settings CommonSettings(const std::string& name, int variant, uint64_t count) {
  constexpr std::array kRules = {v1::RULE_MM, v1::RULE_BIS, v1::RULE_KPR, v1::RULE_KPR_PLUS};
  v1::Settings settings;
  settings.set_name(name);
  // Small trees repeat, so one shard's result stands in for another's.
  settings.add_families("tree:nodes=5");
  settings.add_families("market:students=8,couples=3,ties=0.3");
  settings.add_solvers("kpr");
  settings.set_count(count);
  settings.set_seed(variant);
  settings.set_rule(kRules[variant % kRules.size()]);
  settings.set_keep(variant % 3 == 0 ? v1::KEEP_COUNTEREXAMPLES : v1::KEEP_ALL);
  // A freeze must not count as a timeout.
  settings.set_timeout_seconds(3600);
  settings.set_reads_ties(true);
  return settings;
}

}  // namespace

v1::Settings PacedCampaign(int variant) {
  v1::Settings settings = CommonSettings("paced", variant, 50);
  settings.add_solvers("paced");
  settings.add_measures("blocking");
  settings.add_measures(variant % 2 == 0 ? "matchings" : "unmatched");
  settings.add_keep_if("blocking>=1");
  return settings;
}

v1::Settings GrowingCampaign(int variant, int step) {
  v1::Settings settings = CommonSettings("growing", variant, 4 * step);
  settings.add_measures("matchings");
  settings.add_keep_if("matchings>=2");
  return settings;
}

v1::Settings SpareCampaign(int variant) {
  v1::Settings settings = CommonSettings("spare", variant, 100);
  settings.set_keep(v1::KEEP_ALL);
  return settings;
}

absl::Status SubmitSettings(const Client& client, const v1::Settings& settings) {
  v1::SubmitRequest request;
  *request.mutable_settings() = settings;
  return client.Submit({&request, 1}).status();
}

std::string OutcomeAt(const Client& client) {
  std::string text;
  for (const char* name : {"paced", "growing"}) {
    v1::StatusRequest request;
    request.set_name(name);
    v1::CampaignState state = Must(client.Status(request)).campaigns(0).stored();
    text += fmt::format("{}: {} kept, {} counterexamples\n", name, state.progress().kept(),
                        state.progress().counterexamples());
    for (v1::FamilyProgress& family : *state.mutable_families()) {
      for (v1::SolverTally& solver : *family.mutable_tally()->mutable_solvers()) {
        solver.clear_nanoseconds();
      }
      text += family.ShortDebugString() + "\n";
    }
    v1::QueryRequest query;
    query.mutable_filter()->set_campaign(name);
    Must(client.Query(query, [&](const v1::Entry& entry) {
      text += fmt::format("{} {} {} {}\n", name, entry.id(), entry.family(),
                          entry.result().ShortDebugString());
      return absl::OkStatus();
    }));
  }
  return text;
}

}  // namespace twobody
