#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/views/json_line.h"
#include "storage/salvage.h"

namespace twobody {
namespace {

std::string SalvageJson(const std::optional<SalvageReport>& report) {
  Json json = {{"salvaged", report.has_value()}};
  if (!report) return JsonLine(json);
  json["campaigns"] = Json::array();
  for (const SalvageReport::Campaign& campaign : report->campaigns) {
    json["campaigns"].push_back({{"name", campaign.name},
                                 {"instances", campaign.instances},
                                 {"lost", campaign.lost},
                                 {"state", campaign.gone   ? "gone"
                                           : campaign.done ? "done"
                                                           : "paused"}});
  }
  json["nameless_campaigns"] = report->nameless_campaigns;
  json["mended_bits"] = report->mended_bits;
  json["damaged_files"] = report->damaged_files.string();
  return JsonLine(json);
}

class StoreSalvageCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    store_.DeclareStoreAlone(flags);
    flags.Switch("--json", json_, "Say what was done as JSON");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_RETURN_IF_ERROR(store_.Check());
    TWOBODY_ASSIGN_OR_RETURN(const auto report, SalvageStore(store_.folder()));
    if (json_) {
      Write(SalvageJson(report));
    } else if (report) {
      PrintReport(*report);
    } else {
      Write("The store is sound, so nothing was changed.\n");
    }
    return Exit::kYes;
  }

 private:
  void PrintReport(const SalvageReport& report) const {
    if (report.mended_bits > 0) Print("Mended {}.\n", Counted(report.mended_bits, "flipped bit"));
    for (const SalvageReport::Campaign& campaign : report.campaigns) PrintFate(campaign);
    if (report.nameless_campaigns > 0) {
      Print("The name and settings of {} could not be read. Start it anew.\n",
            Counted(report.nameless_campaigns, "further campaign"));
    }
    Print(
        "The store is sound again, with {}. Any campaign that is not listed is lost.\n"
        "The damaged files are in {}. Delete that folder when you no longer want them.\n",
        Counted(std::ranges::count(report.campaigns, false, &SalvageReport::Campaign::gone),
                "campaign"),
        report.damaged_files.string());
  }

  void PrintFate(const SalvageReport::Campaign& campaign) const {
    if (campaign.gone) {
      Print("{}: lost, with some of the instances that it was given. Start it anew.\n",
            campaign.name);
    } else if (campaign.done) {
      Print("{}: done, with all its {}.\n", campaign.name, Counted(campaign.instances, "instance"));
    } else {
      Print("{}: {} saved{}. To do the rest: twobody run {}{}\n", campaign.name,
            Counted(campaign.instances, "instance"),
            campaign.lost > 0 ? fmt::format(", and {} lost", Grouped(campaign.lost)) : "",
            ShellQuoted(campaign.name), store_.Suffix());
    }
  }

  StoreFlags store_;
  bool json_ = false;
};

const bool kStoreSalvageRegistered = Register<StoreSalvageCommand>(
    {"store salvage", Topic::kMachines, 5, "Rebuild a damaged store from what is still readable",
     "twobody store salvage --store results"});

}  // namespace
}  // namespace twobody
