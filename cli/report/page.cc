#include "cli/report/page.h"

#include <absl/strings/escaping.h>
#include <absl/strings/str_replace.h>
#include <fmt/format.h>

#include "cli/frame/version.h"
#include "cli/report/assets.h"
#include "cli/report/chart_data.h"
#include "cli/views/scores.h"
#include "cli/views/totals_text.h"
#include "cli/views/units.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

std::string Html(std::string_view text) {
  return absl::StrReplaceAll(Printable(text),
                             {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

std::string Element(std::string_view tag, std::string_view text) {
  return fmt::format("<{0}>{1}</{0}>\n", tag, Html(text));
}

std::string HtmlTable(const std::vector<std::vector<std::string>>& rows) {
  std::string html = "<div class=\"scroll\"><table>\n";
  for (const auto& row : rows) {
    html += "<tr>";
    for (const std::string& cell : row) html += Element(&row == rows.data() ? "th" : "td", cell);
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string Headline(const v1::CampaignStatus& status) {
  const v1::Tally& totals = status.totals();
  if (totals.instances() == 0) return "No instance has been run yet.";
  const std::string instances = Counted(totals.instances(), "instance");
  std::string text =
      totals.solvable() == totals.instances()
          ? "Every one of " + instances + " has a stable matching"
      : totals.unsolvable() == totals.instances()
          ? "None of " + instances + " has a stable matching"
          : fmt::format("Of {}, {} ({}) {} a stable matching", instances,
                        Grouped(totals.solvable()),
                        Percent(ShareOf(totals.solvable(), totals.instances())->value),
                        totals.solvable() == 1 ? "has" : "have");
  if (totals.unknown() > 0) text += fmt::format(", with {} undecided", Grouped(totals.unknown()));
  std::vector<std::string> scores;
  for (int i = 0; i < totals.solvers_size(); ++i) {
    const std::string& name = status.stored().campaign().solvers(i).name();
    const auto share = ShareSolved(totals.solvers(i));
    if (!share || (name == "auto" && share->value == 1)) continue;
    scores.push_back(fmt::format("{} {}{}", name, scores.empty() ? "finds one in " : "in ",
                                 Percent(share->value)));
    if (scores.size() == 1) scores[0] += " of them";
  }
  if (!scores.empty()) text += fmt::format("; {}", fmt::join(scores, ", "));
  return text + ".";
}

std::string SolverTable(const v1::CampaignStatus& status) {
  std::vector<std::vector<std::string>> rows = {{"Solver", "Solved (95% interval)", "Missed",
                                                 "Other outcomes", "Blocking", "Unmatched", "Steps",
                                                 "Median", "99%", "Longest"}};
  for (int i = 0; i < status.totals().solvers_size(); ++i) {
    const v1::SolverTally& tally = status.totals().solvers(i);
    rows.push_back({status.stored().campaign().solvers(i).name(), WithInterval(ShareSolved(tally)),
                    Grouped(tally.missed()), OtherOutcomes(tally), MeanText(tally.blocking()),
                    MeanText(tally.unmatched()), MeanText(tally.steps()), TimeQuantile(tally, 0.5),
                    TimeQuantile(tally, 0.99), TimeQuantile(tally, 1)});
  }
  return HtmlTable(rows) +
         Element(
             "small",
             "Solved is the share of the solvable instances that a solver did not skip. Blocking "
             "options and unmatched students are means over the matchings that it returned. "
             "Times include the check.");
}

std::string FamilyTable(const v1::CampaignState& state) {
  std::vector<std::vector<std::string>> rows = {
      {"Family", "Instances", "Solvable", "Unsolvable", "Unknown"}};
  for (const v1::SolverPlan& solver : state.campaign().solvers()) {
    rows[0].push_back("Missed by " + solver.name());
  }
  for (int i = 0; i < state.families_size(); ++i) {
    const v1::Tally& tally = state.families(i).tally();
    rows.push_back({state.campaign().families(i).spec(), Grouped(tally.instances()),
                    Grouped(tally.solvable()), Grouped(tally.unsolvable()),
                    Grouped(tally.unknown())});
    for (const v1::SolverTally& solver : tally.solvers()) {
      rows.back().push_back(Grouped(solver.missed()));
    }
  }
  return HtmlTable(rows);
}

std::string ExhibitCard(const Exhibit& exhibit) {
  std::string html = "<article>\n" + Element("h3", exhibit.title);
  if (exhibit.lists.empty()) {
    html += Element("p", exhibit.sizes + ": too large to draw. `twobody shrink` makes it small.");
  } else {
    html += Element("p", exhibit.shrunk_to.empty() ? exhibit.sizes + "."
                                                   : fmt::format("{}, shrunk from {}.",
                                                                 exhibit.shrunk_to, exhibit.sizes));
    // As an image, so that the pictures' ids cannot clash and each can be saved.
    html += fmt::format(
        "<div class=\"exhibit\"><img alt=\"The acceptability graph\" "
        "src=\"data:image/svg+xml;base64,{}\">\n<div>{}{}",
        absl::Base64Escape(exhibit.svg), Element("pre", exhibit.lists),
        Element("p", exhibit.caption));
    for (const std::string& fault : exhibit.faults) {
      html += fmt::format("<p class=\"fault\">{}</p>\n", Html(fault));
    }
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
  html += fmt::format("<p class=\"headline\">{}</p>\n", Html(Headline(status)));
  if (status.state() != v1::STATE_DONE) {
    html += fmt::format("<p class=\"fault\">The campaign is {}, at {} of about {} instances.</p>\n",
                        WordFor(status.state()), Grouped(status.totals().instances()),
                        Grouped(status.expected_instances()));
  }
  if (const uint64_t broken = status.totals().broken_promises(); broken > 0) {
    html += fmt::format("<p class=\"fault\">{} broke a family's promise.</p>\n",
                        Counted(broken, "instance"));
  }
  html += Element("h2", "Solvers") + SolverTable(status) + "<div class=\"charts solvers\"></div>\n";
  html += Element("h2", "Families") + "<div class=\"charts families\"></div>\n" +
          FamilyTable(status.stored());
  html += Element("h2", "The smallest counterexamples");
  if (exhibits.empty()) html += Element("p", "The campaign has stored none.");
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
