#include <ctime>

#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/views/json.h"
#include "storage/store.h"

namespace twobody {
namespace {

class RemoveCommand : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Argument("NAME", name_, "The campaign").names_campaign = true;
    store_.Declare(flags);
    flags.Switch("--json", json_, "Say what was done as JSON");
  }

  absl::StatusOr<Exit> Run() override {
    TWOBODY_ASSIGN_OR_RETURN(const Connection connection, store_.Connect(Access::kWrite));
    const int64_t start = std::time(nullptr);
    TWOBODY_RETURN_IF_ERROR(connection.client.Remove(Printable(name_)));
    // It may fail, because a local run ends when its campaign is removed.
    const v1::StatusReply after = connection.client.Status({}).value_or(v1::StatusReply());
    for (const v1::Problem& problem : after.problems()) {
      if (problem.unix_seconds() >= start && problem.message().starts_with(kRoomNotGivenBack)) {
        Warn(problem.message());
      }
    }
    Write(json_ ? DoneJson("removed", name_) : fmt::format("Removed {}.\n", name_));
    return Exit::kYes;
  }

 private:
  std::string name_;
  StoreFlags store_;
  bool json_ = false;
};

const bool kRemoveRegistered = Register<RemoveCommand>(
    {"remove", Topic::kCampaigns, 8, "Delete a campaign, and the instances that only it kept",
     "twobody remove trees"});

}  // namespace
}  // namespace twobody
