#include <fstream>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/report/page.h"
#include "cli/views/advice.h"
#include "cli/views/json.h"
#include "matching/base/files.h"
#include "proto/terms.h"

namespace twobody {
namespace {

// An earlier report may be replaced unasked, since it can be made again.
bool IsOurReport(const std::string& path) {
  std::string start(1024, '\0');
  std::ifstream(path).read(start.data(), std::ssize(start));
  return start.find(kReportMark) != std::string::npos;
}

absl::Status CheckIsReportedOn(const ExternalDefinition& external, const v1::StatusReply& reply) {
  absl::Status status = BadInput(
      "--external: no campaign of this report runs a solver '{}'. Check its name.", external.name);
  for (const v1::CampaignStatus& reported : reply.campaigns()) {
    const v1::Campaign& campaign = reported.stored().campaign();
    const auto plan = std::ranges::find(campaign.solvers(), external.name, &v1::SolverPlan::name);
    if (plan == campaign.solvers().end()) continue;
    if (FingerprintMatches(plan->fingerprint(), external.fingerprint)) return absl::OkStatus();
    status = BadInput(
        "--external: '{}' is not the solver that the campaign '{}' ran: its command or its files "
        "differ. Leave it out, or give it as it was:{}",
        external.name, campaign.name(), ExternalFlags(campaign));
  }
  return status;
}

class ReportCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("NAME", name_, "A campaign (default: all of them)").names_campaign = true;
    flags.Option("--out", "FILE", out_, "The HTML file to write; - is standard output").required =
        true;
    flags.Switch("--force", force_, "Overwrite the file even if it is not an earlier report");
    flags.Option("--external", "NAME=COMMAND", externals_,
                 "A solver of the campaign, as `run` was given it, so that its counterexamples can "
                 "be shrunk");
    flags.Option("--depends", "PATH", depends_, "With --external, as `run` was given it");
    store_.Declare(flags);
    flags.Switch("--json", json_, "Say what was written as JSON");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const auto externals, DefineExternals(externals_, depends_));
    TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store_.Connect(Access::kRead));
    v1::StatusRequest request;
    if (name_) request.set_name(Printable(*name_));
    TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply reply, connection.client.Status(request));
    if (reply.campaigns().empty()) return BadInput("the store has no campaign to report on.");
    for (const ExternalDefinition& external : externals)
      TWOBODY_RETURN_IF_ERROR(CheckIsReportedOn(external, reply));
    std::string sections;
    for (const v1::CampaignStatus& status : reply.campaigns()) {
      TWOBODY_ASSIGN_OR_RETURN(
          const auto exhibits,
          FindExhibits(connection.client, status.stored().campaign(), externals));
      sections += CampaignSection(status, exhibits);
    }
    const std::string page = ReportPage(name_.value_or("Campaigns") + " · twobody", sections);
    if (out_ == "-") {
      Write(page);
      return Exit::kYes;
    }
    TWOBODY_RETURN_IF_ERROR(
        WriteNewFile(out_, page, force_ || IsOurReport(out_) ? Overwrite::kYes : Overwrite::kNo));
    Write(json_ ? DoneJson("report", out_) : fmt::format("Wrote {}.\n", out_));
    return Exit::kYes;
  }

 private:
  std::optional<std::string> name_;
  std::string out_;
  std::vector<std::string> externals_;
  std::vector<std::string> depends_;
  StoreFlags store_;
  bool force_ = false;
  bool json_ = false;
};

const bool kReportRegistered = Register<ReportCommand>(
    {"report", Topic::kCampaigns, 6,
     "Write one HTML file with a campaign's results, plots and counterexamples",
     "twobody report sweep --out sweep.html\n"
     "twobody report mine --out mine.html --external mine='./solver {stream}'"});

}  // namespace
}  // namespace twobody
