#include "cli/campaign/campaign_file.h"
#include "cli/campaign/campaign_flags.h"
#include "cli/campaign/rehearsal.h"
#include "cli/campaign/run_order.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/views/json.h"
#include "cli/views/totals_text.h"
#include "matching/base/files.h"

namespace twobody {
namespace {

constexpr uint64_t kMostLocalWorkers = 4096;

class RunCampaignCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    run_.flags = flags_ = &flags;
    campaign_.Declare(flags);
    flags.Option("--workers", "N", run_.workers,
                 "Worker processes here (default: one for each core)");
    run_.machine.Declare(flags);
    run_.host.Declare(flags, "Let other machines help, through the store's join.json");
    flags.Switch("--detach", run_.detach, "With --join, submit the campaign and return");
    flags.Switch("--dry-run", dry_run_,
                 "Only check the settings and files, and print the families");
    flags.Option("--config", "FILE", config_, "Take these settings from a TOML file; flags win");
    run_.store.Declare(flags);
    flags.Switch("--json", json_, "Print the totals as JSON");
  }

  absl::StatusOr<Exit> Run() override {
    if (config_) TWOBODY_RETURN_IF_ERROR(ReadConfig());
    TWOBODY_RETURN_IF_ERROR(CheckFlagsAgree());
    auto externals = DefineExternals(run_.machine.external_definitions, run_.machine.depends);
    if (!externals.ok()) return flags_->Blame("--external", externals.status());
    run_.externals = *std::move(externals);
    TWOBODY_ASSIGN_OR_RETURN(run_.settings,
                             campaign_.Request(run_.externals, *flags_, run_.uploads));
    if (dry_run_) return DryRun();
    TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply last,
                             run_.store.join ? RunThere(run_) : RunHere(run_));

    const v1::CampaignStatus& status = last.campaigns(0);
    if (json_) {
      Write(TotalsJson(status, /*with_scores=*/false));
    } else {
      PrintCampaign(status, run_.store.Suffix(), /*with_scores=*/false);
    }
    if (!status.failure().empty()) return EnvironmentFailure("{}", status.failure());
    return status.totals().broken_promises() > 0 ? Exit::kNo : Exit::kYes;
  }

 private:
  absl::Status ReadConfig() {
    TWOBODY_ASSIGN_OR_RETURN(std::string bytes, ReadFile(*config_));
    Source source(PlaceOf(*config_));
    absl::Status applied = ApplyCampaignFile(std::move(bytes), source, *flags_);
    for (const std::string& warning : source.warnings()) Warn(warning);
    return applied;
  }

  absl::Status CheckFlagsAgree() const {
    if (run_.store.join &&
        (run_.workers || run_.host.any_given() || run_.machine.memory_megabytes)) {
      return BadInput(
          "with --join, the coordinator and workers are running already: --workers, --memory, "
          "--listen, --advertise, --lease, --audit and --metrics are for `serve` and `work` to "
          "say.");
    }
    if (run_.detach && !run_.store.join) {
      return BadInput("--detach needs --join: start `twobody serve` first.");
    }
    if (run_.workers == 0 && !run_.host.listen) {
      return BadInput("with --workers 0, add --listen, or nobody can work.");
    }
    if (run_.workers > kMostLocalWorkers) {
      return BadInput("--workers takes at most {}.", kMostLocalWorkers);
    }
    return run_.store.Check();
  }

  absl::StatusOr<Exit> DryRun() const {
    TWOBODY_RETURN_IF_ERROR(CheckSolvers(run_, {}, /*more_may_come=*/run_.store.join.has_value()));
    TWOBODY_RETURN_IF_ERROR(run_.host.ForServer().status());
    TWOBODY_ASSIGN_OR_RETURN(const v1::Campaign campaign, Rehearse(run_));
    for (const ExternalDefinition& external : run_.externals) Say(FingerprintNote(external));
    for (const v1::FamilyPlan& family : campaign.families()) Print("{}\n", family.spec());
    return Exit::kYes;
  }

  Flags* flags_ = nullptr;
  CampaignFlags campaign_;
  RunOrder run_;
  std::optional<std::string> config_;
  bool dry_run_ = false;
  bool json_ = false;
};

const bool kRunRegistered = Register<RunCampaignCommand>(
    {"run", Topic::kCampaigns, 1, "Run, resume or extend a campaign",
     "twobody run trees tree:nodes=12 --count 1e6 --solver paper --solver tree\n"
     "twobody run sweep 'market:students=1000,couples={50,100,200}' --count 500 --solver kpr"});

}  // namespace
}  // namespace twobody
