#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/views/json.h"
#include "cli/views/totals_csv.h"
#include "cli/views/totals_text.h"
#include "cli/views/workers_text.h"

namespace twobody {
namespace {

class StatusCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("NAME", name_, "A campaign (default: list them all)").names_campaign = true;
    flags.Switch("--scores", scores_, "Add each solver's scores and times on each family");
    flags.Switch("--workers", workers_, "Show only the workers, and what went wrong lately");
    flags.Switch("--csv", csv_, "Print totals and scores with a row for each family and solver");
    store_.Declare(flags);
    flags.Switch("--json", json_, "Print JSON, a line for each campaign");
  }

  absl::StatusOr<Exit> Run() override {
    if (csv_ && (json_ || workers_)) {
      return BadInput("--csv goes with neither --json nor --workers.");
    }
    TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store_.Connect(Access::kRead));
    v1::StatusRequest request;
    if (name_) request.set_name(Printable(*name_));
    request.set_with_workers(true);
    TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply reply, connection.client.Status(request));
    if (csv_) {
      Write(TotalsCsv(reply));
    } else if (json_ && workers_) {
      Write(WorkersJson(reply));
    } else if (json_) {
      for (const v1::CampaignStatus& status : reply.campaigns()) Write(TotalsJson(status, scores_));
    } else {
      if (!workers_) PrintCampaigns(reply);
      const auto states = &v1::CampaignStatus::state;
      if (!reply.workers().empty()) {
        Write(workers_ ? "" : "\n");
        PrintWorkers(reply);
      } else if (workers_ || std::ranges::count(reply.campaigns(), v1::STATE_RUNNING, states) > 0) {
        Print("{}No worker has joined.\n", workers_ ? "" : "\n");
      }
      PrintProblems(reply);
    }
    return Exit::kYes;
  }

 private:
  void PrintCampaigns(const v1::StatusReply& reply) const {
    if (!name_ && !scores_) return PrintCampaignList(reply);
    for (const v1::CampaignStatus& status : reply.campaigns()) {
      if (&status != &reply.campaigns(0)) Write("\n");
      PrintCampaign(status, store_.Suffix(), scores_);
    }
  }

  std::optional<std::string> name_;
  StoreFlags store_;
  bool scores_ = false;
  bool workers_ = false;
  bool csv_ = false;
  bool json_ = false;
};

const bool kStatusRegistered = Register<StatusCommand>(
    {"status", Topic::kCampaigns, 2, "Show campaigns' totals and scores, and the workers",
     "twobody status\ntwobody status trees --csv > trees.csv"});

}  // namespace
}  // namespace twobody
