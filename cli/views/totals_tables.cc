#include "cli/views/totals_tables.h"

#include <fmt/format.h>

#include "cli/views/figures.h"
#include "cli/views/scores.h"
#include "cli/views/sweep.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

TextTable LabelledTable(const std::vector<SweptKey>& keys, const TextTable::Row& headings) {
  TextTable::Row all(keys.size());
  std::ranges::transform(keys, all.begin(), &SweptKey::name);
  all.insert(all.end(), headings.begin(), headings.end());
  return TextTable(std::move(all), keys.size());
}

TextTable::Row LabelsOfFamily(const std::vector<SweptKey>& keys, int family) {
  TextTable::Row row(keys.size());
  std::ranges::transform(keys, row.begin(),
                         [&](const SweptKey& key) { return key.values[family]; });
  return row;
}

void AppendVerdictCounts(const v1::Tally& tally, TextTable::Row& row) {
  for (const uint64_t count :
       {tally.instances(), tally.solvable(), tally.unsolvable(), tally.unknown()}) {
    row.push_back(Grouped(count));
  }
}

TextTable CountsByKeys(const v1::CampaignState& state, const std::vector<SweptKey>& keys, int begin,
                       int end) {
  const v1::Campaign& campaign = state.campaign();
  TextTable::Row headings = {">instances", ">solvable", ">unsolvable", ">unknown"};
  const int solvers =
      ComparesSolvers(campaign) && state.families_size() > 1 ? campaign.solvers_size() : 0;
  for (int i = 0; i < solvers; ++i)
    headings.push_back(">" + campaign.solvers(i).name() + " missed");
  TextTable table = LabelledTable(keys, headings);
  for (int family = begin; family < end; ++family) {
    const v1::Tally& tally = state.families(family).tally();
    TextTable::Row row = LabelsOfFamily(keys, family);
    AppendVerdictCounts(tally, row);
    for (int i = 0; i < solvers; ++i) row.push_back(Grouped(tally.solvers(i).missed()));
    table.Add(std::move(row));
  }
  if (state.families_size() > 1) {
    TextTable::Row row = {"in all"};
    row.resize(keys.size());
    AppendVerdictCounts(TotalsOf(state), row);
    table.Add(std::move(row));
  }
  return table;
}

}  // namespace

bool ComparesSolvers(const v1::Campaign& campaign) {
  return campaign.solvers_size() > 1 || campaign.solvers(0).name() != "auto";
}

TextTable CountsTable(const v1::CampaignState& state, size_t width, int begin, int end) {
  SweptKey whole = {"family"};
  for (const v1::FamilyPlan& family : state.campaign().families())
    whole.values.push_back(family.spec());
  TextTable table = CountsByKeys(state, {whole}, begin, end);
  return table.Width() <= width ? table
                                : CountsByKeys(state, Sweep(state.campaign()).keys, begin, end);
}

TextTable OutcomesTable(const v1::CampaignStatus& status) {
  TextTable table({"solver", ">stable", ">missed", ">solved", "other outcomes"});
  for (int i = 0; i < status.totals().solvers_size(); ++i) {
    const v1::SolverTally& tally = status.totals().solvers(i);
    table.Add({status.stored().campaign().solvers(i).name(),
               Grouped(CountOf(tally, Outcome::kStable)), Grouped(tally.missed()),
               ShareText(ShareSolved(status.totals(), i)), OtherOutcomes(tally)});
  }
  return table;
}

TextTable ResultsTable(const v1::CampaignState& state) {
  const v1::Campaign& campaign = state.campaign();
  const std::vector<SweptKey> keys = Sweep(campaign).keys;
  const int solvers = ComparesSolvers(campaign) ? campaign.solvers_size() : 0;
  TextTable::Row headings;
  for (const Figure& figure : FiguresOf(campaign, EmptyTally(campaign)))
    headings.push_back(">" + figure.heading);
  if (std::ranges::any_of(campaign.families(), IsSample)) headings[0] += " (95% interval)";
  for (int i = 0; i < solvers; ++i) headings.push_back(">" + SolverLabel(campaign.solvers(i)));
  TextTable table = LabelledTable(keys, headings);
  for (int family = 0; family < state.families_size(); ++family) {
    const v1::Tally& tally = state.families(family).tally();
    TextTable::Row row = LabelsOfFamily(keys, family);
    for (const Figure& figure : FiguresOf(campaign, tally, IsSample(campaign.families(family))))
      row.push_back(row.size() == keys.size() ? WithInterval(figure.share) : figure.Text());
    for (int i = 0; i < solvers; ++i)
      row.push_back(ShareText(ShareSolved(tally, i)) + SkippedText(tally.solvers(i)));
    table.Add(std::move(row));
  }
  return table;
}

std::string ResultsLegend(const v1::CampaignState& state) {
  const v1::Campaign& campaign = state.campaign();
  std::string legend;
  const v1::Tally totals = TotalsOf(state);
  const std::vector<Figure> figures = FiguresOf(campaign, totals);
  for (const Figure& figure : std::span(figures).subspan(1)) {
    legend += fmt::format("{}: {} ({}).\n", figure.heading, figure.meaning,
                          figure.is_share ? "share" : "mean");
  }
  if (std::ranges::any_of(figures, &Figure::undecided)) {
    legend +=
        "A mean leaves out the undecided instances, which may differ greatly from the rest.\n";
  }
  if (!AreSamples(campaign)) {
    legend +=
        "A family that is not drawn at random has no interval: its figures are exact for the "
        "instances that were run.\n";
  }
  if (std::ranges::any_of(campaign.families(),
                          [](const auto& family) { return family.listed() && IsSample(family); })) {
    legend += "The interval for your own instances holds only if they are a random sample.\n";
  }
  if (ComparesSolvers(campaign)) {
    legend += "Under each solver is the share of the solvable instances that it solved.\n";
    if (!std::ranges::all_of(totals.solvers(), &std::string::empty, SkippedText))
      legend += "That share leaves out the instances that the solver skipped.\n";
  }
  return legend;
}

TextTable ScoresTable(const v1::Campaign& campaign, const v1::Tally& tally, bool sampled,
                      const std::string& corner) {
  TextTable table({corner, sampled ? "solved (95% interval)" : "solved", ">blocking", ">unmatched",
                   ">place", ">steps", ">median", ">99%", ">longest"});
  for (int i = 0; i < campaign.solvers_size(); ++i) {
    const v1::SolverTally& own = tally.solvers(i);
    table.Add({SolverLabel(campaign.solvers(i)),
               WithInterval(Marked(ShareSolved(tally, i), sampled)) + SkippedText(own),
               MeanText(MeanOf(own.blocking())), MeanText(MeanOf(own.unmatched())),
               MeanText(MeanPlace(own)), MeanText(MeanOf(own.steps())), TimeQuantile(own, 0.5),
               TimeQuantile(own, 0.99), TimeQuantile(own, 1)});
  }
  return table;
}

}  // namespace twobody
