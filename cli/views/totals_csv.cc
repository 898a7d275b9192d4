#include "cli/views/totals_csv.h"

#include <set>

#include "cli/views/figures.h"
#include "cli/views/scores.h"
#include "cli/views/sweep.h"
#include "matching/families/catalog.h"
#include "matching/formats/tables/csv_cells.h"
#include "proto/histogram.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

// The normal form leaves out some keys that stand at their defaults.
std::string ValueOfKey(const v1::FamilyPlan& plan, const std::string& key) {
  const FamilySpec spec = ParseFamilySpec(plan.normal_spec()).value_or(FamilySpec());
  const auto setting = std::ranges::find(spec.settings, key, &FamilySpec::Setting::key);
  if (setting != spec.settings.end()) return setting->value;
  const FamilySpec written = ParseFamilySpec(plan.spec()).value_or(FamilySpec());
  const auto given = std::ranges::find(written.settings, key, &FamilySpec::Setting::key);
  if (given != written.settings.end()) return given->value;
  const auto info = FindFamily(spec.name);
  if (!info.ok()) return "";
  const auto known = std::ranges::find((*info)->keys, key, &FamilyKey::name);
  return known != (*info)->keys.end() && known->added ? std::string(known->default_value) : "";
}

std::string ScoreCell(std::optional<double> score) {
  return score ? fmt::format("{}", *score) : "";
}

// The columns after the swept keys, by name. Campaigns differ in which they have.
using LaterCells = std::vector<std::pair<std::string, std::string>>;

LaterCells LaterCellsOf(const v1::Campaign& campaign, const v1::Tally& tally, bool sampled,
                        int solver) {
  LaterCells cells;
  const auto add = [&](std::span<const Scores::value_type> scores) {
    for (const auto& [name, score] : scores) cells.emplace_back(name, ScoreCell(score));
  };
  const Scores scores = ScoresOf(tally, solver);
  add(std::span(scores).subspan(kReleasedScores));
  const v1::SolverPlan& plan = campaign.solvers(solver);
  cells.emplace_back("solver_version", plan.external() ? "" : std::to_string(plan.version()));
  cells.emplace_back("solver_note", EarlierBehaviour(plan));
  cells.emplace_back("invalid", campaign.format() >= kFormatCountingInvalid
                                    ? std::to_string(tally.solvers(solver).invalid())
                                    : "");
  cells.emplace_back("retrying", std::to_string(tally.retrying()));
  for (const Figure& figure : FiguresOf(campaign, tally, sampled)) {
    if (figure.is_share) add(ScoresOf(figure.key, figure.share));
    if (figure.capped) cells.emplace_back(figure.key + "_capped", std::to_string(*figure.capped));
  }
  for (int i = 0; i < tally.measures_size(); ++i) {
    const std::string key = MeasureKey(campaign.measures(i));
    const v1::Histogram& values = tally.measures(i).values();
    cells.emplace_back(key + "_count", std::to_string(CountOf(values)));
    cells.emplace_back(key + "_undecided", std::to_string(tally.measures(i).undecided()));
    add(Scores{{key + "_mean", MeanOf(values)}, {key + "_max", QuantileOf(values, 1)}});
  }
  return cells;
}

std::vector<std::string> TotalsRow(const v1::CampaignStatus& status, int family, int solver,
                                   const std::set<std::string>& keys,
                                   const std::vector<std::string>& later_names) {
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
  const Scores scores = ScoresOf(tally, solver);
  for (size_t i = 0; i < kReleasedScores; ++i) row.push_back(ScoreCell(scores[i].second));
  for (const std::string& key : keys) row.push_back(ValueOfKey(campaign.families(family), key));
  const LaterCells later =
      LaterCellsOf(campaign, tally, IsSample(campaign.families(family)), solver);
  for (const std::string& name : later_names) {
    const auto cell = std::ranges::find(later, name, &LaterCells::value_type::first);
    row.push_back(cell == later.end() ? "" : cell->second);
  }
  return row;
}

}  // namespace

std::string TotalsCsv(const v1::StatusReply& reply) {
  std::set<std::string> keys;
  std::vector<std::string> later_names;
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    for (const SweptKey& key : SweptKeys(status.stored().campaign())) keys.insert(key.name);
    for (const auto& [name, cell] :
         LaterCellsOf(status.stored().campaign(), status.totals(), /*sampled=*/true, 0)) {
      if (std::ranges::count(later_names, name) == 0) later_names.push_back(name);
    }
  }
  std::vector<std::string> header = {"campaign", "state",           "rule",     "family",
                                     "solver",   "instances",       "solvable", "unsolvable",
                                     "unknown",  "broken_promises", "kept",     "missed"};
  for (const std::string_view outcome : Vocabulary<Outcome>::kWords) header.emplace_back(outcome);
  const Scores scores = ScoresOf(EmptyTally(1), 0);
  for (size_t i = 0; i < kReleasedScores; ++i) header.push_back(scores[i].first);
  for (const std::string& key : keys) header.push_back("family_" + key);
  header.insert(header.end(), later_names.begin(), later_names.end());

  std::string text;
  AppendCsvRow(text, header);
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    for (int family = 0; family < status.stored().families_size(); ++family) {
      for (int solver = 0; solver < status.totals().solvers_size(); ++solver) {
        AppendCsvRow(text, TotalsRow(status, family, solver, keys, later_names));
      }
    }
  }
  return text;
}

}  // namespace twobody
