#include "cli/frame/background_log.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/frame/version.h"
#include "cli/hosting/machine.h"
#include "client/client.h"
#include "worker/worker.h"

namespace twobody {
namespace {

constexpr uint64_t kMostThreads = 4096;

class WorkCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Option("--join", "FILE", join_, "The coordinator's join.json").required = true;
    flags.Option("--threads", "N", threads_,
                 "Shards to run at once (default: one for each core that it may use)");
    machine_.Declare(flags);
    flags.Option("--patience", "SECONDS", options_.patience_seconds,
                 "How long to wait for a coordinator that is out of reach (default: 600)");
    flags.Switch("--quiet", quiet_, "Print only errors");
  }

  absl::StatusOr<Exit> Run() override {
    if (threads_ == 0 || threads_ > kMostThreads) {
      return BadInput("--threads takes 1 to {}.", kMostThreads);
    }
    TWOBODY_ASSIGN_OR_RETURN(const auto externals,
                             DefineExternals(machine_.external_definitions, machine_.depends));
    for (const ExternalDefinition& external : externals) {
      if (!quiet_) Say(FingerprintNote(external));
    }
    options_.join_file = join_;
    options_.hello = MakeHello(BuildName(), externals);
    options_.threads = static_cast<int>(threads_.value_or(CoreCount()));
    options_.engine = machine_.EngineProgram();
    options_.interrupt = &CatchInterrupts();
    if (!quiet_) options_.log = [](const std::string& message) { Say("worker: " + message); };
    if (quiet_) SetWaitingNotice(nullptr);
    options_.warn = Warn;
    const BackgroundLog log;
    TWOBODY_RETURN_IF_ERROR(RunWorker(options_));
    return Exit::kYes;
  }

 private:
  std::string join_;
  std::optional<uint64_t> threads_;
  MachineFlags machine_;
  bool quiet_ = false;
  WorkerOptions options_;
};

const bool kWorkRegistered = Register<WorkCommand>(
    {"work", Topic::kMachines, 2, "Join a coordinator and run its shards",
     "twobody work --join results/join.json --external 'mine=./solver {smpc}'"});

}  // namespace
}  // namespace twobody
