#include <fmt/format.h>

#include <thread>

#include "cli/campaign/follow.h"
#include "cli/campaign/remote_campaign.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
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
    flags.Switch("--scores", scores_,
                 "Add the share solvable, and each solver's scores and times, for each family");
    flags.Switch("--watch", watch_,
                 "Show a running campaign's totals as they grow, until it stops");
    flags.Switch("--workers", workers_, "Show only the workers, and what went wrong lately");
    flags.Switch("--csv", csv_, "Print totals and scores with a row for each family and solver");
    store_.Declare(flags);
    flags.Switch("--json", json_, "Print JSON, a line for each campaign");
  }

  absl::StatusOr<Exit> Run() override {
    if (csv_ && (json_ || workers_)) {
      return BadInput("--csv goes with neither --json nor --workers.");
    }
    if (watch_) TWOBODY_RETURN_IF_ERROR(Watch());
    TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply reply, Look(0));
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
  absl::StatusOr<v1::StatusReply> Look(double wait_seconds) {
    v1::StatusRequest request;
    if (name_) request.set_name(Printable(*name_));
    request.set_with_workers(true);
    request.set_wait_seconds(wait_seconds);
    if (connection_) {
      auto reply = connection_->client.Status(request);
      // A local run takes its coordinator with it when it ends, and then the store is read instead.
      if (!absl::IsUnavailable(reply.status())) return reply;
      if (!store_.join) AwaitUnlockedStore();
    }
    TWOBODY_ASSIGN_OR_RETURN(Connection connection, store_.Connect(Access::kRead));
    return connection_.emplace(std::move(connection)).client.Status(request);
  }

  void AwaitUnlockedStore() const {
    for (int naps = 0; naps < 100 && StoreFolder::IsLocked(store_.folder()); ++naps) {
      std::this_thread::sleep_for(std::chrono::milliseconds(20));
    }
  }

  absl::Status Watch() {
    TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply now, Look(0));
    std::vector<std::string> running;
    for (const v1::CampaignStatus& status : now.campaigns()) {
      if (status.state() == v1::STATE_RUNNING) running.push_back(status.stored().campaign().name());
    }
    if (running.empty()) return absl::OkStatus();
    if (running.size() > 1) {
      return BadInput("several campaigns are running. Name one to watch: {}.",
                      fmt::join(running, ", "));
    }
    name_ = running[0];
    CatchInterrupts();
    if (!store_.join) return Follow([&](double wait) { return Look(wait); });
    RemoteCampaign remote(*store_.join, connection_->client, *name_);
    return Follow([&](double wait) { return remote.Look(wait); });
  }

  void PrintCampaigns(const v1::StatusReply& reply) const {
    if (!name_ && !scores_) return PrintCampaignList(reply);
    for (const v1::CampaignStatus& status : reply.campaigns()) {
      if (&status != &reply.campaigns(0)) Write("\n");
      PrintCampaign(status, store_.Suffix(), scores_);
      if (!watch_) PrintRemarks(status);
    }
  }

  std::optional<std::string> name_;
  StoreFlags store_;
  std::optional<Connection> connection_;
  bool scores_ = false;
  bool watch_ = false;
  bool workers_ = false;
  bool csv_ = false;
  bool json_ = false;
};

const bool kStatusRegistered = Register<StatusCommand>(
    {"status", Topic::kCampaigns, 2, "Show campaigns' totals and scores, and the workers",
     "twobody status\ntwobody status trees --watch\ntwobody status trees --csv > trees.csv"});

}  // namespace
}  // namespace twobody
