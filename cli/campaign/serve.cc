#include <thread>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/frame/interrupt.h"
#include "cli/hosting/connection.h"
#include "cli/hosting/host_flags.h"
#include "cli/hosting/machine.h"
#include "cli/hosting/referee.h"

namespace twobody {
namespace {

class ServeCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    host_.Declare(
        flags, "Where to listen; 0.0.0.0 is every interface (default: 127.0.0.1:0, a free port)");
    store_.DeclareStoreAlone(flags);
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_RETURN_IF_ERROR(store_.Check());
    if (!host_.listen) host_.listen = "127.0.0.1:0";
    TWOBODY_ASSIGN_OR_RETURN(CoordinatorOptions options, host_.ForCoordinator());
    TWOBODY_ASSIGN_OR_RETURN(const ServerOptions server, host_.ForServer());
    options.long_lived = true;
    options.referee = MakeReferee({});
    options.on_problem = Warn;
    CatchInterrupts();
    TWOBODY_ASSIGN_OR_RETURN(
        const auto host, Host::Start(store_.folder(), Access::kCreate, std::move(options), server));
    Say(fmt::format("Serving {} on {}. To add a worker: twobody work --join {}",
                    store_.folder().string(), host->address(),
                    ShellQuoted((store_.folder() / kJoinFileName).string())));
    while (CaughtInterrupt() == 0 && host->health().ok()) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
    }
    host->Close(/*dismiss=*/false);
    host->Drain();
    TWOBODY_RETURN_IF_ERROR(host->health());
    return Exit::kYes;
  }

 private:
  HostFlags host_;
  StoreFlags store_;
};

const bool kServeRegistered = Register<ServeCommand>(
    {"serve", Topic::kMachines, 1, "Be a long-lived coordinator, sharing workers among campaigns",
     "twobody serve --store results\ntwobody serve --store results --listen 0.0.0.0:7300"});

}  // namespace
}  // namespace twobody
