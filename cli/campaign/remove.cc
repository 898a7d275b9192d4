#include "cli/frame/command.h"
#include "cli/frame/console.h"
#include "cli/hosting/connection.h"
#include "cli/views/json.h"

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
    TWOBODY_RETURN_IF_ERROR(connection.client.Remove(Printable(name_)));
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
