#include "tests/stress/trial.h"

#include <csignal>
#include <future>

#include "storage/verify.h"
#include "tests/stress/campaigns.h"
#include "tests/stress/wrong_worker.h"
#include "tests/support/oracle.h"

namespace twobody {
namespace {

class Trial {
 public:
  Trial(const Bench& bench, const Schedule& schedule)
      : schedule_(schedule),
        cluster_(bench, schedule.audits_all, /*paced=*/!schedule.events.empty()) {}

  TrialResult Run() {
    try {
      Begin();
      const auto start = std::chrono::steady_clock::now();
      for (const Event& event : schedule_.events) {
        std::this_thread::sleep_until(start + event.at);
        event.begins ? Cause(event) : Mend(event);
      }
      Finish();
    } catch (const std::exception& error) {
      result_.failure = error.what();
      // So that the requests that are under way return.
      cluster_.SignalCoordinator(SIGKILL);
    }
    requests_.clear();
    result_.logs = cluster_.Logs();
    return result_;
  }

 private:
  void Begin() {
    cluster_.StartCoordinator(/*on_another_port=*/true);
    const Client client = cluster_.client();
    Must(SubmitSettings(client, PacedCampaign(schedule_.variant)));
    Must(SubmitSettings(client, GrowingCampaign(schedule_.variant, ++step_)));
    Must(SubmitSettings(client, SpareCampaign(schedule_.variant)));
    for (int worker = 0; worker < Schedule::kWorkers; ++worker) cluster_.StartWorker(worker);
    Await([](const v1::StatusReply& status) { return status.worker_threads() > 0; });
  }

  // It races with the faults that follow, and may fail.
  void Request(std::function<absl::Status(const Client&)> request) {
    requests_.push_back(std::async(std::launch::async, [this, request = std::move(request)] {
      request(cluster_.client()).IgnoreError();
    }));
  }

  absl::Status Grow(const Client& client) {
    return SubmitSettings(client, GrowingCampaign(schedule_.variant, ++step_));
  }

  absl::Status Lie(const Client& client, int choice) {
    result_.lied = RunWrongWorker(client, schedule_.audits_all ? choice % 2 : 0, choice / 2,
                                  [&] { Grow(client).IgnoreError(); });
    return absl::OkStatus();
  }

  void Cause(const Event& event) {
    const int choice = event.choice;
    const int worker = choice % Schedule::kWorkers;
    if (event.fault != Fault::kWrongWorker) Request([this](auto& client) { return Grow(client); });
    switch (event.fault) {
      case Fault::kKillWorker:
        return cluster_.SignalWorker(worker, SIGKILL);
      case Fault::kTerminateWorker:
        return cluster_.SignalWorker(worker, SIGTERM);
      case Fault::kFreezeWorker:
        return cluster_.SignalWorker(worker, SIGSTOP);
      case Fault::kKillEngine:
        return cluster_.KillAnEngineOf(worker);
      case Fault::kPartition:
        return cluster_.proxy().Cut();
      case Fault::kKillCoordinator:
        return cluster_.SignalCoordinator(SIGKILL);
      case Fault::kTerminateCoordinator:
        return cluster_.SignalCoordinator(SIGTERM);
      case Fault::kFreezeCoordinator:
        return cluster_.SignalCoordinator(SIGSTOP);
      case Fault::kFullDisk:
        return cluster_.FillDisk(choice % 2 == 0 ? 0 : choice);
      case Fault::kWrongWorker:
        return Request([=, this](const Client& client) { return Lie(client, choice); });
      case Fault::kSickWorker:
        return cluster_.StartSickWorker();
      case Fault::kPause:
        paused_ = true;
        return Request([](const Client& client) { return client.Pause("paced"); });
      case Fault::kRemove:
        return Request([](const Client& client) { return client.Remove("spare"); });
    }
  }

  void Mend(const Event& event) {
    const int worker = event.choice % Schedule::kWorkers;
    const bool heads = event.choice / 2 % 2 == 0;
    switch (event.fault) {
      case Fault::kKillWorker:
      case Fault::kTerminateWorker:
        return cluster_.StartWorker(worker);
      case Fault::kFreezeWorker:
        return cluster_.SignalWorker(worker, SIGCONT);
      case Fault::kPartition:
        return cluster_.proxy().Mend(/*reset=*/heads);
      case Fault::kFreezeCoordinator:
        return cluster_.SignalCoordinator(SIGCONT);
      case Fault::kFullDisk:
        cluster_.EmptyDisk();
        [[fallthrough]];
      case Fault::kKillCoordinator:
      case Fault::kTerminateCoordinator:
        return cluster_.StartCoordinator(/*on_another_port=*/heads);
      case Fault::kPause:
        return Request([this](const Client& client) {
          return SubmitSettings(client, PacedCampaign(schedule_.variant));
        });
      default:
        return;
    }
  }

  // A coordinator that met the full disk may stop only now, and is started again as systemd would.
  void Retry(const std::string& what, const std::function<absl::Status(const Client&)>& attempt) {
    absl::Status status;
    std::optional<Client> client;
    const bool succeeded = Eventually([&] {
      cluster_.CheckProcesses();
      cluster_.StartCoordinator(/*on_another_port=*/false);
      if (!client) client = cluster_.client();
      status = attempt(*client);
      if (!status.ok() && !absl::IsNotFound(status)) client.reset();
      if (!status.ok()) std::this_thread::sleep_for(std::chrono::milliseconds(90));
      return status.ok();
    });
    if (!succeeded) throw std::runtime_error(what + ": " + MessageOf(status));
  }

  void Await(const std::function<bool(const v1::StatusReply&)>& condition) {
    Retry("it is stuck", [&](const Client& client) -> absl::Status {
      v1::StatusRequest request;
      request.set_with_workers(true);
      TWOBODY_ASSIGN_OR_RETURN(const v1::StatusReply status, client.Status(request));
      return condition(status) ? absl::OkStatus() : absl::NotFoundError(status.ShortDebugString());
    });
  }

  void Finish() {
    for (std::future<void>& request : requests_) request.get();
    // Resuming would hide a campaign that had stopped by itself, so it is done only after a pause.
    Retry("cannot resume", [&](const Client& client) {
      if (paused_)
        TWOBODY_RETURN_IF_ERROR(SubmitSettings(client, PacedCampaign(schedule_.variant)));
      return SubmitSettings(client, GrowingCampaign(schedule_.variant, kLastStep));
    });
    Await([](const v1::StatusReply& status) {
      return std::ranges::all_of(status.campaigns(),
                                 [](const auto& c) { return c.state() == v1::STATE_DONE; });
    });
    result_.outcome = OutcomeAt(cluster_.client());
    cluster_.Stop();
    const v1::VerifyReply verified =
        VerifyStore(*Must(Database::Open(cluster_.store(), Access::kRead)));
    if (verified.fault_count() > 0) throw std::runtime_error(verified.faults(0));
  }

  const Schedule& schedule_;
  TestCluster cluster_;
  TrialResult result_;
  std::atomic<int> step_ = 0;
  bool paused_ = false;
  std::vector<std::future<void>> requests_;
};

}  // namespace

TrialResult RunTrial(const Bench& bench, const Schedule& schedule) {
  return Trial(bench, schedule).Run();
}

}  // namespace twobody
