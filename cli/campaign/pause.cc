#include "cli/campaign/follow.h"
#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/views/json.h"

namespace twobody {
namespace {

class PauseCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("NAME", name_, "The campaign").names_campaign = true;
    store_.Declare(flags);
    flags.Switch("--json", json_, "Say what was done as JSON");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store_.Connect(Access::kWrite));
    TWOBODY_RETURN_IF_ERROR(connection.client.Pause(Printable(name_)));
    // Waits for the shards in flight, so that the totals no longer move. It may fail, because a
    // local run ends when its campaign pauses.
    constexpr int kMostLooks = 6;
    const auto look = [&] { return StatusOf(connection.client, name_, /*wait_seconds=*/10); };
    auto after = look();
    for (int looks = 1;
         looks < kMostLooks && after.ok() && after->campaigns(0).shards_in_flight() > 0; ++looks) {
      if (looks == 1) Say("Waiting for the shards in flight to be handed in and saved.");
      after = look();
    }
    if (json_) {
      Write(DoneJson("paused", name_));
    } else if (after.ok() && after->campaigns(0).state() == v1::STATE_DONE) {
      Print("{} is done, so there is nothing to pause.\n", name_);
    } else {
      Print("Paused. To resume: twobody run {}{}\n", ShellQuoted(name_), store_.Suffix());
    }
    return Exit::kYes;
  }

 private:
  std::string name_;
  StoreFlags store_;
  bool json_ = false;
};

const bool kPauseRegistered =
    Register<PauseCommand>({"pause", Topic::kCampaigns, 7,
                            "Pause a campaign; `run NAME` resumes it", "twobody pause trees"});

}  // namespace
}  // namespace twobody
