#include "cli/views/totals_text.h"

#include <fmt/format.h>

#include "cli/frame/console.h"
#include "cli/views/scores.h"
#include "cli/views/table.h"
#include "cli/views/units.h"
#include "proto/tally.h"
#include "proto/terms.h"

namespace twobody {
namespace {

std::string Extent(const v1::CampaignStatus& status) {
  if (status.state() == v1::STATE_DONE) return Grouped(status.totals().instances());
  const bool estimated =
      std::ranges::any_of(status.stored().campaign().families(), &v1::FamilyPlan::has_offsets);
  return fmt::format("{} of {}{}", Grouped(status.totals().instances()), estimated ? "about " : "",
                     Grouped(status.expected_instances()));
}

void PrintFamilies(const v1::CampaignState& state) {
  const v1::Campaign& campaign = state.campaign();
  std::vector<std::string> headings = {"family", ">instances", ">solvable", ">unsolvable",
                                       ">unknown"};
  const bool heuristics = campaign.solvers_size() > 1 || campaign.solvers(0).name() != "auto";
  const bool by_solver = heuristics && state.families_size() > 1;
  for (int i = 0; by_solver && i < campaign.solvers_size(); ++i) {
    headings.push_back(">" + campaign.solvers(i).name() + " missed");
  }
  TextTable table(headings);
  for (int family = 0; family < state.families_size(); ++family) {
    const v1::Tally& tally = state.families(family).tally();
    std::vector<std::string> row = {campaign.families(family).spec(), Grouped(tally.instances()),
                                    Grouped(tally.solvable()), Grouped(tally.unsolvable()),
                                    Grouped(tally.unknown())};
    for (int i = 0; by_solver && i < tally.solvers_size(); ++i) {
      row.push_back(Grouped(tally.solvers(i).missed()));
    }
    table.Add(std::move(row));
  }
  if (state.families_size() > 1) {
    v1::Tally sum = EmptyTally(campaign);
    for (const v1::FamilyProgress& family : state.families()) Merge(family.tally(), sum);
    table.Add({"in all", Grouped(sum.instances()), Grouped(sum.solvable()),
               Grouped(sum.unsolvable()), Grouped(sum.unknown())});
  }
  table.Print();
}

void PrintSolvers(const v1::CampaignStatus& status) {
  TextTable table({"solver", ">stable", ">missed", ">solved", "other outcomes"});
  for (int i = 0; i < status.totals().solvers_size(); ++i) {
    const v1::SolverTally& tally = status.totals().solvers(i);
    const auto solved = ShareSolved(tally);
    table.Add({status.stored().campaign().solvers(i).name(),
               Grouped(CountOf(tally, Outcome::kStable)), Grouped(tally.missed()),
               solved ? Percent(solved->value) : "-", OtherOutcomes(tally)});
  }
  table.Print();
}

void PrintScores(const v1::CampaignState& state) {
  for (int family = 0; family < state.families_size(); ++family) {
    TextTable table({state.campaign().families(family).spec(), "solved (95% interval)", ">blocking",
                     ">unmatched", ">steps", ">median", ">99%", ">longest"});
    for (int i = 0; i < state.campaign().solvers_size(); ++i) {
      const v1::SolverTally& tally = state.families(family).tally().solvers(i);
      table.Add({state.campaign().solvers(i).name(), WithInterval(ShareSolved(tally)),
                 MeanText(tally.blocking()), MeanText(tally.unmatched()), MeanText(tally.steps()),
                 TimeQuantile(tally, 0.5), TimeQuantile(tally, 0.99), TimeQuantile(tally, 1)});
    }
    Write("\n");
    table.Print();
  }
}

void PrintNextSteps(const v1::CampaignStatus& status, const std::string& store_flags) {
  const v1::Campaign& campaign = status.stored().campaign();
  const std::string name = ShellQuoted(campaign.name());
  if (const uint64_t kept = status.stored().progress().kept(); kept > 0) {
    Print("Kept {}: twobody query --campaign {}{}\n", Counted(kept, "distinct instance"), name,
          store_flags);
  } else {
    Print("Kept no instance. For the scores: twobody status {} --scores{}\n", name, store_flags);
  }
  if (status.state() != v1::STATE_PAUSED) return;
  std::string externals;
  for (const v1::SolverPlan& solver : campaign.solvers()) {
    if (solver.command().empty()) continue;
    externals += " --external " + ShellQuoted(solver.name() + "=" + solver.command());
  }
  Print("To resume: twobody run {}{}{}\n", name, externals, store_flags);
}

}  // namespace

std::string Obstacle(const v1::CampaignStatus& status) {
  if (!status.failure().empty()) return "paused by a failure: " + status.failure();
  if (status.lacking_solvers().empty()) return "";
  return fmt::format(
      "no worker defines {} as the campaign does. Start one with `twobody work --external "
      "NAME=COMMAND`, and the same files.",
      fmt::join(status.lacking_solvers(), " and "));
}

void PrintCampaign(const v1::CampaignStatus& status, const std::string& store_flags,
                   bool with_scores) {
  const v1::Campaign& campaign = status.stored().campaign();
  WriteStyled(Style::kBold, fmt::format("{}: {}", campaign.name(), WordFor(status.state())));
  Print(", {} {} under the rule {}, seed {}\n\n", Extent(status),
        status.expected_instances() == 1 ? "instance" : "instances",
        WordFor(FromWire(campaign.rule())), campaign.seed());
  PrintFamilies(status.stored());
  Write("\n");
  PrintSolvers(status);
  if (with_scores) PrintScores(status.stored());
  Write("\n");
  if (const uint64_t broken = status.totals().broken_promises(); broken > 0) {
    WriteStyled(Style::kBad,
                fmt::format("{} broke a family's promise.\n", Counted(broken, "instance")));
  }
  if (const std::string obstacle = Obstacle(status); !obstacle.empty()) {
    Print("Held up: {}\n", obstacle);
  }
  PrintNextSteps(status, store_flags);
}

void PrintCampaignList(const v1::StatusReply& reply) {
  if (reply.campaigns().empty()) {
    Print("There is no campaign yet. `twobody run` starts one.\n");
    return;
  }
  TextTable table(
      {"campaign", "state", ">instances", ">unsolvable", ">unknown", ">broken", ">kept"});
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    table.Add({status.stored().campaign().name(), std::string(WordFor(status.state())),
               Grouped(status.totals().instances()), Grouped(status.totals().unsolvable()),
               Grouped(status.totals().unknown()), Grouped(status.totals().broken_promises()),
               Grouped(status.stored().progress().kept())});
  }
  table.Print();
  for (const v1::CampaignStatus& status : reply.campaigns()) {
    if (const std::string obstacle = Obstacle(status); !obstacle.empty()) {
      Print("{}: {}\n", status.stored().campaign().name(), obstacle);
    }
  }
}

std::string RunCommandFor(const v1::Campaign& campaign) {
  std::string command = "twobody run " + ShellQuoted(campaign.name());
  for (const v1::FamilyPlan& family : campaign.families()) {
    command += " " + ShellQuoted(family.spec());
  }
  if (campaign.has_count()) command += fmt::format(" --count {}", campaign.count());
  command += fmt::format(" --seed {} --rule {} --keep {}", campaign.seed(),
                         WordFor(FromWire(campaign.rule())), WordFor(FromWire(campaign.keep())));
  if (campaign.timeout_seconds() > 0) {
    command += fmt::format(" --timeout {}", campaign.timeout_seconds());
  }
  for (const v1::SolverPlan& solver : campaign.solvers()) {
    command += " --solver " + ShellQuoted(solver.name());
    if (solver.external()) {
      command += " --external " + ShellQuoted(solver.name() + "=" + solver.command());
    }
  }
  return command;
}

}  // namespace twobody
