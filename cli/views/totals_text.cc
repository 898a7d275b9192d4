#include "cli/views/totals_text.h"

#include <algorithm>

#include "cli/frame/console.h"
#include "cli/views/advice.h"
#include "cli/views/caveats.h"
#include "cli/views/scores.h"
#include "cli/views/totals_tables.h"
#include "proto/terms.h"

namespace twobody {
namespace {

void PrintScores(const v1::CampaignState& state) {
  for (int family = 0; family < state.families_size(); ++family) {
    Write("\n");
    ScoresTable(state.campaign(), state.families(family).tally(),
                IsSample(state.campaign().families(family)),
                state.campaign().families(family).spec())
        .Print();
  }
}

void PrintNotes(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) Print("{}\n", note);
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
  Print("To resume: twobody run {}{}{}\n", name, ExternalFlags(campaign), store_flags);
}

}  // namespace

std::string ExtentOf(const v1::CampaignStatus& status) {
  if (status.state() == v1::STATE_DONE) return Counted(status.totals().instances(), "instance");
  const bool estimated =
      std::ranges::any_of(status.stored().campaign().families(), &v1::FamilyPlan::has_offsets);
  return fmt::format("{} of {}{}", Grouped(status.totals().instances()), estimated ? "about " : "",
                     Counted(status.expected_instances(), "instance"));
}

void PrintCampaign(const v1::CampaignStatus& status, const std::string& store_flags,
                   bool with_scores) {
  const v1::Campaign& campaign = status.stored().campaign();
  WriteStyled(Style::kBold, fmt::format("{}: {}", campaign.name(), WordFor(status.state())));
  Print(", {} under the rule {}, seed {}\n\n", ExtentOf(status), WordFor(FromWire(campaign.rule())),
        campaign.seed());
  CountsTable(status.stored(), RoomForOutput(), 0, campaign.families_size()).Print();
  Write("\n");
  OutcomesTable(status).Print();
  if (with_scores || !campaign.measures().empty()) {
    Write("\n");
    ResultsTable(status.stored()).Print();
    if (const std::string legend = ResultsLegend(status.stored()); !legend.empty())
      WriteStyled(Style::kDim, "\n" + legend);
  }
  if (with_scores) PrintScores(status.stored());
  Write("\n");
  if (const uint64_t broken = status.totals().broken_promises(); broken > 0) {
    WriteStyled(Style::kBad,
                fmt::format("{} broke a family's promise.\n", Counted(broken, "instance")));
  }
  if (const std::string obstacle = Obstacle(status); !obstacle.empty()) {
    Print("Held up: {}\n", obstacle);
  }
  PrintNotes(CaveatsOn(status));
  PrintNotes(NotesOnUndecided(status, store_flags));
  PrintNotes(NotesOnErrors(status, store_flags));
  PrintNextSteps(status, store_flags);
}

void PrintRemarks(const v1::CampaignStatus& status) {
  for (const v1::Remark& remark : status.stored().progress().remarks()) {
    if (const std::string text = RemarkText(status, remark); !text.empty()) Print("\n{}\n", text);
  }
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

}  // namespace twobody
