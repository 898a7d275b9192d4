#include "cli/views/totals_csv.h"

#include <set>

#include "cli/views/scores.h"
#include "cli/views/sweep.h"
#include "matching/families/catalog.h"
#include "matching/formats/tables/csv_cells.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

std::string ValueOfKey(const v1::FamilyPlan& plan, const std::string& key) {
  const FamilySpec spec = ParseFamilySpec(plan.normal_spec()).value_or(FamilySpec());
  const auto setting = std::ranges::find(spec.settings, key, &FamilySpec::Setting::key);
  return setting == spec.settings.end() ? "" : setting->value;
}

std::vector<std::string> TotalsRow(const v1::CampaignStatus& status, int family, int solver,
                                   const std::set<std::string>& keys) {
  const v1::Campaign& campaign = status.stored().campaign();
  const v1::FamilyProgress& progress = status.stored().families(family);
  const v1::Tally& tally = progress.tally();
  std::vector<std::string> row = {campaign.name(), std::string(WordFor(status.state())),
                                  std::string(WordFor(FromWire(campaign.rule()))),
                                  campaign.families(family).spec(),
                                  campaign.solvers(solver).name()};
  for (const uint64_t count :
       {tally.instances(), tally.solvable(), tally.unsolvable(), tally.unknown(),
        tally.broken_promises(), progress.kept(), tally.solvers(solver).missed()}) {
    row.push_back(std::to_string(count));
  }
  for (const uint64_t count : tally.solvers(solver).outcomes()) {
    row.push_back(std::to_string(count));
  }
  for (const auto& [name, score] : ScoresOf(tally.solvers(solver))) {
    row.push_back(score ? fmt::format("{}", *score) : "");
  }
  for (const std::string& key : keys) row.push_back(ValueOfKey(campaign.families(family), key));
  return row;
}

}  // namespace

std::string TotalsCsv(const v1::StatusReply& reply) {
  std::set<std::string> keys;
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    for (const SweptKey& key : SweptKeys(status.stored().campaign())) keys.insert(key.name);
  }
  std::vector<std::string> header = {"campaign", "state",           "rule",     "family",
                                     "solver",   "instances",       "solvable", "unsolvable",
                                     "unknown",  "broken_promises", "kept",     "missed"};
  for (const std::string_view outcome : Vocabulary<Outcome>::kWords) header.emplace_back(outcome);
  for (const auto& [name, score] : ScoresOf(EmptyTally(1).solvers(0))) header.push_back(name);
  for (const std::string& key : keys) header.push_back("family_" + key);

  std::string text;
  AppendCsvRow(text, header);
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    for (int family = 0; family < status.stored().families_size(); ++family) {
      for (int solver = 0; solver < status.totals().solvers_size(); ++solver) {
        AppendCsvRow(text, TotalsRow(status, family, solver, keys));
      }
    }
  }
  return text;
}

}  // namespace twobody
