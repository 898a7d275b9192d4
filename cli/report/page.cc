#include "cli/report/page.h"

#include <absl/strings/escaping.h>
#include <fmt/format.h>

#include "cli/frame/version.h"
#include "cli/report/assets.h"
#include "cli/report/chart_data.h"
#include "cli/report/html.h"
#include "cli/views/advice.h"
#include "cli/views/caveats.h"
#include "cli/views/scores.h"
#include "cli/views/sweep.h"
#include "cli/views/totals_tables.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

std::string Headline(const v1::CampaignStatus& status) {
  const v1::Tally& totals = status.totals();
  const uint64_t all = totals.instances() + totals.retrying();
  const uint64_t undecided = totals.unknown() + totals.retrying();
  if (all == 0) return "No instance has been run yet.";
  const std::string instances = Counted(all, "instance");
  const std::string most = undecided > 0 ? " to " + Grouped(totals.solvable() + undecided) : "";
  std::string text =
      totals.solvable() == all ? "Every one of " + instances + " has a stable matching"
      : totals.unsolvable() == all
          ? "None of " + instances + " has a stable matching"
          : fmt::format("Of {}, {}{} ({}) {} a stable matching", instances,
                        Grouped(totals.solvable()), most, ShareText(ShareSolvable(totals)),
                        totals.solvable() == 1 && most.empty() ? "has" : "have");
  if (undecided > 0) text += fmt::format(", with {} undecided", Grouped(undecided));
  std::vector<std::string> scores;
  for (int i = 0; i < totals.solvers_size(); ++i) {
    const v1::SolverPlan& solver = status.stored().campaign().solvers(i);
    const auto share = ShareSolved(totals, i);
    if (!share || (solver.name() == "auto" && share->most == 1)) continue;
    scores.push_back(fmt::format("{} {}{}", SolverLabel(solver),
                                 scores.empty() ? "finds one in " : "in ", ShareText(share)));
    if (const uint64_t skipped = CountOf(totals.solvers(i), Outcome::kSkipped); skipped > 0) {
      scores.back() +=
          fmt::format(" of those that it tried (it skipped {})", Counted(skipped, "instance"));
    } else if (scores.size() == 1) {
      scores[0] += " of them";
    }
  }
  if (!scores.empty()) text += fmt::format("; {}", fmt::join(scores, ", "));
  return text + ".";
}

std::string Caveats(const v1::CampaignStatus& status) {
  std::string html;
  if (status.state() != v1::STATE_DONE) {
    html += Element(
        "p",
        fmt::format("The campaign is {}, at {} of about {} instances.", WordFor(status.state()),
                    Grouped(status.totals().instances()), Grouped(status.expected_instances())),
        "fault");
  }
  if (const uint64_t broken = status.totals().broken_promises(); broken > 0) {
    html += Element("p", Counted(broken, "instance") + " broke a family's promise.", "fault");
  }
  for (const auto& notes : {NotesOnUndecided(status, ""), CaveatsOn(status)}) {
    if (!notes.empty()) html += Element("p", fmt::format("{}", fmt::join(notes, "\n")), "note");
  }
  return html;
}

std::string FamiliesPart(const v1::CampaignState& state) {
  const std::string common = Sweep(state.campaign()).common;
  return Element("h2", "Families") + (common.empty() ? "" : Element("p", common)) +
         HtmlTable(ResultsTable(state)) + Element("small", ResultsLegend(state)) +
         "<div class=\"charts families\"></div>\n" +
         HtmlTable(CountsTable(state, /*width=*/0, 0, state.families_size()));
}

std::string SolversPart(const v1::CampaignStatus& status) {
  return Element("h2", "Solvers") + HtmlTable(OutcomesTable(status)) +
         HtmlTable(ScoresTable(status.stored().campaign(), status.totals(),
                               AreSamples(status.stored().campaign()), "solver")) +
         Element("small",
                 "Solved is the share of the solvable instances for which a solver returned a "
                 "stable matching. Instances "
                 "that it skipped, because it cannot take them, are left out. Blocking options, "
                 "unmatched students and "
                 "the place that a placed student gets on their list are means over the matchings "
                 "that it returned. "
                 "The last three columns are its time for an instance.") +
         "<div class=\"charts solvers\"></div>\n";
}

std::string InPlaceOfExhibits(const v1::CampaignState& state) {
  const uint64_t kept = state.progress().kept();
  if (kept == 0) return "The campaign has stored no instance.";
  return fmt::format(
      "The campaign has stored {}, and none is known to be unsolvable or was missed by a solver. "
      "To list what it stored: twobody query --campaign {}",
      Counted(kept, "instance"), ShellQuoted(state.campaign().name()));
}

std::string ExhibitCard(const Exhibit& exhibit) {
  std::string html = "<article>\n" + Element("h3", exhibit.title);
  html += Element("p", exhibit.sizes);
  if (!exhibit.lists.empty()) {
    // As an image, so that the pictures' ids cannot clash and each can be saved.
    html += fmt::format(
        "<div class=\"exhibit\"><img alt=\"The acceptability graph\" "
        "src=\"data:image/svg+xml;base64,{}\">\n<div>{}{}",
        absl::Base64Escape(exhibit.svg), Element("pre", exhibit.lists),
        Element("p", exhibit.caption));
    for (const std::string& fault : exhibit.faults) html += Element("p", fault, "fault");
    html += "</div></div>\n";
  }
  return html +
         fmt::format("<small>Stored as <code>{}</code>. <code>{}</code></small>\n</article>\n",
                     Html(exhibit.id), Html(exhibit.command));
}

}  // namespace

std::string CampaignSection(const v1::CampaignStatus& status, std::span<const Exhibit> exhibits) {
  const v1::Campaign& campaign = status.stored().campaign();
  std::string html = fmt::format("<section data-charts=\"{}\">\n", Html(ChartJson(status)));
  html += Element("h1", campaign.name());
  html += Element("p", Headline(status), "headline");
  html += Element("small", fmt::format("Stability is judged under the rule {}. The seed is {}.",
                                       WordFor(FromWire(campaign.rule())), campaign.seed()));
  html += Caveats(status);
  html += FamiliesPart(status.stored()) + SolversPart(status);
  html += Element("h2", "The smallest counterexamples");
  if (exhibits.empty()) html += Element("p", InPlaceOfExhibits(status.stored()));
  for (const Exhibit& exhibit : exhibits) html += ExhibitCard(exhibit);
  html += Element("h2", "To reproduce this");
  html += Element("pre", fmt::format("{}\ntwobody report {} --out report.html",
                                     RunCommandFor(campaign), ShellQuoted(campaign.name())));
  return html + "</section>\n";
}

std::string ReportPage(const std::string& title, const std::string& sections) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>{}</title>
<style>{}</style>
</head>
<body>
{}<footer>Made by twobody {}, with Chart.js and Graphviz.</footer>
<script>{}</script>
<script>{}</script>
</body>
</html>
)",
                     kReportMark, Html(title), ReportStyle(), sections, Html(BuildName()),
                     ChartLibrary(), ChartsScript());
}

}  // namespace twobody
